using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Icetool;

/// <summary>Modes, return codes, messages, and data sets that pass from one operator to the next.</summary>
public sealed class RunTests
{
    private const string Copy = "COPY FROM(IN) TO(OUT)";
    private const string Ascending = " SORT FIELDS=(1,1,CH,A)";

    private static readonly string[] Letters = ["B", "C", "A"];

    [Theory]
    [InlineData("BAD\n" + Copy, 12, 0)]
    [InlineData(Copy + "\nBAD", 12, 3)]
    [InlineData("BAD\nMODE STOP\n" + Copy, 12, 3)]
    [InlineData("MODE CONTINUE\nBAD\n" + Copy, 12, 3)]
    [InlineData("MODE CONTINUE\nSORT FROM(IN) TO(OUT) USING(CTL1)\n" + Copy, 16, 3)]
    [InlineData("MODE SCAN\nCOPY FROM(NONE) TO(OUT)", 0, 0)]
    [InlineData("MODE SCAN\nBAD", 12, 0)]
    [InlineData("COUNT FROM(IN) NOTEMPTY RC4\n" + Copy, 4, 3)]
    [InlineData("COUNT FROM(IN) NOTEMPTY RC8\n" + Copy, 8, 0)]
    [InlineData("COUNT FROM(IN) NOTEMPTY RC12\n" + Copy, 12, 0)]
    public void The_mode_decides_what_runs_after_an_error(string toolin, int returnCode, int records) =>
        Tool.Run(toolin, Letters).ShouldSucceed(returnCode).Lines.Should().HaveCount(records);

    [Fact]
    public void Messages_go_to_TOOLMSG_and_the_sorts_to_DFSMSG()
    {
        using var work = new Workspace().Write("in.txt", Letters);

        work.RunTool(
                "* first\nCOUNT FROM(IN)\nSORT FROM(IN) TO(OUT) USING(CTL1)",
                Ascending,
                Dds("IN=in.txt OUT=out TOOLMSG=tool DFSMSG=dfs")
            )
            .ShouldSucceed()
            .Messages.Should()
            .BeEmpty();

        work.Lines("tool")
            .Should()
            .Equal(
                "ICE600I 0 DFSORT ICETOOL UTILITY RUN STARTED",
                "ICE632I 0 SOURCE FOR ICETOOL STATEMENTS:  TOOLIN",
                "ICE630I 0 MODE IN EFFECT:  STOP",
                "",
                "          * first",
                "          COUNT FROM(IN)",
                "ICE627I 0 DFSORT CALL 0001 FOR COPY FROM IN       TO E35 EXIT COMPLETED",
                "ICE628I 0 RECORD COUNT:  000000000000003",
                "ICE602I 0 OPERATION RETURN CODE:  00",
                "",
                "          SORT FROM(IN) TO(OUT) USING(CTL1)",
                "ICE606I 0 DFSORT CALL 0002 FOR SORT FROM IN       TO OUT      USING CTL1CNTL COMPLETED",
                "ICE602I 0 OPERATION RETURN CODE:  00",
                "ICE601I 0 DFSORT ICETOOL UTILITY RUN ENDED - RETURN CODE:  00"
            );
        work.Lines("dfs").Should().ContainInOrder("ICE200I 0 IDENTIFIER FROM CALLING PROGRAM IS 0002", "ICE054I 0 RECORDS - IN: 3, OUT: 3");
    }

    [Fact]
    public void Without_TOOLIN_or_with_bad_symbols_nothing_runs()
    {
        using var work = new Workspace().Write("sym", "A,0,1,CH");
        work.Run("icetool").ShouldReport(12, "ICE605A", "TOOLIN", "ICE601I");
        work.RunTool("MODE SCAN", "", "--symnames", "sym").ShouldReport(12, "ICE279A").Messages.Should().NotContain("SCAN");
    }

    [Fact]
    public void A_failed_operator_leaves_its_outputs_and_an_earlier_ones_stay()
    {
        using var work = new Workspace().Write("in.txt", "1", ".").Write("old", "old");

        work.RunTool($"{Copy}\nOCCUR FROM(IN) LIST(OLD) ON(1,1,ZD)", "", Dds("IN=in.txt OUT=out OLD=old"))
            .ShouldReport(12, "ICE618A", "TERMINATED");

        work.Lines("out").Should().Equal("1", ".");
        work.Lines("old").Should().Equal("old");
    }

