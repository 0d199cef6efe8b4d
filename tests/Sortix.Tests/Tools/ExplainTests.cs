using System.Text;
using System.Text.RegularExpressions;
using Sortix.Tests.Support;

namespace Sortix.Tests.Tools;

public sealed partial class ExplainTests : IDisposable
{
    private readonly Workspace _work = new Workspace().Write("in", "B05", "A01", "B05", "C09", "A02");

    public void Dispose() => _work.Dispose();

    [Fact]
    public void Steps_come_in_the_order_of_work_with_a_map_of_each_new_record() =>
        Explain(
                "  OUTREC OVERLAY=(9:C'X')\n  SORT FIELDS=(1,2,CH,D)\n  INREC BUILD=(3,2,5:1,2,ZD,M11)\n  OMIT COND=(1,1,CH,EQ,C'A')",
                "--lrecl",
                "20"
            )
            .Should()
            .Equal(
                "1. Read SORTIN: fixed, 20 bytes",
                "2. Drop the records where 1,1,CH EQ C'A'",
                "3. Reformat with INREC: fixed, 6 bytes",
                "1-2 copy 3,2",
                "3-4 gap",
                "5-6 number 1,2,ZD,M11",
                "4. Sort by 1,2,CH descending",
                "5. Reformat with OUTREC: fixed, 9 bytes",
                "9 constant C'X'",
                "The other bytes stay as they are.",
                "6. Write SORTOUT: fixed, 9 bytes, RECFM=FB"
            );

    [Fact]
    public void No_file_is_changed()
    {
        _work.Write("out", "old").Write("log", "old");

        Trace(
            "  SORT FIELDS=(1,1,CH,A)\n  SUM FIELDS=NONE,XSUM\n  OUTFIL FNAMES=B",
            3,
            "--sortout",
            "out",
            "--sysout",
            "log",
            "--dd",
            "B=b",
            "--dd",
            "SORTXSUM=x",
            "--stats",
            "s"
        );

        _work.Lines("out").Concat(_work.Lines("log")).Should().Equal("old", "old");
        Directory.GetFiles(_work.Folder).Select(Path.GetFileName).Should().BeEquivalentTo("in", "deck", "out", "log");
    }

    [Fact]
    public void A_trace_says_which_comparison_dropped_the_record() =>
        Trace("  OPTION COPY\n  INCLUDE COND=(1,1,CH,EQ,C'B',AND,2,2,ZD,GT,7)", 1)
            .Should()
            .EndWith(["> 1,1,CH EQ C'B': true", "> 2,2,ZD GT 7: false", "> It goes no further."]);

    [Fact]
    public void A_trace_says_which_clauses_applied() =>
        Trace("  OPTION COPY\n  INREC IFTHEN=(WHEN=(1,1,CH,EQ,C'A'),BUILD=(C'a')),\n   IFTHEN=(WHEN=NONE,OVERLAY=(5:SEQNUM,1,ZD))", 4)
            .Should()
            .ContainInOrder("> Clause 1 does not apply.", "> Clause 2 applies.", "> 4 C09 3");

    [Theory]
    [InlineData(1, 3)]
    [InlineData(3, 4)]
    [InlineData(5, 2)]
    public void A_record_is_followed_through_the_sort_even_among_its_twins(int input, int output) =>
        Trace("  SORT FIELDS=(1,1,CH,A)\n  OUTREC BUILD=(SEQNUM,1,ZD)", input)
            .Should()
            .Contain([$"> It is now record {output}.", $"> {output} {output}"]);

    [Theory]
    [InlineData(2, "> It is the first of its key.", "> 1 A03")]
    [InlineData(1, "> It is the first of its key.", "> 2 B10")]
    [InlineData(3, "> It is folded into an earlier record, which the trace follows from here.", "> 2 B10")]
    [InlineData(4, "> It is the first of its key.", "> It is written unchanged, as record 3.")]
    public void A_record_is_followed_into_its_total(int input, string note, string total) =>
        Trace("  SORT FIELDS=(1,1,CH,A)\n  SUM FIELDS=(2,2,ZD)", input).Should().ContainInOrder(note, total);

