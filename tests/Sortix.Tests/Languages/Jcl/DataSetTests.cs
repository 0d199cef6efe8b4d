using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Jcl;

public sealed class DataSetTests : Site
{
    private const string HerdDd = "DSN=FARM.HERD,DISP=SHR";

    [Theory]
    [InlineData("// EXEC PGM=IEFBR14\n//D DD DSN=FARM.COPY,DISP=(MOD,DELETE)")]
    [InlineData("// EXEC PGM=IDCAMS\n DELETE FARM.COPY\n SET MAXCC=0")]
    public void A_job_that_deletes_and_recreates_runs_twice(string deletion)
    {
        var jcl = $"{deletion}\n{Copy(HerdDd, "DSN=FARM.COPY,DISP=(,CATLG)")}";

        Run(jcl).ShouldSucceed();
        Run(jcl).ShouldSucceed();

        Work.Bytes("cat/FARM.COPY").Should().Equal(Work.Bytes("cat/FARM.HERD"));
        Files.Should().BeEquivalentTo("FARM.HERD", "FARM.HERD.dcb", "FARM.COPY", "FARM.COPY.dcb");
    }

    [Fact]
    public void NEW_never_replaces_a_data_set()
    {
        Run(Copy("*\nX", "DSN=FARM.HERD,DISP=(NEW,CATLG,DELETE)")).ShouldFailWith("SRX205A");

        Work.Bytes("cat/FARM.HERD").Should().Equal(Ebcdic.Fixed(8, Herd));
    }

    [Fact]
    public void A_missing_data_set_names_the_step_the_DD_and_the_path() =>
        Run("//LOOK EXEC PGM=IEFBR14\n//NEW DD DSN=A.B,DISP=(,CATLG)\n//IN DD DSN=FARM.HRD,DISP=SHR")
            .ShouldFailWith("Step LOOK, DD IN: FARM.HRD", Path.Join("cat", "FARM.HRD"), "Did you mean FARM.HERD?")
            .Messages.Should()
            .NotContain("A.B CATALOGED");

    [Fact]
    public void A_missing_member_is_an_abend()
    {
        Work.Write("cat/MY.LIB/A", "A");

        Run($"{Copy("DSN=MY.LIB(B),DISP=SHR")}\n{Say("NEXT")}").ShouldFailWith("DD SYSUT1: MY.LIB(B)", "S013").Lines.Should().BeEmpty();
    }

    [Fact]
    public void A_failed_step_keeps_old_data_and_catalogues_new_data_sets_empty()
    {
        Binary("OLD.ONE", 3, "OLD");

        Run(
                $"""
                // EXEC PGM=SORT
                //SORTIN DD {HerdDd}
                //A DD DSN=OLD.ONE,DISP=OLD
                //B DD DSN=NEW.ONE,DISP=(NEW,CATLG,DELETE),LRECL=8
                  SORT FIELDS=(1,1,CH,A),FILSZ=2
                  OUTFIL FNAMES=(A,B)
                """
            )
            .ShouldFailWith("ICE047A");

        Work.Bytes("cat/OLD.ONE").Should().Equal(Ebcdic.Bytes("OLD"));
        Work.Bytes("cat/NEW.ONE").Should().BeEmpty();
    }

    [Fact]
    public void An_abend_applies_the_abnormal_dispositions()
    {
        Run(Abend("//SORTOUT DD DSN=GONE,DISP=(,CATLG,DELETE)\n//DUMP DD DSN=KEPT,DISP=(,DELETE,CATLG)")).ShouldFailWith("S0C7");

        Files.Should().Contain("KEPT").And.NotContain("GONE");
    }

    [Fact]
    public void A_passed_data_set_is_kept_only_if_a_later_step_says_so()
    {
        Printed(
                $"""
                {Copy(HerdDd, "DSN=FARM.LOST,DISP=(,PASS)")}
                {Copy("DSN=FARM.LOST,DISP=(OLD,PASS)", "DSN=FARM.KEPT,DISP=(,PASS)")}
                {Copy("DSN=FARM.KEPT,DISP=(OLD,CATLG)", "DSN=&TEMP,DISP=(MOD,PASS)")}
                {Copy(HerdDd, "DSN=&&TEMP,DISP=(MOD,PASS)")}
                {Copy("DSN=&&TEMP,DISP=(OLD,DELETE)")}
                """
            )
            .Should()
            .Equal([.. Herd, .. Herd]);

        Files.Should().BeEquivalentTo("FARM.HERD", "FARM.HERD.dcb", "FARM.KEPT", "FARM.KEPT.dcb");
    }

