using Sortix.Tests.Engine.Exits;
using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Jcl;

/// <summary>Steps that run what the real compilers build, and how their ends are told apart.</summary>
public sealed class CompiledProgramTests : Site
{
    private const string Direct = "OWN=./own";

    private static readonly string Job = $"""
        //OWN EXEC PGM=OWN
        //OUT DD DSN=FARM.HERD,DISP=OLD
        //NEW DD DSN=FARM.NEW,DISP=(NEW,CATLG,DELETE)
        {Say("LATER")}
        """;

    [SkippableTheory]
    [InlineData("OPEN INPUT ABSENT-FILE.", "U4038", "status = 35")]
    [InlineData("MOVE 9 TO N. MOVE 'A' TO ITEM-X(N).", "U4038", "subscript")]
    [InlineData("MOVE 'AB' TO RAW. ADD N TO N.", "S0C7", "not numeric")]
    [InlineData("CALL 'NOWHERE'.", "S806", "NOWHERE")]
    [InlineData("DISPLAY 'X' UPON SYSERR NO ADVANCING. OPEN INPUT ABSENT-FILE.", "U4038", "status = 35")]
    [InlineData("CALL 'raise' USING BY VALUE 11.", "S0C4", "SIGSEGV")]
    [InlineData("CALL 'raise' USING BY VALUE 8.", "S0C9", "SIGFPE")]
    [InlineData("CALL 'raise' USING BY VALUE 15.", "S222", "SIGTERM")]
    [InlineData("CALL 'raise' USING BY VALUE 9.", "S222", "signal 9")]
    public void A_run_time_error_of_cobol_is_an_abend(string fault, string code, string cause)
    {
        Cobol($"WRITE R FROM 'HALF'. {fault}");

        ShouldAbend(["--program", Direct], code, cause);
    }

    [SkippableTheory]
    [InlineData("./own 2>&1")]
    [InlineData("./own || exit 8")]
    public void A_wrapper_does_not_hide_the_error(string script)
    {
        Cobol("WRITE R FROM 'HALF'. OPEN INPUT ABSENT-FILE.");

        ShouldAbend(Own(script), "U4038", "status = 35");
    }

    [SkippableTheory]
    [InlineData("echo 'Fortran runtime error: End of file' >&2; exit 2", "U4038", "End of file")]
    [InlineData("echo 'Error termination. Backtrace:' >&2; exit 3", "U4038", "in Fortran")]
    [InlineData("echo 'Traceback (most recent call last):' >&2; exit 1", "U4038", "in Python")]
    [InlineData("echo 'own: error while loading shared libraries: libcob.so.4' >&2; exit 127", "S806", "libcob.so.4")]
    [InlineData("echo 'IndentationError: unexpected indent' >&2; exit 1", "U4038", "unexpected indent")]
    [InlineData("echo \"/usr/bin/python3: can't open file 'own.py'\" >&2; exit 2", "S806", "own.py")]
    [InlineData("echo 'Exception in thread \"main\" java.lang.RuntimeException' >&2; exit 1", "U4038", "RuntimeException")]
    [InlineData("echo 'Error: Could not find or load main class Own' >&2; exit 1", "S806", "class Own")]
    [InlineData("echo 'Node.js v20.20.2' >&2; exit 1", "U4038", "in Node.js")]
    [InlineData("echo 'Error 41 running \"own.rexx\", line 1: Bad arithmetic conversion' >&2; exit 215", "U4038", "Bad arithmetic")]
    [InlineData("\nif then", "U4038", "yntax error")]
    [InlineData("bash -c 'if then'", "U4038", "syntax error")]
    [InlineData("sh -c 'kill -KILL $$'; exit $?", "S222", "signal 9")]
    [InlineData(@"printf '\301\0\302\0\303\0\304\0\305' > $DD_OUT", "S002", "the 9 bytes")]
    public void Other_deaths_and_a_partial_record_are_abends_too(string ending, string code, string cause) =>
        ShouldAbend(Own($"echo half > $DD_OUT; echo half > $DD_NEW; {ending}"), code, cause);

    [SkippableTheory]
    [InlineData(1)]
    [InlineData(11)]
    public void A_programs_own_return_code_is_no_abend_even_after_a_warning(int code)
    {
        Cobol($"WRITE R FROM 'WHOLE'. MOVE {code} TO RETURN-CODE.");

        var outcome = Run(Job, "--program", Direct).ShouldSucceed(code);

        outcome.Lines.Should().Equal("LATER");
        outcome.Messages.Should().Contain("implicit CLOSE");
        Work.Bytes("cat/FARM.HERD").Should().Equal("WHOLE   "u8.ToArray());
    }

