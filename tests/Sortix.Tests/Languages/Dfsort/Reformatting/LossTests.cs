using Sortix.Tests.Languages.Icetool;
using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Dfsort.Reformatting;

/// <summary>Where z/OS loses data and says nothing, Sortix writes the same bytes and says so.</summary>
public sealed class LossTests
{
    private static readonly string[] Twelve = [.. Enumerable.Repeat("a9", 12)];

    [Theory]
    [InlineData("EDIT=(TTT)", "999", "1000", "000")]
    [InlineData("M11,LENGTH=2", "99", "123", "23")]
    [InlineData("M12,LENGTH=5", "9999", "10000", "0,000")]
    [InlineData("M25,LENGTH=3", "-99", "-100", "100")]
    [InlineData("M26,LENGTH=3", "999", "-1", "001")]
    [InlineData("M0,LENGTH=3", "-99", "-100", "00-")]
    [InlineData("ZD,LENGTH=2", "-99", "100", "00")]
    public void An_edit_reports_the_first_value_that_does_not_fit(string edit, string fitting, string tooGreat, string written)
    {
        var outcome = Workspace.Sort($" OPTION COPY\n INREC BUILD=(1,9,SFF,{edit})", [fitting, tooGreat]).ShouldSucceed();

        outcome.Lines[1].Should().Be(written);
        outcome.Messages.Should().ContainAll("SRX031I 0 deck:2:15:", "once, at record 2 of those that reach INREC.");
    }

    [Theory]
    [InlineData("PD,LENGTH=2", "-999", "1000")]
    [InlineData("BI,LENGTH=1", "255", "256")]
    [InlineData("FI,LENGTH=1", "127", "128")]
    [InlineData("FI,LENGTH=1", "-128", "-129")]
    [InlineData("BI,LENGTH=9", "18446744073709551615", "18446744073709551616")]
    public void So_does_a_conversion(string conversion, string fitting, string tooGreat) =>
        Workspace
            .Sort($" OPTION COPY\n OUTREC BUILD=(1,20,SFF,{conversion})", Ebcdic.Fixed(20, fitting, tooGreat), "RECFM=FB,LRECL=20")
            .ShouldSucceed()
            .Messages.Should()
            .ContainAll("SRX031I", "once, at record 2 of those that reach OUTREC.");

    [Theory]
    [InlineData("INREC BUILD=(SEQNUM,1,ZD)", "2", "SRX031I", "3 times, first at record 10 of those that reach INREC")]
    [InlineData("OUTFIL STARTREC=2,BUILD=(SEQNUM,1,FS)", "1", "SRX031I", "2 times, first at record 11 of those that reach OUTFIL")]
    [InlineData("INREC IFTHEN=(WHEN=GROUP,RECORDS=1,PUSH=(ID=1))", "29", "SRX031I", "3 times, first at record 10")]
    [InlineData("INREC IFTHEN=(WHEN=GROUP,RECORDS=11,PUSH=(SEQ=1))", "19", "SRX031I", "2 times, first at record 10")]
    [InlineData("OUTFIL REMOVECC,TRAILER1=(COUNT=(EDIT=(T)))", "2", "SRX031I", "once, at record 12")]
    [InlineData("OUTFIL REMOVECC,TRAILER1=(TOT=(2,1,ZD,EDIT=(TT)))", "08", "SRX031I", "once, at record 12")]
    [InlineData("OUTFIL REMOVECC,LINES=2,TRAILER2=(PAGE=(EDIT=(T)))", "2", "SRX031I", "3 times, first at record 10")]
    [InlineData("INREC BUILD=(2,1,ZD,DIV,+0,EDIT=(T))", "0", "SRX033I", "12 times, first at record 1 ")]
    [InlineData("INREC BUILD=(2,1,ZD,MUL,+2000000000000000000000000000000,M10)", "8000000000000000000000000000000", "SRX031I", "12 times")]
    [InlineData("INREC BUILD=(1,2,JFY=(SHIFT=LEFT,LEAD=C'<'))", "<a", "SRX032I", "12 times")]
    [InlineData("INREC BUILD=(1,2,SQZ=(SHIFT=RIGHT,LEAD=C'<',TRAIL=C'>',LENGTH=3))", "a9>", "SRX032I", "12 times")]
    public void A_loss_is_told_once_with_its_count_and_first_record(string statement, string lastLine, string id, string tally)
    {
        var outcome = Workspace.Sort($" OPTION COPY\n {statement}", Twelve).ShouldSucceed();

        outcome.Lines[^1].Should().Be(lastLine);
        outcome.Messages.Should().Contain(id, Exactly.Once()).And.Contain(tally);
    }

