using Sortix.Tests.Languages.Jcl;
using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Utilities;

public sealed class IdcamsTests : Site
{
    [Theory]
    [InlineData(" DELETE NONE\n IF LASTCC = 8 THEN SET MAXCC = 0", 0)]
    [InlineData(" DELETE NONE\n IF LASTCC>8 THEN SET MAXCC=1\n ELSE SET MAXCC=2", 2)]
    [InlineData(
        " IF MAXCC EQ 0 -\n THEN DO /* A COMMENT\n OF TWO LINES */\n  SET LASTCC=3\n"
            + "    IF LASTCC ¬= 3 THEN\n  ELSE SET LASTCC=5\n END\n ELSE SET MAXCC=9",
        5
    )]
    [InlineData(" SET MAXCC=16\n SET MAXCC=0", 16)]
    [InlineData(" DELETE FARM.HE+\n    RD", 0)]
    [InlineData(" delete 'FARM.HERD' purge                                               00000100", 0)]
    [InlineData(" DELETE FARM.HERD CLUSTER", 8)]
    [InlineData(" DELETE FARM.HERD PRUGE", 12)]
    [InlineData(" DELETE ../X", 12)]
    [InlineData(" DELETE (FARM.HERD", 12)]
    [InlineData(" BLDINDEX IDS(A) ODS(B)\n SET MAXCC=0", 0)]
    [InlineData(" DEFINE GDG(NAME(G) LIMIT(1))\n DEFINE GDG(NAME(G) LIMIT(1))", 12)]
    [InlineData(" DEFINE GDG(NAME(G) LIMIT(1))\n DELETE G GDG\n LISTCAT ENT(G)", 4)]
    [InlineData(" LISTCAT ENTRIES(FARM.HERD) ALL", 0)]
    [InlineData(" PRINT INFILE(EMPTY) COUNT(1)", 4)]
    [InlineData(" REPRO INFILE(EMPTY) OUTFILE(OUT) COUNT(1)", 4)]
    [InlineData(" REPRO INFILE(EMPTY) OUTFILE(OUT)", 0)]
    [InlineData(" REPRO INDATASET(NONE) OUTFILE(OUT)", 12)]
    public void Commands_give_their_condition_codes(string commands, int code) =>
        Idcams(commands, "//EMPTY DD DUMMY\n//OUT DD SYSOUT=*").ShouldSucceed(code);

    [Theory]
    [InlineData("(A.B A.C)", "A.B.C", "LIB/M", "LIB/N")]
    [InlineData("A.*", "A.B.C", "LIB/M", "LIB/N")]
    [InlineData("A.** MASK", "LIB/M", "LIB/N")]
    [InlineData("LIB(M)", "A.B", "A.C", "A.B.C", "LIB/N")]
    [InlineData("LIB(*)", "A.B", "A.C", "A.B.C")]
    [InlineData("LIB", "A.B", "A.C", "A.B.C")]
    public void DELETE_takes_lists_patterns_and_members(string entries, params string[] left)
    {
        Work.Write("cat/A.B").Write("cat/A.C").Write("cat/A.B.C").Write("cat/LIB/M").Write("cat/LIB/N");

        Idcams($" DELETE {entries}").ShouldSucceed();

        Files.Should().BeEquivalentTo([.. left, "FARM.HERD", "FARM.HERD.dcb"]);
    }

    [Fact]
    public void A_group_with_generations_is_deleted_only_by_force()
    {
        Work.Write("cat/LOG.G0001V00");

        Idcams(" DELETE LOG GDG").ShouldSucceed(8);
        Idcams(" DELETE LOG GDG FORCE").ShouldSucceed();

        Files.Should().NotContain("LOG.G0001V00");
    }

    [Fact]
    public void ALTER_renames_a_data_set_with_its_attributes_and_lowers_a_limit()
    {
        Work.Write("cat/LOG.G0001V00").Write("cat/LOG.G0002V00");

        var outcome = Idcams(" ALTER FARM.HERD NEWNAME(ZOO.HERD)\n ALTER LOG LIMIT(1) SCRATCH\n LISTCAT LEVEL(ZOO) ALL").ShouldSucceed();

        outcome.Messages.Should().Contain("NONVSAM ------- ZOO.HERD  RECFM=FB,LRECL=8");
        Files.Should().BeEquivalentTo("ZOO.HERD", "ZOO.HERD.dcb", "LOG.G0002V00", ".LOG.gdg");
    }

    [Fact]
    public void REPRO_converts_between_fixed_and_variable_but_never_cuts()
    {
        Idcams(" REPRO IDS(FARM.HERD) OFILE(V)\n REPRO IFILE(V) ODS(FARM.HERD) SKIP(2)", "//V DD DSN=VAR,DISP=(,CATLG),RECFM=VB")
            .ShouldSucceed();
        Work.Bytes("cat/VAR").Should().Equal(Ebcdic.Variable(Herd));
        Work.Bytes("cat/FARM.HERD").Should().Equal(Ebcdic.Bytes("HEN  140"));

        Idcams(" REPRO IDS(FARM.HERD) OFILE(F)", "//F DD DSN=SHORT,DISP=(,CATLG),LRECL=4")
            .ShouldSucceed(12)
            .Messages.Should()
            .Contain("SRX231A");
    }

    [Theory]
    [InlineData("CHARACTER", "COW  007")]
    [InlineData("HEX", "C3D6E64040F0F0F7")]
    [InlineData("", "000000 C3D6E640 40F0F0F7                                                         *COW  007                        *")]
    public void PRINT_lists_records(string style, string line) =>
        Idcams($" PRINT IDS(FARM.HERD) SKIP(1) COUNT(1) {style}")
            .ShouldSucceed()
            .Messages.Should()
            .Contain($"RECORD SEQUENCE NUMBER - 2\n{line}\nIDC0005I NUMBER OF RECORDS PROCESSED WAS 1\n");

    private Outcome Idcams(string commands, string dds = "//*") => Run($"// EXEC PGM=IDCAMS\n{dds}\n//SYSIN DD *\n{commands}");
}