    [SkippableTheory]
    [InlineData("0", ",RECFM=VB,LRECL=12")]
    [InlineData("1", ",RECFM=VB,LRECL=12")]
    [InlineData("2", ",RECFM=VB,LRECL=12")]
    [InlineData("3", ",RECFM=VB,LRECL=12")]
    [InlineData("0", "")]
    public void Variable_records_of_gnucobol_are_recognized_and_added_to(string format, string dcb)
    {
        Cobol("MOVE 5 TO N. WRITE R FROM 'PEARS'. MOVE 3 TO N. WRITE R FROM 'FIG'.", "RECORD VARYING 1 TO 8 DEPENDING ON N");
        Work.Environment["COB_VARSEQ_FORMAT"] = format;
        var step = $"// EXEC PGM=OWN\n//OUT DD DSN=FRUIT,DISP=(MOD,CATLG){dcb}";

        Printed($"{step}\n{step}\n{Copy("DSN=FRUIT,DISP=SHR")}", "--program", Direct, "--charset", "ascii")
            .Should()
            .Equal("PEARS", "FIG", "PEARS", "FIG");
    }

    [SkippableFact]
    public void The_death_of_an_exit_is_an_abend_of_its_sort()
    {
        Work.WithCobol("DYING", "CALL 'NOWHERE'.");
        var job = $"""
            // EXEC PGM=SORT
            //SORTIN DD DSN=FARM.HERD,DISP=SHR
            //SORTOUT DD DSN=FARM.NEW,DISP=(NEW,CATLG,DELETE)
            //SYSIN DD *
              OPTION COPY
              MODS E15=(DYING,4096,,C)
            {Say("LATER")}
            """;

        Run(job, "--exitlib", "lib").ShouldFailWith("ABEND U4038", "NOWHERE", "NOT RUN");
        Files.Should().NotContain("FARM.NEW");
    }

    [SkippableTheory]
    [InlineData("cp -p")]
    [InlineData("mv")]
    public void An_output_that_has_the_time_and_length_of_an_input_is_kept(string command)
    {
        Work.Write("cat/A.IN", "new").Write("cat/A.OUT", "old");

        Run("// EXEC PGM=OWN\n//IN DD DSN=A.IN,DISP=SHR\n//OUT DD DSN=A.OUT,DISP=OLD", Own($"{command} $DD_IN $DD_OUT")).ShouldSucceed();

        Work.Lines("cat/A.OUT").Concat(Work.Lines("cat/A.IN")).Should().Equal("new", "new");
    }

    private void ShouldAbend(string[] program, string code, string cause)
    {
        Run(Job, [.. program, "--junit", "steps.xml"]).ShouldFailWith($"ABEND {code}", "NOT RUN").Output.Should().BeEmpty();

        Work.Bytes("cat/FARM.HERD").Should().Equal(Ebcdic.Fixed(8, Herd));
        Files.Should().NotContain("FARM.NEW");
        string.Join('\n', Work.Lines("steps.xml")).Should().ContainAll("failures=\"1\"", cause);
    }

    /// <summary>Builds <c>own</c>, which opens OUT, runs the statements, and ends without closing it.</summary>
    private void Cobol(string statements, string recordClause = "")
    {
        Work.Write(
            "own.cob",
            $"""
            IDENTIFICATION DIVISION. PROGRAM-ID. OWN.
            ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
                SELECT WRITTEN ASSIGN TO 'OUT'. SELECT ABSENT-FILE ASSIGN TO 'ABSENT'.
            DATA DIVISION. FILE SECTION.
                FD WRITTEN {recordClause}. 01 R PIC X(8).
                FD ABSENT-FILE. 01 UNREAD PIC X.
            WORKING-STORAGE SECTION.
                01 N PIC 99. 01 RAW REDEFINES N PIC XX. 01 ITEMS. 02 ITEM-X PIC X OCCURS 3.
            PROCEDURE DIVISION.
                OPEN OUTPUT WRITTEN. {statements}
                GOBACK.

            """
        );
        Outside.Run(Work.PathOf(""), "cobc", "-x", "-free", "-debug", "own.cob");
    }
}
