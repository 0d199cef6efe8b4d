using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Dfsort.Outfil;

public sealed class OutfilTests
{
    private static readonly string[] Nine = ["1a", "2b", "3a", "4b", "5a", "6b", "7a", "8b", "9a"];

    [Theory]
    [InlineData("STARTREC=8", "8b 9a")]
    [InlineData("STARTREC=2,ENDREC=3", "2b 3a")]
    [InlineData("SAMPLE=4", "1a 5a 9a")]
    [InlineData("STARTREC=2,SAMPLE=(5,2)", "2b 3a 7a 8b")]
    [InlineData("INCLUDE=(2,1,CH,EQ,C'b'),ENDREC=5", "2b 4b")]
    [InlineData("OMIT=(2,1,CH,EQ,C'b'),ACCEPT=2", "1a 3a")]
    [InlineData("OMIT=NONE,ENDREC=1", "1a")]
    [InlineData("ACCEPT=1,BUILD=(2,1,/,1,1)", "a 1")]
    [InlineData("ACCEPT=1,BUILD=(/,2,1,2/,1,1,/)", " a  1 ")]
    [InlineData("ACCEPT=2,REPEAT=2,OUTREC=(2,1,SEQNUM,1,ZD)", "a1 a2 b3 b4")]
    [InlineData("ACCEPT=1,REPEAT=2,BUILD=(2,1,/,1,1)", "a a 1 1")]
    [InlineData("ACCEPT=2,OVERLAY=(3:C'!')", "1a! 2b!")]
    [InlineData("ACCEPT=2,FINDREP=(IN=C'b',OUT=C'bb')", "1a 2bb")]
    [InlineData("ACCEPT=1,PARSE=(%1=(ABSPOS=2,FIXLEN=1)),BUILD=(%1)", "a")]
    [InlineData("ACCEPT=2,IFTHEN=(WHEN=(2,1,CH,EQ,C'b'),BUILD=(1,1,/,C'x'))", "1a 2 x")]
    [InlineData("FILES=OUT,ACCEPT=1", "1a")]
    public void A_group_selects_and_reformats(string operands, string expected) =>
        Workspace.Sort($" OPTION COPY\n OUTFIL {operands}", Nine).ShouldSucceed().Lines.Should().Equal(expected.Split(' '));

    [Theory]
    [InlineData("SPLIT", "147", "258", "369")]
    [InlineData("SPLITBY=2", "1278", "349", "56")]
    [InlineData("SPLIT1R=2", "12", "34", "56789")]
    [InlineData("ENDREC=2", "12", "12", "12")]
    public void Records_are_dealt_to_FNAMES_and_then_FILES(string operand, params string[] expected)
    {
        using var work = Run($" OUTFIL FILES=(1,02),FNAMES=A,{operand}", "A", "SORTOF1", "SORTOF02");

        new[] { Numbers(work, "A"), Numbers(work, "SORTOF1"), Numbers(work, "SORTOF02") }.Should().Equal(expected);
    }

    [Fact]
    public void Save_ranges_and_a_group_without_a_name_work_together_in_any_order()
    {
        using var work = Run(
            """
             OUTFIL FNAMES=REST,SAVE
             OUTFIL STARTREC=2,ENDREC=3
             OUTFIL FNAMES=B,INCLUDE=(2,1,CH,EQ,C'b'),ACCEPT=3
             OUTFIL FNAMES=LATE,SAVE,STARTREC=8
            """,
            "REST",
            "SORTOUT",
            "B",
            "LATE"
        );

        (Numbers(work, "SORTOUT"), Numbers(work, "B"), Numbers(work, "REST"), Numbers(work, "LATE"))
            .Should()
            .Be(("23", "246", "15789", "89"));
    }

    [Fact]
    public void A_SORTOUT_that_no_group_names_gets_every_record()
    {
        using var work = Run(" OUTFIL FNAMES=A,ENDREC=1\n OUTFIL FNAMES=B,SAVE", "A", "B", "SORTOUT");

        (Numbers(work, "SORTOUT"), Numbers(work, "B")).Should().Be(("123456789", "23456789"));
    }