    [Theory]
    [InlineData("FIRSTDUP", 1, true)]
    [InlineData("FIRSTDUP", 3, false)]
    [InlineData("LASTDUP", 1, false)]
    [InlineData("LASTDUP", 3, true)]
    public void Dupkeys_keeps_the_right_twin(string choice, int input, bool isKept) =>
        Trace($"  SORT FIELDS=(1,1,CH,A)\n  DUPKEYS {choice}", input).Contains("> It goes no further.").Should().Be(!isKept);

    [Fact]
    public void Each_outfil_says_what_it_did() =>
        Trace("  OPTION COPY\n  OUTFIL FNAMES=A,INCLUDE=(1,1,CH,EQ,C'A')\n  OUTFIL FNAMES=REST,SAVE,BUILD=(2,2)", 4)
            .Should()
            .ContainInOrder("> 1,1,CH EQ C'A': false", "> It is not written here.", "> 3 09");

    [Fact]
    public void A_merge_numbers_its_inputs_end_to_end()
    {
        _work.Write("in", "A", "C").Write("more", "B");

        Trace("  MERGE FIELDS=(1,1,CH,A)", 3, "--sortin", "more").Should().ContainInOrder("> 3 B", "> It is now record 2.");
    }

    [Fact]
    public void A_join_shows_both_sides_and_traces_a_joined_record() =>
        Explain(
                "  OPTION COPY\n  JOINKEYS FILE=F1,FIELDS=(1,1,A)\n  JOINKEYS FILE=F2,FIELDS=(1,1,A)\n  REFORMAT FIELDS=(F1:1,3,F2:2,2,?)",
                "--dd",
                "SORTJNF1=in",
                "--dd",
                "SORTJNF2=in",
                "--trace",
                "2"
            )
            .Should()
            .ContainInOrder("1-3 copy SORTJNF1 1,3", "4-5 copy SORTJNF2 2,2", "> 2 A0102B");

    [Fact]
    public void Standard_input_can_be_traced()
    {
        _work.StandardInput = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(1, 30_000).Select(number => $"R{number}\n")));

        Explain("  OPTION COPY", "--sortin", "-", "--trace", "30000").Should().Contain("> 30000 R30000");
    }

    [Theory]
    [InlineData("  OPTION COPY", "6", "SRX320A", "after record 5")]
    [InlineData("  OPTION COPY,STOPAFT=2", "3", "SRX320A", "STOPAFT")]
    [InlineData("  OPTION COPY", "0", "SRX022A", "from 1")]
    [InlineData("  SORT FIELDS=(1,1,XX,A)", "1", "ICE018A", "deck:1:20")]
    public void What_cannot_be_traced_is_an_error(string deck, string number, params string[] texts) =>
        _work.Write("deck", deck).Run("explain", "--sysin", "deck", "--sortin", "in", "--trace", number).ShouldFailWith(texts);

    [Fact]
    public void A_trace_needs_the_input_and_a_plan_needs_a_deck()
    {
        _work.Run("explain", "-e", "OPTION COPY", "--trace", "1").ShouldFailWith("SORTIN", "--trace");
        _work.Run("explain").ShouldFailWith("--sysin");
    }

    [GeneratedRegex(" +")]
    private static partial Regex Blanks();

    private string[] Explain(string deck, params string[] options) =>
        [
            .. _work
                .Write("deck", deck)
                .Run(["explain", "--sysin", "deck", .. options])
                .ShouldSucceed()
                .Lines.Select(line => Blanks().Replace(line, " ").Trim()),
        ];

    private string[] Trace(string deck, int number, params string[] options) =>
        [.. Explain(deck, ["--sortin", "in", "--trace", $"{number}", .. options]).Where(line => line.StartsWith('>'))];
}
