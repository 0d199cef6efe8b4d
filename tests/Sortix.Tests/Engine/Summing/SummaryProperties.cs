using Sortix.Tests.Engine.Kernels;
using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Summing;

/// <summary>Holds SUM, the join and ICETOOL, with any threads and memory, to the plain path, which folds nothing early.</summary>
public sealed class SummaryProperties
{
    private const int JobsInACase = 20;

    public static TheoryData<int> Cases => Seeded.Cases(4);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Sums_are_those_of_the_plain_path(int number) => CompareMany(number, Sum);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Joins_are_those_of_the_plain_path(int number) => CompareMany(number, Join);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Icetool_gives_what_the_plain_path_does(int number) => CompareMany(number, Operator);

    [Fact]
    public void Bad_record_has_its_number_among_all_that_are_sorted_though_most_were_folded_before()
    {
        string[] input = [.. Enumerable.Repeat("B01", 5), "A01", "A02", "B0:", "C01", "C01", "B01"];
        Workspace.Sort(" SORT FIELDS=(1,1,CH,A)\n SUM FIELDS=(2,2,ZD)", input).ShouldFailWith("Record 8 of those that reach SUM");
    }

    [Fact]
    public void Fault_after_sum_is_laid_at_the_summed_record_and_comes_without_the_notice_of_an_overflow() =>
        Workspace
            .Sort(" SORT FIELDS=(1,1,CH,A)\n SUM FIELDS=(2,1,ZD)\n OUTREC BUILD=(3,1,ZD,ADD,+1)", ["A11", "A11", "B1:", "C91", "C91"])
            .ShouldFailWith("Record 2 of the summed records")
            .Messages.Should()
            .NotContain("ICE152I");

