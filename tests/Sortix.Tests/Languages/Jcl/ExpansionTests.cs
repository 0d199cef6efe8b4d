namespace Sortix.Tests.Languages.Jcl;

public sealed class ExpansionTests : Site
{
    private const string Show = """
        //SHOW PROC HLQ=FARM,IN=&HLQ..HERD
        //ONE EXEC PGM=SORT,PARM='STOPAFT=1'
        //SORTIN DD DSN=&IN,DISP=SHR
        //SORTOUT DD SYSOUT=*
        //SYSIN DD *
          OPTION COPY
        //TWO EXEC PGM=SORT,PARM='SKIPREC=2'
        //SORTIN DD DSN=*.ONE.SORTIN,DISP=SHR
        //SORTOUT DD SYSOUT=*
        //SYSIN DD *
          OPTION COPY
        // PEND
        """;

    [Theory]
    [InlineData("", "GOAT 012|HEN  140")]
    [InlineData(",PARM='STOPAFT=2'", "GOAT 012|COW  007|GOAT 012|COW  007|HEN  140")]
    [InlineData(",PARM.TWO=(SKIPREC=1,'STOPAFT=1')", "GOAT 012|COW  007")]
    [InlineData(",COND.TWO=(0,EQ,ONE)", "GOAT 012")]
    [InlineData(",HLQ=ZOO", "EMU")]
    [InlineData("\n//SORTIN DD DSN=ZOO.HERD", "EMU")]
    [InlineData("\n//TWO.SORTIN DD\n// DD DSN=ZOO.HERD,DISP=SHR", "GOAT 012|HEN  140|EMU")]
    [InlineData("\n//TWO.SORTOUT DD DUMMY\n//ONE.SYSIN DD *\n SORT FIELDS=COPY\n INREC BUILD=(1,2)", "GO")]
    [InlineData("\n//TWO.DFSPARM DD *\n INREC BUILD=(1,2)", "GOAT 012|HE")]
    public void A_call_overrides_symbols_parameters_and_DDs(string overrides, string expected)
    {
        Binary("ZOO.HERD", 8, "EMU");

        Printed($"{Show}\n//GO EXEC SHOW{overrides}").Should().Equal(expected.Split('|'));
    }

    [Fact]
    public void An_override_of_DCB_keeps_the_subparameters_that_it_does_not_name()
    {
        Run(
                """
                //P PROC
                //S EXEC PGM=IEFBR14
                //D DD DUMMY,DISP=(,CATLG),DCB=(RECFM=VB,LRECL=50,BLKSIZE=500)
                // PEND
                // EXEC P
                //S.D DD DSN=NEW.ONE,DCB=(LRECL=60,BLKSIZE=)
                """
            )
            .ShouldSucceed();

        Work.Lines("cat/NEW.ONE.dcb").Should().Equal("RECFM=VB,LRECL=60");
    }

    [Fact]
    public void An_error_in_a_library_procedure_names_its_line_and_the_calls()
    {
        Work.Write("cat/SYS1.PROCLIB/INNER", "//S EXEC PGM=IEFBR14", "//D DD DSN=&N..X,DISP=SHR")
            .Write("cat/MY.LIB/OUTER", "//OUTER PROC", "//IN EXEC INNER,N=1");

        Run("// JCLLIB ORDER=('NO.LIB',MY.LIB)\n//GO EXEC OUTER").ShouldFailWith("INNER:2:8", "'1.X'", "OUTER:2:6", "job.jcl:2:6");
    }

    [Fact]
    public void A_symbol_that_the_procedure_does_not_know_is_an_error() =>
        Run($"{Show}\n//GO EXEC SHOW,HQL=ZOO").ShouldFailWith("does not use the symbol HQL");

    [Fact]
    public void A_procedure_that_calls_itself_is_an_error() =>
        Run("//P PROC\n// EXEC P\n// EXEC P\n// PEND\n// EXEC P").ShouldFailWith("nested over 15");

    [Theory]
    [InlineData("SORT")]
    [InlineData("SORTD,CYL=5")]
    [InlineData("PROC=SORT64K")]
    public void The_stock_procedures_need_no_library(string call) =>
        Printed(
                $"//S EXEC {call}\n//SORT.SORTIN DD DSN=FARM.HERD,DISP=SHR\n//SORTOUT DD SYSOUT=*\n  SORT FIELDS=(6,3,ZD,D),STOPAFT=2",
                "--alias",
                "SORT64K=SORT"
            )
            .Should()
            .Equal("GOAT 012", "COW  007");

    [Theory]
    [InlineData("", "&A &LYR4 &SYSUID", "&A &LYR4 &SYSUID")]
    [InlineData(",SYMBOLS=JCLONLY", "&A.X,&B,&EARLY,&LYR4,&SYSUID", "1X,IT'S 1,&EARLY,&LYR4,ANNA")]
    [InlineData(",SYMBOLS=(EXECSYS,LOG)", "&A,&LYR4,&JOBNAME", "1,2024,NIGHT")]
    [InlineData(",SYMBOLS=JCLONLY", "&A   X &B Y", "1    X IT'S 1 Y")]
    public void Symbols_reach_in_stream_data_as_SYMBOLS_says(string symbols, string line, string expected) =>
        Printed(
                $"//NIGHT JOB USER=ANNA\n// SET EARLY=0\n// EXPORT SYMLIST=*\n// SET A=1,B='IT''S &A'\n{Copy($"*{symbols}\n{line}")}",
                "--now",
                "2024-02-29"
            )
            .Should()
            .Equal(expected);

    [Theory]
    [InlineData("&HLQ..D&LYYMMDD", "TEST.D240229")]
    [InlineData("&SYSUID..Y&LYR4(3:2).A", "BEN.Y24A")]
    [InlineData("%%HLQ..A", "TEST.A")]
    [InlineData("${HLQ}.A", "TEST.A")]
    [InlineData("[hlq].A&NULL", "TEST.A")]
    public void The_command_line_gives_symbols_and_placeholders(string name, string expected)
    {
        Run(
                $"//J JOB USER=ANNA\n// SET HLQ=PROD,NULL=\n// EXEC PGM=IEFBR14\n//D DD DISP=(,CATLG),DSN={name}",
                "--set",
                "hlq=TEST",
                "--set",
                "SYSUID=BEN",
                "--now",
                "2024-02-29"
            )
            .ShouldSucceed();

        Files.Should().Contain(expected);
    }

    [Fact]
    public void An_INCLUDE_group_may_hold_the_DDs_of_a_step()
    {
        Binary("SYS1.PROCLIB/DDS", 80, "//SYSUT1 DD DDNAME=INPUT", "//SYSUT2 DD SYSOUT=*", "//SYSIN DD DDNAME=CARDS");

        Printed("// EXEC PGM=ICEGENER\n// INCLUDE MEMBER=DDS\n//INPUT DD DSN=FARM.HERD,DISP=SHR").Should().Equal(Herd);
    }
}
