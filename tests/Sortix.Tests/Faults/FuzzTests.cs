using System.Text;
using System.Text.RegularExpressions;
using Sortix.Tests.Support;

namespace Sortix.Tests.Faults;

/// <summary>
/// Mutation fuzzing: any input gives a result or a message, never an exception or a hang. The sources are the manual's
/// examples, so a front end is fuzzed as soon as it is documented. SORTIX_SEEDS makes the run longer.
/// </summary>
public sealed partial class FuzzTests
{
    private const int MutantsForEachSeed = 40;

    private static readonly List<Example> Examples = [.. Example.InDocs().Where(example => example.Files.Count > 0)];

    private static readonly string[] Tokens =
    [
        "0",
        "1",
        "4",
        "5",
        "255",
        "256",
        "32752",
        "32768",
        "2147483647",
        "99999999999999999999",
        "-1",
        "+0",
        "(",
        ")",
        ",",
        "'",
        "''",
        "=",
        ":",
        "/",
        "&",
        "%",
        " ",
        "\n",
        ".",
        "*",
        "-",
        "\u00E9",
        "\uD83D\uDE00",
        "\0",
        .. Examples
            .SelectMany(example => example.Files.Values)
            .SelectMany(text => Token().Matches(text))
            .Select(token => token.Value)
            .Distinct(),
    ];

    public static TheoryData<int> Seeds => Seeded.Cases(25);

    [Theory(Timeout = 300_000)]
    [MemberData(nameof(Seeds))]
    public Task A_mutated_source_or_text_file_gives_a_result_or_a_message(int seed) =>
        Task.Run(() =>
        {
            var random = new Random(seed);
            for (var i = 0; i < MutantsForEachSeed; i++)
            {
                var example = random.OneOf([.. Examples]);
                using var work = Workspace.WithSamples();
                example.Files.ToList().ForEach(file => work.Write(file.Key, Encoding.UTF8.GetBytes(file.Value)));
                var (name, text) = example.Files.MaxBy(file => random.Next(file.Key == "in.txt" ? 10 : 40));
                var mutant = Mutate(text, random);
                work.Write(name, Encoding.UTF8.GetBytes(mutant));
                foreach (var command in example.Commands)
                {
                    ShouldEndWell(work, command, $"{name}:\n{mutant}");
                }
            }
        });

    [Theory(Timeout = 300_000)]
    [MemberData(nameof(Seeds))]
    public Task A_damaged_data_set_gives_a_result_or_a_message(int seed) =>
        Task.Run(() =>
        {
            var random = new Random(seed);
            var attributes = random.OneOf(
                "RECFM=VB",
                "RECFM=VBS,PREFIX=BDW,BLKSIZE=24",
                "PREFIX=BDW",
                "PREFIX=MF",
                "PREFIX=GNUCOBOL",
                "PREFIX=GNUCOBOL1",
                "PREFIX=GNUCOBOL2",
                "PREFIX=GNUCOBOL3",
                "RECFM=VB,ENCODING=UTF-16",
                "RECFM=VB,ENCODING=UTF-8"
            );
            using var work = new Workspace().Write("in", Ebcdic.Variable("WREN 12", "OYSTERCATCHER ON THE SHORE", "R\u00D6\u00D6K 3"));
            work.RunDeck(" OPTION COPY", "--sortin", "in,RECFM=VB,LRECL=40", "--sortout", $"good,{attributes}").ShouldSucceed();
            for (var i = 0; i < MutantsForEachSeed; i++)
            {
                var bytes = work.Bytes("good").ToList();
                for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
                {
                    var at = random.Next(bytes.Count);
                    bytes.RemoveRange(at, random.OneOf(0, 1, 1, bytes.Count - at));
                    bytes.InsertRange(at, random.GetItems<byte>([0, 1, 2, 3, 4, 0x0A, 0x7F, 0x80, 0xD8, 0xFF], random.OneOf(0, 1, 1, 4)));
                }

                work.Write("bad", [.. bytes]);
                string[] command =
                [
                    "-e",
                    "SORT FIELDS=(5,2,CH,A)",
                    "-e",
                    "OPTION VLSHRT",
                    "--sortin",
                    random.OneOf("bad", $"bad,{attributes}"),
                    "--sortout",
                    "-",
                ];
                ShouldEndWell(work, command, Convert.ToHexString([.. bytes]));
            }
        });

    private static void ShouldEndWell(Workspace work, string[] command, string input) =>
        FluentActions
            .Invoking(() => work.Run(command))
            .Should()
            .NotThrow("sortix {0} was given {1}", string.Join(' ', command), input)
            .Which.Messages.Should()
            .NotContain("ICE025A", "the counts must add up for {0}", input);

    private static string Mutate(string text, Random random)
    {
        var tokens = Token().Matches(text).Select(token => token.Value).ToList();
        for (var edits = random.OneOf(1, 1, 2, 3); edits > 0 && tokens.Count > 0; edits--)
        {
            var at = random.Next(tokens.Count);
            var length = Math.Min(random.OneOf(1, 2, 4, 8), tokens.Count - at);
            switch (random.Next(6))
            {
                case 0:
                    tokens.RemoveRange(at, length);
                    break;
                case 1:
                    tokens.InsertRange(random.Next(tokens.Count), tokens.GetRange(at, length));
                    break;
                case 2:
                    tokens.Insert(at, Tokens[random.Next(30)]);
                    break;
                default:
                    // A number for a number, or a word for a word, gets past the grammar to the binder and the engine.
                    at = tokens.FindIndex(at, token => char.IsAsciiLetterOrDigit(token[0])) is >= 0 and var word ? word : at;
                    tokens[at] = char.IsAsciiDigit(tokens[at][0]) ? Tokens[random.Next(12)] : random.OneOf(Tokens);
                    break;
            }
        }

        // Output without end is what such a deck asks for, and no fault.
        return EndlessRepeat().Replace(string.Concat(tokens), "REPEAT=999");
    }

    [GeneratedRegex(@"[A-Za-z][A-Za-z0-9]*|\d+|\s+|.")]
    private static partial Regex Token();

    [GeneratedRegex(@"REPEAT[=(]+\d{4,}")]
    private static partial Regex EndlessRepeat();
}