    [Theory]
    [InlineData(
        "dfsort",
        "ICE227I 0 SORTOUT  : DELETED = 7, REPORT = 1, DATA = 4",
        "ICE228I 0 SORTOUT  : TOTAL IN = 9, TOTAL OUT = 5",
        "IN: 9, OUT: 9"
    )]
    [InlineData("syncsort", "WER405I  SORTOUT  : DATA RECORDS OUT          4; TOTAL RECORDS OUT          5")]
    public void Each_file_has_its_counts(string dialect, params string[] messages) =>
        Workspace
            .Sort(" OPTION COPY\n OUTFIL ENDREC=2,BUILD=(1,1,/,2,1),HEADER1=('H')", Nine, "--dialect", dialect)
            .Messages.Should()
            .ContainAll(messages);

    [Theory]
    [InlineData("INCLUDE=NONE", 0, "ICE174I")]
    [InlineData("INCLUDE=NONE,NULLOFL=RC4,HEADER1=('H')", 4, "ICE174I")]
    [InlineData("INCLUDE=NONE,NULLOFL=RC16", 16, "ICE209A")]
    [InlineData("NOTMTOFL=RC4", 4, "SRX040I")]
    [InlineData("NOTMTOFL=RC16", 16, "SRX041A")]
    [InlineData("VTOF,BUILD=(1,1)", 0, "VTOF is not used")]
    [InlineData("VLTRIM=C' '", 0, "VLTRIM is not used")]
    [InlineData("BLKSIZE=800", 0, "ICE211I")]
    [InlineData("FNAMES=NOWHERE", 16, "ICE056A 0 deck:2:2: NOWHERE")]
    [InlineData("FNAME=SORTOUT", 16, "Did you mean FNAMES?")]
    [InlineData("SAVE,OMIT=ALL", 16, "ICE214A")]
    [InlineData("FTOV,VTOF,BUILD=(1,1)", 16, "ICE214A")]
    [InlineData("BUILD=(1,1),OVERLAY=(C'x')", 16, "ICE214A")]
    [InlineData("SPLIT,LINES=9", 16, "ICE232A")]
    [InlineData("STARTREC=3,ENDREC=2", 16, "ICE234A")]
    [InlineData("SAMPLE=1", 16, "ICE234A")]
    [InlineData("REPEAT=1", 16, "ICE234A")]
    [InlineData("BUILD=(/)", 16, "ICE126A")]
    [InlineData("FTOV,BUILD=(32752:16X)", 16, "ICE225A")]
    public void Findings_have_their_ids_and_return_codes(string operands, int returnCode, string message) =>
        Workspace.Sort($" OPTION COPY\n OUTFIL {operands}", Nine).ShouldSucceed(returnCode).Messages.Should().Contain(message);

    [Theory]
    [InlineData("VTOF,BUILD=(5,4)", "AB  CDEF")]
    [InlineData("CONVERT,VLFILL=C'*',BUILD=(X,6,3)", " B** DEF")]
    [InlineData("VLFILL=X'00',BUILD=(1,7)", "<00070000>AB<00><00070000>CDE")]
    [InlineData("BUILD=(1,4,C'=',6)", "<00060000>=B<00090000>=DEFF")]
    [InlineData("BUILD=(1,5,2/,1,4,6,1),ENDREC=1", "<00050000>A<00050000> <00050000>B")]
    [InlineData("VLTRIM=C'F',VLTRAIL=C';'", "<00070000>AB;<00080000>CDE;")]
    [InlineData("FINDREP=(INOUT=(C'A',C'AAA',C'F',C''))", "<00080000>AAAB<00070000>CDE")]
    public void Variable_records_change_length(string operands, string expected) =>
        Workspace
            .Sort($" OPTION COPY\n OUTFIL {operands}", Ebcdic.Variable("AB", "CDEFF"), "RECFM=VB,LRECL=20")
            .ShouldSucceed()
            .Output.Should()
            .Equal(Ebcdic.Bytes(expected));

    [Fact]
    public void FTOV_adds_an_RDW_and_VLTRIM_leaves_one_byte() =>
        Workspace
            .Sort(" OPTION COPY\n OUTFIL FTOV,VLTRIM=C' '", Ebcdic.Fixed(4, "AB", ""), "RECFM=FB,LRECL=4")
            .ShouldSucceed()
            .Output.Should()
            .Equal(Ebcdic.Variable("AB", " "));