    [Theory]
    [InlineData("BUILD=(SEQNUM,2,ZD,2,1,ZD,M11,LENGTH=1)")]
    [InlineData("BUILD=(1,2,JFY=(SHIFT=LEFT,LENGTH=1))")]
    [InlineData("BUILD=(1,2,JFY=(SHIFT=LEFT,TRAIL=C' '))")]
    [InlineData("PARSE=(%1=(ENDBEFR=C' ',FIXLEN=1)),BUILD=(%1)")]
    [InlineData("IFTHEN=(WHEN=INIT,OVERLAY=(3:C'x')),IFOUTLEN=1")]
    public void What_fits_or_is_cut_on_request_draws_no_message(string operands) =>
        Workspace.Sort($" OPTION COPY\n INREC {operands}", Twelve).ShouldSucceed().Messages.Should().NotContain("SRX03");

    [Fact]
    public void A_field_of_more_than_31_digits_is_reported() =>
        Workspace
            .Sort(" OPTION COPY\n INREC BUILD=(1,40,UFF,M10)", [$"0{7:D31}", $"1{7:D31}"])
            .ShouldSucceed()
            .Messages.Should()
            .ContainAll("SRX031I", "once, at record 2");

    [Fact]
    public void A_float_past_64_bits_is_reported() =>
        Workspace
            .Sort(" OPTION COPY\n INREC BUILD=(1,4,FL,M10)", Ebcdic.Bytes("<41100000><60100000>"), "RECFM=FB,LRECL=4")
            .ShouldSucceed()
            .Messages.Should()
            .ContainAll("SRX031I", "once, at record 2");

    [Theory]
    [InlineData("1")]
    [InlineData("4")]
    public void The_count_and_the_first_record_do_not_depend_on_the_threads(string threads)
    {
        string[] input = [.. Enumerable.Range(1, 60_000).Select(number => $"{number:D5}{"", 74}x")];

        Workspace
            .Sort(" OPTION COPY\n OMIT COND=(1,5,ZD,LE,5)\n INREC BUILD=(1,5,ZD,DIV,+5,EDIT=(TTTT))", input, "--threads", threads)
            .ShouldSucceed()
            .Messages.Should()
            .Contain("10001 times, first at record 49995 of those that reach INREC");
    }

    [Theory]
    [InlineData("DISPLAY FROM(IN) LIST(OUT) NOHEADER ON(1,3,ZD,E'99')", "once, at record 2 of those listed")]
    [InlineData("COUNT FROM(IN) WRITE(OUT) ADD(8) EDCOUNT(E'9')", "once.")]
    public void A_pattern_of_ICETOOL_reports_dropped_digits(string toolin, string tally) =>
        Tool.Run(toolin, ["099", "100"]).ShouldReport(0, "SRX031I 0 toolin:1:", tally);

    [Theory]
    [InlineData("", "Ab1", true)]
    [InlineData("VLENMAX", "Ab123", false)]
    public void SPLICE_reports_data_past_the_end_of_the_base(string operand, string spliced, bool isReported)
    {
        var toolin = $"SPLICE FROM(IN) TO(OUT) ON(5,1,CH) WITH(7,3) {operand}";

        var outcome = Tool.Run(toolin, Ebcdic.Variable("Abc", "Ax123"), "RECFM=VB,LRECL=20").ShouldSucceed();

        outcome.Output.Should().Equal(Ebcdic.Variable(spliced));
        outcome.Messages.Contains("SRX106I", StringComparison.Ordinal).Should().Be(isReported);
    }

    [Fact]
    public void RESIZE_reports_an_output_that_still_has_the_length_of_the_input() =>
        Tool.Run("RESIZE FROM(IN) TO(OUT) TOLEN(4)", Ebcdic.Bytes("ABCD"), "RECFM=FB,LRECL=2", output: "-,LRECL=2")
            .ShouldReport(0, "ICE171I 0 OUT LRECL OF 2 CUTS")
            .Output.Should()
            .Equal(Ebcdic.Bytes("AB"));

    [Theory]
    [InlineData("LRECL=10")]
    [InlineData("RECFM=VB,FILEDATA=TEXT")]
    public void A_listing_is_whole_whatever_its_DD_says(string attributes)
    {
        using var work = new Workspace().Write("names", "Amount,21,5,PD");

        work.Run("-e", "OPTION COPY", "--symnames", "names", "--dd", $"SYMNOUT=-,{attributes}", "--sortin", "names", "--sortout", "DUMMY")
            .ShouldSucceed()
            .Lines.Should()
            .EndWith(" Amount,21,5,PD");
    }

    [Fact]
    public void A_listing_is_not_added_to_records_that_are_too_short()
    {
        using var work = new Workspace().Write("names", "Amount,21,5,PD").Write("list", "old");

        work.RunDeck(" OPTION COPY", "--symnames", "names", "--dd", "SYMNOUT=list,LRECL=9,DISP=MOD", "--sortin", "names", "--sortout", "-")
            .ShouldFailWith("the listing to add to it is FBA 121");
        work.Lines("list").Should().Equal("old");
    }
}