    [Fact]
    public void A_work_file_keeps_its_attributes_and_MOD_adds_to_it()
    {
        using var work = new Workspace().Write("in.dat", Ebcdic.Fixed(3, "B12", "A34"));
        const string toolin = "COPY FROM(IN) TO(T) USING(CTL1)\nCOPY FROM(IN) TO(T) USING(CTL1)\nSELECT FROM(T) TO(OUT) ON(2,1,CH) ALLDUPS";

        work.RunTool(toolin, " INREC BUILD=(3,1,1,1)", Dds("IN=in.dat,RECFM=FB,LRECL=3 T=t,DISP=MOD OUT=-"))
            .ShouldSucceed()
            .Output.Should()
            .Equal(Ebcdic.Bytes("4A4A2B2B"));
    }

    [Fact]
    public void A_report_is_read_back_as_written_whatever_its_DD_says()
    {
        using var work = new Workspace().Write("in.dat", Ebcdic.Fixed(3, "ABC"));
        const string toolin = "DISPLAY FROM(IN) LIST(T) ON(1,3,CH) NOHEADER\nCOPY FROM(T) TO(OUT)";

        work.RunTool(toolin, "", Dds("IN=in.dat,RECFM=FB,LRECL=3 T=t,RECFM=VB,LRECL=133 OUT=-"))
            .ShouldReport(0, "SRX103I", "T, INPUT LRECL = 121, BLKSIZE = 0, TYPE = FBA")
            .Output.Should()
            .Equal(Ebcdic.Fixed(121, " ABC"));
    }

    [Fact]
    public void Reports_of_two_widths_can_share_a_text_file_but_not_a_binary_one()
    {
        using var work = new Workspace().Write("in.txt", "ABCDEFGH").Write("in.dat", Ebcdic.Fixed(8, "ABCDEFGH"));
        const string toolin = """
            DISPLAY FROM(IN) LIST(OUT) ON(1,2,CH) NOHEADER BLANK NOCC WIDTH(2)
            DISPLAY FROM(IN) LIST(OUT) ON(1,8,CH) NOHEADER BLANK NOCC WIDTH(8)
            """;

        work.RunTool(toolin, "", Dds("IN=in.txt OUT=text,DISP=MOD")).ShouldSucceed();
        work.RunTool(toolin, "", Dds("IN=in.dat,RECFM=FB,LRECL=8 OUT=binary,DISP=MOD")).ShouldFailWith("ICE043A");

        work.Lines("text").Should().Equal("AB", "ABCDEFGH");
        work.Bytes("binary").Should().Equal(Ebcdic.Bytes("AB"));
    }

    [Theory]
    [InlineData("", "CALL 0001 FOR COPY FROM IN       TO OUTFIL   COMPLETED")]
    [InlineData("SERIAL", "CALL 0002 FOR COPY FROM IN       TO B        COMPLETED")]
    public void Copy_writes_every_TO(string operand, string message)
    {
        using var work = new Workspace().Write("in.txt", Letters);

        work.RunTool($"COPY FROM(IN) TO(A,B) {operand}", "", Dds("IN=in.txt A=a B=b")).ShouldReport(0, message);

        work.Lines("a").Should().Equal(Letters).And.Equal(work.Lines("b"));
    }

    [Fact]
    public void An_OUTFIL_without_a_name_writes_TO_and_the_steps_SYSIN_is_not_read() =>
        Tool.Run("SORT FROM(IN) TO(OUT) USING(CTL1) LOCALE(NONE)", Letters, $"{Ascending}\n OUTFIL ENDREC=2", "--dd", "SYSIN=toolin")
            .ShouldPrint("A\nB");

    [Fact]
    public void LOCALE_goes_to_the_sort() =>
        Tool.Run("SORT FROM(IN) TO(OUT) USING(CTL1) LOCALE(XX_XX)", Letters, Ascending).ShouldFailWith("LOAD FAILED FOR");

    [Fact]
    public void VSAMTYPE_says_what_the_records_are_where_nothing_else_does() =>
        Tool.Run("STATS FROM(IN) ON(VLEN) VSAMTYPE(V)", ["A", "ABC"])
            .ShouldReport(0, "MINIMUM:  +000000000000005, MAXIMUM:  +000000000000007");

