namespace Sortix.Tests.Languages.Jcl;

public sealed class FlowTests : Site
{
    [Theory]
    [InlineData("(04,LT)", true)]
    [InlineData("(0,NE)", false)]
    [InlineData("(4,EQ,ZERO)", true)]
    [InlineData("((8,LE),(4,GE,FOUR))", false)]
    [InlineData("(0,LE,NEVER)", true)]
    [InlineData("EVEN", true)]
    [InlineData("((8,EQ),ONLY)", false)]
    public void COND_bypasses_a_step_when_a_test_is_true(string cond, bool runs) =>
        Run($"{Give("ZERO", 0)}\n{Give("FOUR", 4)}\n{Say("NEVER", ",COND=ONLY")}\n{Say("S", $",COND={cond}")}")
            .ShouldSucceed(4)
            .Lines.Should()
            .Equal(runs ? ["S"] : []);

    [Theory]
    [InlineData("RC=4", true)]
    [InlineData("(ZERO.RC ¬= 0)", false)]
    [InlineData("(ZERO.RC^=0 | FOUR.RC>=4)", true)]
    [InlineData("RC = 4 OR RC = 0 AND RC = 8", false)]
    [InlineData("RC = 4 OR (RC = 0 &\n//* a comment\n//   RC = 8)", true)]
    [InlineData("NOT (RC NG 3)", true)]
    [InlineData("NEVER.RC = 0", false)]
    [InlineData("¬NEVER.RUN & FOUR.RUN", true)]
    [InlineData("NEVER.RUN = FALSE", true)]
    [InlineData("ABEND", false)]
    [InlineData("FOUR.¬ABEND", true)]
    public void IF_chooses_a_clause(string test, bool isTrue) =>
        Run(
                $"{Give("ZERO", 0)}\n{Give("FOUR", 4)}\n{Say("NEVER", ",COND=ONLY")}\n"
                    + $"// IF {test} THEN remark\n{Say("YES")}\n// ELSE\n{Say("NO")}\n// ENDIF"
            )
            .ShouldSucceed(4)
            .Lines.Should()
            .Equal(isTrue ? "YES" : "NO");

    [Fact]
    public void IF_is_decided_once_for_all_its_steps() =>
        Run($"// IF RC = 0 THEN\n{Give("A", 8)}\n{Say("B")}\n// ELSE\n{Say("C")}\n// ENDIF").ShouldSucceed(8).Lines.Should().Equal("B");

    [Fact]
    public void A_step_of_a_procedure_is_named_through_its_call() =>
        Run(
                $"""
                //P PROC
                {Give("S", 0)}
                // PEND
                //A EXEC P
                //S.SYSIN DD *
                 SET MAXCC=8
                //B EXEC P
                {Say("AFTERA", ",COND=(0,NE,A.S)")}
                {Say("AFTERB", ",COND=(0,NE,B.S)")}
                """
            )
            .ShouldSucceed(8)
            .Lines.Should()
            .Equal("AFTERB");

    [Fact]
    public void COND_on_the_job_ends_it() =>
        Run($"//J JOB COND=(4,LT)\n{Give("A", 4)}\n{Say("B")}\n{Give("C", 8)}\n{Say("D", ",COND=EVEN")}")
            .ShouldSucceed(8)
            .Lines.Should()
            .Equal("B");

    [Fact]
    public void After_an_abend_only_steps_that_ask_for_it_run() =>
        Run(
                $"""
                {Abend()}
                {Say("PLAIN")}
                {Say("EVEN", ",COND=EVEN")}
                {Say("ONLY", ",COND=ONLY")}
                // IF RC >= 0 THEN
                {Say("BYCODE")}
                // ENDIF
                // IF BAD.ABENDCC = S0C7 THEN
                {Say("BYABEND")}
                // ENDIF
                """
            )
            .ShouldFailWith("ABEND S0C7")
            .Lines.Should()
            .Equal("EVEN", "ONLY", "BYABEND");

    [Theory]
    [InlineData("RESTART=B", "B")]
    [InlineData("TYPRUN=SCAN")]
    public void The_JOB_statement_says_where_to_start(string parameter, params string[] expected) =>
        Printed($"//J JOB {parameter}\n{Say("A")}\n{Say("B")}").Should().Equal(expected);

    [Fact]
    public void Unknown_programs_are_all_listed_before_the_first_step() =>
        Run($"{Say("A")}\n//B EXEC PGM=PAYROLL\n//C EXEC PGM=IKJEFT01")
            .ShouldFailWith("--program PAYROLL=", "--skip IKJEFT01")
            .Lines.Should()
            .BeEmpty();

    [Theory]
    [InlineData("--skip payroll --skip DB2PROC", "A", "D")]
    [InlineData("--skip B --skip C --skip A", "D")]
    [InlineData("--step A", "A")]
    [InlineData("--step IEBGENER", "A", "D")]
    public void A_step_that_is_left_out_needs_nothing_and_counts_as_0(string options, params string[] expected) =>
        Printed(
                $"{Say("A")}\n//B EXEC PGM=PAYROLL\n//IN DD DSN=NOT.HERE,DISP=SHR\n//C EXEC DB2PROC\n//GO.IN DD DUMMY\n"
                    + $"// IF B.RC=0 & C.GO.RC=0 THEN\n{Say("D")}\n// ENDIF",
                options.Split(' ')
            )
            .Should()
            .Equal(expected);

    [Fact]
    public void A_step_option_that_names_nothing_is_an_error() => Run(Say("LOAD"), "--step", "LAOD1").ShouldFailWith("--step LAOD1");

    [Theory]
    [InlineData("ICEMAN")]
    [InlineData("DFSORT")]
    [InlineData("SYNCSORT")]
    [InlineData("IERRCO00")]
    [InlineData("SORT07")]
    public void The_sort_has_many_names(string program) =>
        Printed(
                $"// EXEC PGM={program},PARM='MSG=AP,CORE=MAX'\n//SORTIN DD DSN=FARM.HERD,DISP=SHR\n//SORTOUT DD SYSOUT=*\n  OPTION COPY",
                "--alias",
                "SORT07=SORT"
            )
            .Should()
            .Equal(Herd);
}