    [Theory]
    [InlineData("ENDREC=1", "LRECL=5", 16, "ICE222A")]
    [InlineData("BUILD=(1,4)", "LRECL=3", 16, "ICE222A")]
    [InlineData("ENDREC=1", "LRECL=3", 0, "ICE171I")]
    [InlineData("LINES=9", "RECFM=FB", 16, "ICE224A")]
    [InlineData("FTOV", "RECFM=FB", 16, "ICE043A")]
    [InlineData("FTOV", "RECFM=VB,LRECL=6", 16, "ICE217A")]
    public void Stated_attributes_must_suit_the_records(string operands, string attributes, int returnCode, string message)
    {
        using var work = new Workspace().Write("in", Ebcdic.Bytes("WREN"));

        work.RunDeck($" OPTION COPY\n OUTFIL {operands}", "--sortin", "in,LRECL=4", "--sortout", $"out,{attributes}")
            .ShouldSucceed(returnCode)
            .Messages.Should()
            .Contain(message);
    }

    [Theory]
    [InlineData("BUILD=(1,1,SEQNUM,1,ZD,/,C'-',SEQNUM,1,ZD)", "a1 a2 -1 -2 b3 b4 -3 -4")]
    [InlineData(
        "IFTHEN=(WHEN=INIT,OVERLAY=(2:SEQNUM,1,ZD)),\n IFTHEN=(WHEN=NONE,BUILD=(1,2,/,SEQNUM,1,ZD,2,1))",
        "a1 a2 11 22 b3 b4 33 44"
    )]
    [InlineData("IFTHEN=(WHEN=INIT,OVERLAY=(2:SEQNUM,1,ZD)),\n IFTHEN=(WHEN=(2,1,ZD,EQ,2),BUILD=(1,2,/,C'+'))", "a1 a2 + b3 b4")]
    [InlineData("IFTHEN=(WHEN=GROUP,KEYBEGIN=(1,1),PUSH=(2:ID=1)),\n IFTHEN=(WHEN=NONE,BUILD=(1,2,/,2,1))", "a1 a1 1 1 b2 b2 2 2")]
    public void REPEAT_numbers_each_copy_of_a_record_that_has_several_lines(string operands, string expected) =>
        Workspace
            .Sort($" OPTION COPY\n OUTFIL REPEAT=2,\n {operands}", ["a", "b"])
            .ShouldSucceed()
            .Lines.Should()
            .Equal(expected.Split(' '));

    [Fact]
    public void IFTRAIL_passes_the_header_updates_the_trailer_and_ends_the_group() =>
        Workspace
            .Sort(
                """
                 OPTION COPY
                 OUTFIL OMIT=(1,1,CH,EQ,C'x'),OVERLAY=(4:C'!'),
                   IFTRAIL=(HD=YES,TRLID=(1,1,CH,EQ,C'T'),
                     TRLUPD=(3:COUNT+2=(M11,LENGTH=1),5:TOT=(2,2,ZD,M11,LENGTH=3)))
                """,
                ["Top", "a40", "x99", "b70", "T 9 999 end", "c01"]
            )
            .ShouldSucceed()
            .Lines.Should()
            .Equal("Top", "a40!", "b70!", "T 4 110 end");

    [Fact]
    public void If_one_output_fails_none_is_replaced()
    {
        using var work = new Workspace().Write("in", "1", "x").Write("a", "old a").Write("b", "old b");

        work.RunDeck(
                " OPTION COPY\n OUTFIL FNAMES=A\n OUTFIL FNAMES=B,BUILD=(1,1,CHANGE=(1,C'1',C'2'))",
                "--sortin",
                "in",
                "--dd",
                "A=a",
                "--dd",
                "B=b"
            )
            .ShouldFailWith("ICE212A", "Record 2");

        (work.Lines("a")[0], work.Lines("b")[0]).Should().Be(("old a", "old b"));
    }

    private static string Numbers(Workspace work, string file) => string.Concat(work.Lines(file).Select(line => line[0]));

    private static Workspace Run(string statements, params string[] dds)
    {
        var work = new Workspace().Write("in", Nine);
        work.RunDeck($" OPTION COPY\n{statements}", ["--sortin", "in", .. dds.SelectMany(dd => new[] { "--dd", $"{dd}={dd}" })])
            .ShouldSucceed();
        return work;
    }
}