    [Fact]
    public void Merge_keeps_ties_in_the_order_of_FROM()
    {
        using var work = new Workspace().Write("a", "1a", "3a").Write("b", "1b").Write("c", "1c", "2c");
        work.RunTool("MERGE FROM(C,A) FROM(B) TO(OUT) USING(CTL1)", " MERGE FIELDS=(1,1,CH,A)", Dds("A=a B=b C=c OUT=-"))
            .ShouldPrint("1c\n1a\n1b\n2c\n3a");
    }

    [Fact]
    public void JKFROM_joins_the_files_of_JOINKEYS_with_their_own_decks()
    {
        using var work = new Workspace()
            .Write("a", "1a", "2b", "3c")
            .Write("b", "x3", "y2", "z1")
            .Write("sub", " OMIT COND=(1,1,CH,EQ,C'2')");
        const string deck = """
             JOINKEYS F1=A,FIELDS=(1,1,A),TASKID=T1
             JOINKEYS F2=B,FIELDS=(2,1,A)
             REFORMAT FIELDS=(F2:1,1,F1:2,1)
             SORT FIELDS=(1,1,CH,A)
            """;
        work.RunTool("SORT JKFROM TO(OUT) USING(CTL1)", deck, Dds("A=a B=b T1F1CNTL=sub OUT=-")).ShouldPrint("xc\nza");
    }

    [Theory]
    [InlineData("MERGE FROM(IN) TO(OUT)", Ascending, 12, "ICE658A")]
    [InlineData("COPY JKFROM TO(OUT)", Ascending, 12, "SRX101A")]
    [InlineData("SORT FROM(IN) TO(OUT)", " INREC BUILD=(1,1)", 16, "ICE010A")]
    [InlineData("COUNT FROM(IN)", " JOINKEYS F1=IN,FIELDS=(1,1,A)", 16, "ICE429A")]
    [InlineData("COUNT FROM(IN) WRITE(OUT)", " OUTFIL ENDREC=1", 12, "SRX101A")]
    [InlineData("SELECT FROM(IN) TO(OUT) ON(1,1,CH) FIRST", " OUTREC BUILD=(1,1)", 12, "ICE652A 0 ctl1:1:2")]
    [InlineData("SELECT FROM(IN) TO(OUT) ON(1,1,CH) FIRST", " SUM FIELDS=NONE", 12, "SRX101A")]
    [InlineData("SELECT FROM(IN) TO(OUT) ON(2,1,CH) FIRST", " INREC BUILD=(1,1)", 16, "ICE027A 0 toolin:1:28")]
    [InlineData("DATASORT FROM(IN) TO(OUT) HEADER", " OPTION COPY", 12, "ICE654A")]
    [InlineData("DATASORT FROM(IN) TO(OUT) HEADER", Ascending + ",STOPAFT=1", 12, "ICE653A")]
    [InlineData("DATASORT FROM(IN) TO(OUT) HEADER", " SORT FIELDS=(1,1,XX,A)", 16, "ICE018A")]
    [InlineData("SUBSET FROM(IN) TO(OUT) KEEP INPUT FIRST", " OMIT COND=ALL", 12, "ICE653A")]
    [InlineData("SUBSET FROM(IN) TO(OUT) KEEP INPUT FIRST", " OPTION SKIPREC=1", 12, "ICE653A")]
    [InlineData("SUBSET FROM(IN) DISCARD(OUT) KEEP INPUT FIRST", Ascending, 12, "ICE656A")]
    [InlineData("RESIZE FROM(IN) TO(OUT) TOLEN(2)", " INREC BUILD=(1,2)", 12, "SRX102A")]
    public void A_deck_that_does_not_suit_its_operator_is_refused(string toolin, string deck, int returnCode, string text) =>
        Tool.Run($"{toolin} USING(CTL1)", Letters, deck).ShouldReport(returnCode, text).Output.Should().BeEmpty();

    [Theory]
    [InlineData("")]
    [InlineData("LISTSDB")]
    [InlineData("LISTNOSDB")]
    public void Defaults_lists_the_installation_defaults(string operand) =>
        Tool.Run($"DEFAULTS LIST(OUT) {operand}", []).ShouldReport(0, "ICE603I").Lines.Should().ContainMatch(" ZDPRINT *YES*");

    private static string[] Dds(string values) => [.. values.Split(' ').SelectMany(value => (string[])["--dd", value])];
}
