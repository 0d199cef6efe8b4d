using System.Text;
using Sortix.Tests.Engine.Kernels;
using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Spreading;

/// <summary>Holds <c>--on local</c> to a plain run: the same bytes, counts, messages and return code.</summary>
public sealed class SpreadProperties : SpreadSite
{
    private const int DecksInACase = 20;

    public static TheoryData<int> Cases => Seeded.Cases(6);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Random_decks_give_the_same_when_spread(int number) => Many(number, RandomSort);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Random_joins_give_the_same_when_spread(int number) => Many(number, RandomJoin);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Totals_near_their_limit_give_the_same_when_spread(int number) => Many(number, RandomSum);

    /// <summary>The others run their tasks in this process, as a managed one is slow to start.</summary>
    [Theory]
    [MemberData(nameof(Cases))]
    public void Tasks_give_the_same_as_processes(int seed)
    {
        Work.LocalScheduler = null;
        var random = new Random(seed);
        _ = seed % 3 == 0 ? RandomJoin(random, $"seed {seed}") : RandomSort(random, $"seed {seed}");
    }

    private static byte[] Lines(Random random, int count, Func<string> line) =>
        Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, count).Select(_ => line() + (random.OneIn(50) ? "\r\n" : "\n"))));

    private static void Many(int number, Func<Random, string, Outcome> compare)
    {
        var outcomes = Enumerable
            .Range(number * DecksInACase, DecksInACase)
            .Select(seed => compare(new Random(seed), $"seed {seed}"))
            .ToList();

        // A deck that is refused, or stays in one place, shows nothing.
        outcomes
            .Count(outcome => outcome.ReturnCode < 16 && outcome.Messages.Contains("SRX741I", StringComparison.Ordinal))
            .Should()
            .BeGreaterThan(DecksInACase / 4);
    }

    private Outcome RandomSort(Random random, string seed)
    {
        var (isAscii, isVariable) = (random.OneIn(4), random.OneIn(3));
        var records = new RandomRecords(random, isAscii)
        {
            DamagedOneIn = random.OneOf(0, 0, 0, 400),
            ShortOneIn = random.OneOf(0, 0, 10, 500),
        };
        var deck = new RandomDeck(random, records, isVariable) { AlwaysSorts = true };
        var statements = deck.Statements();
        var parts = Enumerable.Range(0, random.OneOf(1, 1, 2, 5)).Select(part => $"in{part}").ToList();
        parts.ForEach(part => Work.Write(part, records.File(random.OneIn(10) ? 4000 : random.Next(1, 400), isVariable)));
        var format = isVariable ? $"RECFM=VB,LRECL={records.Length + 4}" : $"RECFM=FB,LRECL={records.Length}";
        Tasks.Options = random.Resources();
        string[] arguments =
        [
            .. statements.SelectMany(statement => (string[])["-e", statement]),
            .. parts.SelectMany(part => (string[])["--sortin", $"{part},{format},FILEDATA=BINARY"]),
            .. deck.Outputs.SelectMany(name => (string[])["--dd", $"{name}={name}{deck.Attributes.GetValueOrDefault(name)}"]),
            .. $"--charset {(isAscii ? "ascii" : "ebcdic")} --now 2024-02-29".Split(' '),
        ];
        return ShouldBeAsPlain(arguments, random.Next(1, 8), [.. deck.Outputs], $"{seed}\n{string.Join('\n', statements)}");
    }

    private Outcome RandomJoin(Random random, string seed)
    {
        var (keys, damagedOneIn) = (random.OneOf(3, 40, 2000), random.OneOf(int.MaxValue, int.MaxValue, 300));
        var isSorted = random.OneIn(6);
        foreach (var file in (string[])["f1", "f2"])
        {
            var values = Enumerable.Range(0, random.OneOf(0, 5, 120, 120, 300)).Select(_ => random.OneIn(4) ? 1 : random.Next(keys));
            var left = new Queue<int>(isSorted && file == "f2" ? values.Order() : values);
            Work.Write(
                file,
                Lines(random, left.Count, () =>
                    $"{left.Dequeue():0000} {(random.OneIn(damagedOneIn) ? "1.5" : $"{random.Next(300):000}")} {file}"
                )
            );
        }

        string[] controls =
        [
            "",
            "",
            " SUM FIELDS=(6,3,ZD)",
            " SUM FIELDS=NONE",
            " OMIT COND=(6,1,CH,EQ,C'1')",
            " INREC OVERLAY=(13:SEQNUM,3,ZD)",
            " INREC OVERLAY=(13:6,3,ZD,M11,LENGTH=2)",
        ];
        Work.Write("c1", random.OneOf(controls)).Write("c2", random.OneOf(controls));
        string[] statements =
        [
            $"JOINKEYS FILE=F1,FIELDS=(1,4,A){random.Maybe(10, ",STOPAFT=50")}",
            $"JOINKEYS FILE=F2,FIELDS=(1,4,A){(isSorted ? ",SORTED" : "")}",
            random.Maybe(2, $"JOIN UNPAIRED{random.OneOf("", ",F1", ",F2", ",ONLY")}"),
            "REFORMAT FIELDS=(F1:1,16,F2:1,16,?),FILL=C'0'",
            random.Maybe(3, "INCLUDE COND=(8,1,CH,NE,C'7')"),
            random.Maybe(3, $"INREC OVERLAY=(34:{random.OneOf("SEQNUM,4,ZD", "22,3,ZD,M11,LENGTH=2")})"),
            random.OneOf("SORT FIELDS=COPY", "SORT FIELDS=(22,2,CH,D)", "SORT FIELDS=(6,1,CH,A)\nSUM FIELDS=(22,3,ZD)"),
            random.Maybe(8, "OPTION STOPAFT=30"),
        ];
        string[] dds = ["SORTJNF1=f1", "SORTJNF2=f2", "JNF1CNTL=c1", "JNF2CNTL=c2", "SORTOUT=out"];
        string[] arguments = ["-e", string.Join('\n', statements), .. dds.SelectMany(dd => (string[])["--dd", dd])];
        return ShouldBeAsPlain(
            arguments,
            random.Next(1, 6),
            ["out"],
            $"{seed}\n{arguments[1]}\n{Work.Lines("c1")[0]}\n{Work.Lines("c2")[0]}"
        );
    }

    /// <summary>Values of both signs, so that a running total can overflow and come back.</summary>
    private Outcome RandomSum(Random random, string seed)
    {
        var (keys, most) = (random.OneOf(1, 3, 50), random.OneOf(3, 30, 60, 400, 999));
        Work.Write("in", Lines(random, random.OneOf(40, 400, 2000), () =>
            {
                var value = $"{(random.OneIn(200) ? 999 : random.Next(most)):000}";
                return $"{random.Next(keys):00} {value[..2]}{(random.OneIn(2) ? value[2] : "}JKLMNOPQR"[value[2] - '0'])} {random.Next(1000)}";
            }));
        var cards = $"SORT FIELDS=(1,2,CH,A)\nSUM FIELDS=(4,3,ZD)\nOPTION OVFLO={random.OneOf("RC0", "RC4", "RC4", "RC16")}";
        return ShouldBeAsPlain(["-e", cards, "--sortin", "in", "--sortout", "out"], random.Next(2, 9), ["out"], seed);
    }
}