    [Fact]
    public void An_existing_output_keeps_its_record_length()
    {
        Binary("SHORT", 3, "OLD");

        Run($"// EXEC PGM=SORT\n//SORTIN DD {HerdDd}\n//SORTOUT DD DSN=SHORT,DISP=OLD\n  OPTION COPY").ShouldSucceed();

        Work.Bytes("cat/SHORT").Should().Equal(Ebcdic.Bytes("GOACOWHEN"));
    }

    [Theory]
    [InlineData("")]
    [InlineData(",LRECL=8")]
    [InlineData(",RECFM=FB")]
    public void MOD_creates_a_data_set_like_its_first_records(string attributes)
    {
        var add = Copy(HerdDd, $"DSN=LOG,DISP=(MOD,CATLG){attributes}");

        Run($"{add}\n{add}").ShouldSucceed();

        Work.Bytes("cat/LOG").Should().Equal(Ebcdic.Fixed(8, [.. Herd, .. Herd]));
    }

    [Fact]
    public void MOD_refuses_records_of_another_length()
    {
        Run(Copy("*\nX", "DSN=FARM.HERD,DISP=MOD,LRECL=80")).ShouldSucceed(12);

        Work.Bytes("cat/FARM.HERD").Should().Equal(Ebcdic.Fixed(8, Herd));
    }

    [Theory]
    [InlineData("LIKE=FARM.HERD", "RECFM=FB,LRECL=8")]
    [InlineData("DCB=(FARM.HERD,LRECL=9)", "RECFM=FB,LRECL=9")]
    [InlineData("REFDD=*.MODEL", "RECFM=VBA,LRECL=125")]
    [InlineData("DCB=(*.MODEL,BLKSIZE=629)", "RECFM=VBA,LRECL=125,BLKSIZE=629")]
    [InlineData("DCB=(RECFM=F,BLKSIZE=40)", "RECFM=F,LRECL=40,BLKSIZE=40")]
    public void Attributes_come_from_a_model(string parameters, string expected)
    {
        Run($"// EXEC PGM=IEFBR14\n//MODEL DD DUMMY,RECFM=VBA,LRECL=125\n//D DD DSN=NEW.ONE,DISP=(,CATLG),{parameters}").ShouldSucceed();

        Work.Lines("cat/NEW.ONE.dcb").Should().Equal(expected);
    }

    [Fact]
    public void A_concatenation_takes_empty_files_and_unlike_variable_lengths_and_ends_at_DUMMY()
    {
        Work.Write("cat/V1", Ebcdic.Variable("AB"))
            .Write("cat/V1.dcb", "RECFM=VB,LRECL=6")
            .Write("cat/NONE", Array.Empty<byte>())
            .Write("cat/V2", Ebcdic.Variable("LONGER"))
            .Write("cat/V2.dcb", "RECFM=VB,LRECL=20");

        Printed(Copy("DSN=NONE,DISP=SHR\n// DD DSN=V1,DISP=SHR\n// DD DSN=V2,DISP=SHR\n// DD DSN=NULLFILE\n// DD DSN=V1,DISP=SHR"))
            .Should()
            .Equal("AB", "LONGER");
    }

    [Fact]
    public void Text_stays_text_from_step_to_step()
    {
        Work.Write("cat/NOTES", "one", "two");

        Run($"{Copy("DSN=NOTES,DISP=SHR", "DSN=&&T,DISP=(,PASS)")}\n{Copy("DSN=&&T,DISP=OLD", "DSN=COPY,DISP=(,CATLG),RECFM=FB,LRECL=10")}")
            .ShouldSucceed();

        Work.Lines("cat/COPY").Should().Equal("one", "two");
    }

