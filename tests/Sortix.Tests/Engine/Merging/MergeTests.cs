using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Merging;

/// <summary>Merges of inputs that are many blocks long, which the threads share out by ranges of keys.</summary>
public sealed class MergeTests
{
    private const string Merge = " MERGE FIELDS=(1,6,ZD,A)";

    public static TheoryData<int> Seeds => Seeded.Cases(16);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Inputs_that_overlap_in_any_way_merge_stably_behind_their_stages(int seed)
    {
        var random = new Random(seed);
        var inputs = Enumerable
            .Range(0, random.OneOf(1, 2, 9))
            .Select(input =>
            {
                var (least, keys) = (random.OneOf(0, 0, 1000 * input), random.OneOf(1, 1000, 900_000));
                var numbers = Enumerable.Range(0, random.OneOf(0, 3, 20_000)).Select(_ => least + random.Next(keys)).Order();
                return numbers
                    .Select((key, at) => $"{key:000000}{random.OneOf('K', 'K', 'X')}{input}{at:00000}".PadRight(40, '.'))
                    .ToArray();
            })
            .ToArray();
        var hasStages = random.Next(3) > 0;
        var all = inputs.SelectMany(input => input).OrderBy(line => line[..6], StringComparer.Ordinal).ToList();
        var expected = hasStages ? all.Where(line => line[6] == 'K').Select(line => $"{line[..13]}!").ToList() : all;

        var outcome = Run(
            hasStages ? $"{Merge}\n OMIT COND=(7,1,CH,EQ,C'X')\n INREC BUILD=(1,13,C'!')" : Merge,
            inputs,
            random.Resources()
        );

        outcome.ShouldSucceed().Lines.SequenceEqual(expected).Should().BeTrue();
        outcome.Messages.Should().Contain($"IN: {all.Count}, OUT: {expected.Count}");
    }

    [Theory]
    [InlineData("1", "", "Record 20001 of SORTIN02")]
    [InlineData("7", "", "Record 20001 of SORTIN02")]
    [InlineData("7", "\n OMIT COND=(1,6,ZD,LT,500)", "Record 19501 of those taken from SORTIN02")]
    public void Of_two_records_out_of_order_the_one_that_the_merge_meets_first_is_named(string threads, string omit, string place)
    {
        string[][] inputs = [Counting(), Counting()];
        inputs[0][20_001] = inputs[1][20_000] = inputs[0][600];

        Run(Merge + omit, inputs, "--threads", threads).ShouldFailWith("ICE068A", place);
    }

    [Theory]
    [InlineData("1")]
    [InlineData("7")]
    public void A_record_that_a_stage_refuses_is_named_by_its_place_in_its_input(string threads)
    {
        string[][] inputs = [Counting(), Counting()];
        inputs[1][25_000] = "025000:::";

        Run($"{Merge}\n INREC OVERLAY=(20:7,3,ZD,ADD,+1,M11)", inputs, "--threads", threads).ShouldFailWith("Record 25001 of SORTIN02");
    }

    private static string[] Counting() => [.. Enumerable.Range(0, 30_000).Select(number => $"{number:000000}".PadRight(40, '0'))];

    private static Outcome Run(string deck, string[][] inputs, params string[] arguments)
    {
        using var work = new Workspace();
        var dds = new List<string>();
        foreach (var (index, lines) in inputs.Index())
        {
            work.Write($"in{index}", lines);
            dds.AddRange("--dd", $"SORTIN{index + 1:00}=in{index},RECFM=FB,LRECL=40,FILEDATA=TEXT");
        }

        return work.RunDeck(deck, [.. dds, "--sortout", "-", .. arguments]);
    }
}
