using Sortix.Tests.Support;

namespace Sortix.Tests.Tools;

/// <summary>What check calls always true or false must be so in a run, on the plain path, over odd and short records too.</summary>
public sealed class ConstantConditionProperties
{
    private const int ConditionsInACase = 60;

    /// <summary>Both zeros, bad digits, blanks, letters of either case, and the ends of the range.</summary>
    private static readonly byte[] Bytes = Convert.FromHexString("00010C0D1C1D1F404181C0C1C2D0D1F0F1F2F5F9FAFF");

    private static readonly string[] Characters = ["C'A'", "C'A '", "C'a'", "C'1'", "C'ABC'", "X'00'", "X'C1'", "X'FFFF'", "X'C141'"];
    private static readonly string[] Numbers = ["-1", "-0", "0", "+0", "1", "2", "9", "10", "99", "101"];

    public static TheoryData<int> Seeds => Seeded.Cases(6);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_warning_is_a_false_alarm(int seed)
    {
        var random = new Random(seed);
        byte[][] records =
        [
            .. Bytes.SelectMany(first => Bytes.Select(second => new[] { first, second })),
            .. Bytes.Select(only => new[] { only }),
        ];
        using var work = new Workspace { IsPlain = true };
        work.Write("all.dat", Ebcdic.Variable(records)).Write("whole.dat", Ebcdic.Variable(records.Where(record => record.Length == 2)));
        var warnings = 0;
        for (var count = 0; count < ConditionsInACase; count++)
        {
            var shortRecords = random.OneOf("", "", "VLSHRT", "VLSCMP", "VLTESTI=2");
            string[] options =
            [
                "--charset",
                random.OneOf("ebcdic", "ascii"),
                "--collate",
                random.OneOf("ebcdic", "ascii"),
                "--parm",
                shortRecords,
            ];
            string[] formats = [RandomFormat(random), RandomFormat(random)];
            var deck = $" OPTION COPY,{random.OneOf("SZERO", "NOSZERO")}\n INCLUDE COND={Condition(random, formats, depth: 2)}";
            var found = work.Write("deck", deck).Run(["check", "deck", "--recfm", "VB", .. options]).ShouldSucceed().Messages;
            if (found.Contains("This condition is always", StringComparison.Ordinal))
            {
                var input = shortRecords.Length > 0 ? "all.dat" : "whole.dat";
                var kept = work.RunDeck(deck, ["--sortin", $"{input},RECFM=VB", "--sortout", "-", .. options]).ShouldSucceed().Output;
                var expected = found.Contains("always true", StringComparison.Ordinal) ? work.Bytes(input).Length : 0;
                kept.Length.Should().Be(expected, "of\n{0}\nwith {1} check said\n{2}", deck, string.Join(' ', options), found);
                warnings++;
            }
        }

        warnings.Should().BePositive();
    }

    private static string RandomFormat(Random random) => random.OneOf("CH", "CH", "AC", "BI", "ZD", "ZD", "PD", "FI", "SFF", "Y2C", "SS");

    private static string Condition(Random random, string[] formats, int depth)
    {
        var terms = Enumerable
            .Range(0, random.Next(2, 4))
            .Select(_ => depth > 1 && random.Next(4) == 0 ? Condition(random, formats, depth - 1) : Test(random, formats));
        return $"({string.Join($",{random.OneOf("AND", "OR")},\n ", terms)})";
    }

    private static string Test(Random random, string[] formats)
    {
        var format = formats[random.Next(5) / 4];
        var field = $"5,{(format == "Y2C" ? 2 : random.OneOf(2, 2, 2, 2, 1))},{format}";
        var (relation, equality) = (random.OneOf("EQ", "NE", "GT", "GE", "LT", "LE"), random.OneOf("EQ", "NE"));
        return (format, random.Next(8)) switch
        {
            ("SS", _) => $"{field},{equality},{random.OneOf("C'A'", "C'AB'", "C'AB1'")}",
            ("Y2C", _) => $"{field},{relation},Y'{random.OneOf("00", "01", "50", "99")}'",
            (_, 0) => $"{field},{relation},6,1,{format}",
            ("ZD" or "PD", 1) => $"{field},{equality},NUM",
            ("BI", 1) => $"{field},{random.OneOf("ALL", "SOME", "NONE", "NOTALL")},X'{random.OneOf("01", "C1")}'",
            ("CH" or "AC" or "BI", _) => $"{field},{relation},{random.OneOf(Characters)}",
            _ => $"{field},{relation},{random.OneOf(Numbers)}",
        };
    }
}