    [Fact]
    public void Libraries_are_created_added_to_and_deleted_whole()
    {
        Printed(
                $"""
                // EXEC PGM=IEFBR14
                //D DD DSN=NEW.LIB,DISP=(,CATLG),SPACE=(TRK,(1,1,5)),RECFM=FB,LRECL=8
                {Copy(HerdDd, "DSN=NEW.LIB(A),DISP=SHR")}
                {Copy(HerdDd, "DSN=&&LIB(B),DISP=(,PASS)")}
                {Copy("DSN=&&LIB(B),DISP=OLD", "DSN=OTHER.LIB(C),DISP=(,CATLG)")}
                """
            )
            .Should()
            .BeEmpty();

        Printed(Copy("DSN=NEW.LIB(A),DISP=(OLD,DELETE)\n// DD DSN=OTHER.LIB(C),DISP=SHR")).Should().Equal([.. Herd, .. Herd]);
        Files.Should().NotContain(file => file.StartsWith("NEW.LIB", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("(-00)", "C")]
    [InlineData("(-2)", "A")]
    [InlineData("", "C", "B", "A")]
    [InlineData(",GDGORDER=FIFO", "A", "B", "C")]
    public void Generation_numbers_go_round_from_9999(string suffix, params string[] expected)
    {
        Work.Write("cat/LOG.G9998V00", "A").Write("cat/LOG.G9999V00", "B").Write("cat/LOG.G0001V00", "C");

        Printed(Copy($"DISP=SHR,DSN=LOG{suffix}")).Should().Equal(expected);
    }

    [Theory]
    [InlineData("SCRATCH", "LOG.G0002V00", "LOG.G0003V00")]
    [InlineData("SCRATCH EMPTY", "LOG.G0003V00")]
    [InlineData("NOSCRATCH", ".LOG.G0001V00", "LOG.G0002V00", "LOG.G0003V00")]
    public void Generations_past_the_limit_roll_off(string rules, params string[] expected)
    {
        var add = Copy(HerdDd, "DSN=LOG(+01),DISP=(,CATLG),DCB=SYS1.MODEL");

        Run($"//A JOB\n// EXEC PGM=IDCAMS\n DEF GDG(NAME(LOG) LIM(2) {rules})\n{add}\n//B JOB\n{add}\n//C JOB\n{add}").ShouldSucceed();

        Files.Where(file => file.EndsWith("V00", StringComparison.Ordinal)).Should().BeEquivalentTo(expected);
    }

    [Theory]
    [InlineData("ICETOOL")]
    [InlineData("SYNCTOOL")]
    public void A_step_reads_back_what_it_has_written(string program) =>
        Printed(
                $"""
                // EXEC PGM={program}
                //IN DD {HerdDd}
                //WORK DD DSN=&&WORK,DISP=(MOD,PASS)
                //OUT DD SYSOUT=*
                //TOOLIN DD *
                  COPY FROM(IN) TO(WORK,OUT)
                  COPY FROM(IN) TO(WORK)
                  SELECT FROM(WORK) TO(OUT) ON(1,4,CH) LASTDUP
                """
            )
            .Should()
            .Equal([.. Herd, "COW  007", "GOAT 012", "HEN  140"]);

    [Fact]
    public void A_generation_needs_a_base() => Run(Copy(HerdDd, "DSN=LOG(+1),DISP=(,CATLG)")).ShouldFailWith("DEFINE GDG");

    [Fact]
    public void PATH_reaches_a_mounted_folder()
    {
        Work.Write("unix/in.txt", "one");
        const string Out = "PATH='/u/prod/out.txt',PATHOPTS=(OWRONLY,OCREAT,OAPPEND)";

        Run(
                $"{Copy("PATH='/u/prod/in.txt',PATHDISP=DELETE", Out)}\n{Copy("*\nTWO", $"FILEDATA=TEXT,\n// {Out}")}",
                "--mount",
                "/u/prod=unix"
            )
            .ShouldSucceed();

        Work.Lines("unix/out.txt").Should().Equal("one", "TWO");
        Directory.GetFiles(Work.PathOf("unix")).Should().ContainSingle();
    }
}
