using System.Text;
using Sortix.Jobs;
using Sortix.Languages.Jcl;
using Sortix.Languages.Jcl.Expansion;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;
using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Jcl;

public sealed class CardTests : Site
{
    [Theory]
    [InlineData("\n", "")]
    [InlineData("\r\n", "\r\n\u001A")]
    [InlineData("\n", "\u001A")]
    [InlineData("                                                                                  \n", "\n//\nNOTES FOR THE OPERATOR\n")]
    public void A_member_is_read_however_it_was_saved(string lineEnd, string tail)
    {
        var jcl = """
            Prose before the job.
            //${JOB}   JOB ([account]),'Zoë',NOTIFY=%%USER,
            //* a comment within a statement, with € and Ж
            //         CLASS=A
            /*JOBPARM SYSAFF=*
            //JOBLIB   DD DSN=NOT.HERE,DISP=SHR
            //         DD DSN=NOR.HERE,DISP=SHR

            //s1       exec pgm=sort,region=0m    it's a remark                     00000700
            //STEPLIB  DD DSN=NOT.HERE,DISP=SHR    a remark that runs on well past the eightieth column of its card
            //SYSIN    DD *
            * Ж is in no EBCDIC code page of ours
              SORT FIELDS=(1,4,CH,A)
            //sortin   dd dsname=farm.herd,disp=shr,vol=ser=A1,unit=(SYSDA,2)      X
            //            the remark goes on
            //SORTOUT  DD SYSOUT=(,),OUTPUT=*.JES
            """;
        Work.Write("job.jcl", Encoding.UTF8.GetBytes(jcl.Replace("\n", lineEnd, StringComparison.Ordinal) + tail));

        Work.Run("jcl", "job.jcl", "--catalog", "cat").ShouldSucceed().Lines.Should().Equal("COW  007", "GOAT 012", "HEN  140");
    }

    [Fact]
    public void A_job_may_be_EBCDIC_card_images() =>
        Work.Write("job.jcl", Ebcdic.Fixed(80, Say("S1").Split('\n')))
            .Run("jcl", "job.jcl", "--catalog", "cat")
            .ShouldSucceed()
            .Lines.Should()
            .Equal("S1");

    [Theory]
    [InlineData("DATA\n//A JOB\n//* B\n/*", "//A JOB|//* B")]
    [InlineData("DATA,DLM='$$'\n/*\n//\n$$", "/*|//")]
    [InlineData("*,DLM=@@\n/* A\n@@", "/* A")]
    [InlineData("*,DLM=@@\nA", "A")]
    [InlineData("*\nA\n\nB\n//* ends it", "A||B")]
    [InlineData("*\nA\n// DD *\nB", "A|B")]
    public void In_stream_data_ends_where_its_DD_says(string dd, string expected) => Printed(Copy(dd)).Should().Equal(expected.Split('|'));

    [Fact]
    public void In_stream_data_past_column_80_needs_an_LRECL()
    {
        var line = new string('X', 90);

        Run(Copy($"*\n{line}")).ShouldSucceed(12).Messages.Should().ContainAll("job.jcl:3:81", "LRECL=");
        Printed(Copy($"*,LRECL=90\n{line}")).Should().Equal(line);
    }

    [Theory]
    [InlineData("  OPTION COPY,STOPAFT=1")]
    [InlineData("a stray note\n//SYSIN DD *\n  OPTION COPY,STOPAFT=1")]
    public void Loose_lines_are_SYSIN_unless_the_step_has_one(string tail) =>
        Printed($"//S EXEC PGM=SORT\n//SORTIN DD DSN=FARM.HERD,DISP=SHR\n//SORTOUT DD SYSOUT=*\n{tail}").Should().Equal("GOAT 012");

    [Fact]
    public void A_quoted_parameter_resumes_in_column_16() =>
        Printed(
                """
                //S        EXEC PGM=SORT,PARM='JP1"0123456789012345678901234567890123AB
                //             CD''E&&F"'
                //SORTIN   DD DSN=FARM.HERD,DISP=SHR
                //SORTOUT  DD SYSOUT=*
                //SYSIN    DD *
                  OPTION COPY,STOPAFT=1
                  OUTREC BUILD=(JP1)
                """
            )
            .Should()
            .Equal("0123456789012345678901234567890123ABCD'E&F");