    [Fact]
    public void Totals_are_right_when_folding_is_given_up_part_of_the_way()
    {
        // The first keys hardly repeat, and then all come again.
        var keys = Enumerable.Range(0, 90_000).ToList();
        var input = keys.Take(9).Concat(keys).Concat(keys).Select(key => $"{key:D6}1").ToArray();
        var outcome = Workspace.Sort(" SORT FIELDS=(1,6,CH,A)\n SUM FIELDS=(7,1,ZD)", input, "--threads", "3").ShouldSucceed();
        outcome.Lines.Should().Equal(keys.Select(key => $"{key:D6}{(key < 9 ? 3 : 2)}"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void Text_lines_that_grow_into_many_batches_are_joined_in_order(int threads)
    {
        var keys = Enumerable.Range(0, 9000).Select(number => $"{number / 3:D5}").ToList();
        using var work = new Workspace()
            .Write("many", [.. keys])
            .Write("few", [.. keys.Where((_, at) => at % 6 == 0).Select(key => key + "P")]);
        var outcome = work.Run([
            .. Cards("JOINKEYS FILE=F1,FIELDS=(1,5,A),SORTED", "JOINKEYS FILE=F2,FIELDS=(1,5,A),SORTED", "JOIN UNPAIRED,F1"),
            .. Cards("REFORMAT FIELDS=(F1:1,5,F2:6,1),FILL=C'-'", "OPTION COPY"),
            .. $"--dd SORTJNF1=many,RECFM=FB,LRECL=900,FILEDATA=TEXT --dd SORTJNF2=few --sortout - --threads {threads}".Split(' '),
        ]);
        outcome.ShouldSucceed().Lines.Should().Equal(keys.Select((key, at) => key + (at % 6 < 3 ? 'P' : '-')));
        outcome.Messages.Should().Contain("SORTJNF1: READ 9000, OMITTED 0, PAIRED 4500, UNPAIRED 4500");
    }

    private static string[] Cards(params string[] statements) =>
        [.. statements.Where(statement => statement.Length > 0).SelectMany(statement => (string[])["-e", statement])];

    private static string[] Sum(Random random, Workspace work)
    {
        var isMerge = random.OneIn(4);
        var data = new KeyedData(random) { IsSorted = isMerge };
        var keys = isMerge
            ? $"{data.Key},CH,A"
            : random.OneOf($"{data.Key},CH,A", $"{data.Key},ZD,D", $"{data.Group},CH,D,{data.Key},CH,A");
        var fields = random.OneOf("NONE", $"({data.Number()})", $"({data.Packed},{data.Zoned},{data.Binary},{data.Wide})");
        var function = random.OneOf("ALLDUPS", "NODUPS", "LASTDUP", "FIRSTDUP,NODUPS", $"MAX=({data.Packed})", $"AVG=({data.Zoned})");
        var summing = random.OneIn(3) ? $"DUPKEYS {function}{random.Maybe(3, ",XDUP")}" : $"SUM FIELDS={fields}{random.Maybe(4, ",XSUM")}";
        var allowsShort = data.IsVariable && random.OneIn(2);
        return
        [
            .. Cards(
                $"{(isMerge ? "MERGE" : "SORT")} FIELDS=({keys})",
                summing,
                $"OPTION OVFLO={random.OneOf("RC0", "RC0", "RC0", "RC0", "RC4", "RC16")}{(allowsShort ? ",VLSHRT" : "")}",
                allowsShort ? "" : random.Maybe(2, $"OUTREC OVERLAY=(40:{data.Number()},ADD,+1)")
            ),
            .. data.WriteTo(work, isMerge ? "SORTIN01" : "SORTIN"),
            "--sortout",
            "out",
            .. summing.Contains(",X", StringComparison.Ordinal) ? (string[])["--dd", $"SORT{summing[^4..]}=other"] : [],
        ];
    }

    private static string[] Join(Random random, Workspace work)
    {
        // The counts keep the pairs to some tens of thousands.
        var (keys, many, few) = random.OneOf((3, 3000, 12), (40, 900, 900), (2500, 4000, 3000), (900_000, 3000, 3000), (300, 5000, 60));
        int[] counts = random.OneIn(3) ? [few, many] : [many, few];
        var (direction, arguments, fields) = (random.OneOf("A", "A", "D"), new List<string>(), new List<string> { "?" });
        foreach (var file in (int[])[1, 2])
        {
            var order = direction == "A" ? random.OneOf("", ",SORTED", ",SORTED,NOSEQCK") : "";
            var data = new KeyedData(random)
            {
                Keys = keys,
                Count = counts[file - 1],
                IsSorted = order.Length > 0,
                AstrayOneIn = random.OneOf(0, 0, 0, 1500),
            };
            string[] control =
            [
                random.Maybe(3, $" OMIT COND=({data.Group},CH,EQ,X'C1C1')"),
                random.Maybe(3, $" INREC OVERLAY=(20:{random.OneOf($"{data.Packed},ADD,+1,TO=PD,LENGTH=2", "SEQNUM,3,ZD")})"),
                order.Length == 0 ? random.Maybe(5, $" SUM FIELDS=({data.Zoned})") : "",
                " OPTION EQUALS",
            ];
            work.Write($"control{file}", control);
            arguments.AddRange([.. data.WriteTo(work, $"SORTJNF{file}"), "--dd", $"JNF{file}CNTL=control{file}"]);
            arguments.AddRange(Cards($"JOINKEYS FILE=F{file},FIELDS=({data.Key},{direction}){order}"));
            fields.Add($"F{file}:{random.Some(3, () => data.At(random.Next(1, 20), random.Next(1, 12)))}");
        }

        var kept = random.OneOf("", "", "JOIN UNPAIRED", "JOIN UNPAIRED,F1", "JOIN UNPAIRED,F2", "JOIN UNPAIRED,ONLY");
        return
        [
            .. arguments,
            .. Cards(kept, $"REFORMAT FIELDS=({string.Join(',', fields)}),FILL=X'FF'", "OPTION COPY"),
            "--sortout",
            "out",
        ];
    }

    private static string[] Operator(Random random, Workspace work)
    {
        var data = new KeyedData(random) { IsSorted = random.OneIn(3) };
        var key = random.OneOf($"ON({data.Key},CH)", $"ON({data.Group},CH) ON({data.Key},ZD)", $"ON({data.Packed})");
        var criterion = random.OneOf("ALLDUPS", "NODUPS", "HIGHER(2)", "LOWER(3)", "EQUAL(2)");
        var figure = $"ON({data.Number()}{random.OneOf("", ",A1", ",/K", ",E'9999'", ",U04", ",F'$'")})";
        var sections = random.Maybe(2, $"BREAK({data.At(1, 4)},CH) BTOTAL('T') BMAXIMUM('M')");
        var operands = random.OneOf(
            $"STATS ON({data.Number()}) ON({data.Number()})",
            $"RANGE ON({data.Number()}) {random.OneOf("HIGHER(-5) LOWER(50)", "NOTEQUAL(0)", "HIGHER(9999999999999999999999)")}",
            $"VERIFY ON({data.Packed}) ON({data.Zoned}) LIMIT({random.Next(1, 4)})",
            $"COUNT {random.OneOf("WRITE(OUT)", "HIGHER(100) RC4", "")}",
            $"UNIQUE ON({random.OneOf($"{data.Key},CH", data.Number())})",
            $"OCCUR LIST(OUT) {key} ON(VALCNT{random.Maybe(4, ",U01")}) {random.Maybe(2, criterion)}",
            $"SELECT TO(OUT) {key} {random.OneOf(criterion, "FIRST", "FIRST(2)", "LAST", "FIRSTDUP")} {random.Maybe(2, "DISCARD(OTHER)")}",
            $"DISPLAY LIST(OUT) ON(NUM) ON({data.Group},HEX) -\n {figure} ON({data.Key},CH) LIMIT(2) -\n"
                + $" TOTAL('T') AVERAGE('A') -\n {sections} BLANK",
            $"DISPLAY LIST(OUT) {figure} ON({data.Number()}) -\n TITLE('A') PAGE LINES(20) MINIMUM('M') TOTAL('T')"
        );
        work.Write("toolin", $"{operands} -", " FROM(IN)");
        return ["icetool", "--toolin", "toolin", "--dd", "OUT=out", "--dd", "OTHER=other", .. data.WriteTo(work, "IN")];
    }

    private static void CompareMany(int number, Func<Random, Workspace, string[]> makeJob)
    {
        var codes = Enumerable.Range(number * JobsInACase, JobsInACase).Select(seed => Compare(seed, makeJob)).ToList();

        // A job that is refused, or stops at once, shows nothing.
        codes.Count(code => code == 0).Should().BeGreaterThan(JobsInACase / 3);
    }

    private static int Compare(int seed, Func<Random, Workspace, string[]> makeJob)
    {
        using var work = new Workspace();
        string[] arguments = [.. makeJob(new Random(seed), work), "--charset", "ebcdic", "--now", "2024-02-29"];
        var (expected, expectedFiles) = Run(isPlain: true, threads: 1, "1G");
        foreach (var (threads, memory) in ((int, string)[])[(1, "1G"), (2, "200K"), (7, "1G")])
        {
            var (outcome, files) = Run(isPlain: false, threads, memory);
            var because = $"seed {seed} is on {threads} threads in {memory}";
            outcome.Messages.Should().Be(expected.Messages, because);
            outcome.ReturnCode.Should().Be(expected.ReturnCode, because);
            files.Zip(expectedFiles, (found, wanted) => found.AsSpan().SequenceEqual(wanted)).Should().NotContain(false, because);
        }

        expected.Messages.Should().NotContain("SRX023A");
        return expected.ReturnCode;

        (Outcome, byte[][]) Run(bool isPlain, int threads, string memory)
        {
            work.Write("out").Write("other").IsPlain = isPlain;
            return (work.Run([.. arguments, "--threads", $"{threads}", "--memory", memory]), [work.Bytes("out"), work.Bytes("other")]);
        }
    }
}