    [Fact]
    public void Each_job_of_a_member_stands_alone() =>
        Run(
                $"""
                //ONE JOB
                {Say("A")}
                //
                {Say("DEAD")}
                //TWO JOB
                {Say("B", ",CONDD=EVEN")}
                //THREE JOB
                {Say("C", ",COND=(0,LE)")}
                """
            )
            .ShouldFailWith("Did you mean COND?", "null statement")
            .Lines.Should()
            .Equal("A", "C");

    [Theory]
    [InlineData("//D DD DSN=A.B,DIPS=SHR", "6:16")]
    [InlineData("//D DD DSN=A.B,\n//  DISP=(NEW,CATALOG)", "7:15")]
    [InlineData("//D DD DSN=A.B,DISP=(NEW", "6:25")]
    [InlineData("//D DD DSN=A.B,\n//E DD DUMMY", "6:15")]
    [InlineData("//D DD DSN=A.B,DSN=A.C", "6:16")]
    [InlineData("//D DD DSN=&HLQ..B", "--set HLQ=")]
    [InlineData("//D DD DSN=%%HLQ..B", "--set HLQ=")]
    [InlineData("//D DD DSN=[hlq].B", "--set HLQ=")]
    [InlineData("//D DD DSN=*.NONE.X", "refers to no earlier DD")]
    [InlineData("//D DD RECFM=XB", "RECFM cannot be")]
    [InlineData("//TOOLONGNAME DD DUMMY", "6:3")]
    [InlineData("// DD DUMMY", "has no name")]
    [InlineData("//D DDD DUMMY", "Did you mean DD?")]
    [InlineData("// IF RC = 0 THEN", "has no ENDIF")]
    [InlineData("// IF RC = THEN\n// ENDIF", "6:12")]
    [InlineData("// ELSE", "has no IF")]
    [InlineData("//P PROC", "has no PEND")]
    [InlineData("//X EXEC PGM=SORT,COND=(4,LT,LATER)", "No earlier step is named LATER")]
    [InlineData("//X EXEC NOPROC", "SYS1.PROCLIB")]
    [InlineData("// INCLUDE MEMBER=NONE", "was not found")]
    public void A_JCL_error_stops_the_job_before_its_first_step(string statement, string message) =>
        Run($"{Say("FIRST")}\n//S EXEC PGM=IEFBR14\n{statement}").ShouldFailWith(message).Lines.Should().BeEmpty();

    [Fact]
    public void A_DD_before_the_first_step_is_an_error() =>
        Run($"//J JOB\n//IN DD DUMMY\n{Say("S")}").ShouldFailWith("job.jcl:2:6", "belongs to no step");

    [Fact]
    public void An_error_in_a_deck_is_placed_in_the_job_file() =>
        Run("//S EXEC PGM=SORT\n//SORTIN DD DSN=FARM.HERD,DISP=SHR\n//SORTOUT DD DUMMY\n//SYSIN DD *\n  SORT FIELDS=(1,9,CH,A)")
            .ShouldFailWith("job.jcl:5:16");

    [Fact]
    public void A_job_expands_without_a_catalog_and_trusts_what_it_cannot_see()
    {
        var source = SourceText.From(
            "job.jcl",
            """
            // INCLUDE MEMBER=NAMES
            //A EXEC SITEPROC,X=1,PARM.GO=A
            //GO.IN DD DUMMY
            //B EXEC PGM=PAYROLL,COND=(0,NE,A.GO)
            //C EXEC PGM=SORT
            //SORTIN DD DSN=*.A.GO.OUT,DISP=SHR
            //SORTOUT DD DSN=&HLQ..OUT,DISP=SHR
            //SYSIN DD *
              OPTION COPY
            """
        );

        var job = JobExpander.Expand(source, new JclOptions(new RunSettings())).Single();

        job.Findings.HasErrors.Should().BeFalse();
        job.Steps.Select(step => step.Utility).Should().Equal(null, null, Utility.Sort);
        job.Steps[2]
            .Dds.Single(dd => dd.Name == "SYSIN")
            .Entries.Single()
            .Target.Should()
            .BeOfType<InStreamData>()
            .Which.Lines.Lines.Should()
            .Equal("  OPTION COPY");
    }
}
