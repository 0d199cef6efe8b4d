using System.Xml.Linq;

namespace Sortix.Tests.Languages.Jcl;

public sealed class ReportTests : Site
{
    private const string Pick = """
        //PICK EXEC PGM=SORT
        //SORTIN DD DSN=FARM.HERD,DISP=SHR
        //SORTOUT DD SYSOUT=*
        //SYSIN DD *
          OPTION COPY,SKIPREC=2
        """;

    [Fact]
    public void A_table_of_steps_closes_the_run() =>
        Run($"//NIGHT JOB\n{Pick}\n{Say("LATE", ",COND=ONLY")}")
            .ShouldSucceed()
            .Messages.Should()
            .MatchRegex(@"NIGHT +PICK +SORT +RC=0000 +3 +1 +\d+\.\d{3}\nNIGHT +LATE +IEBGENER +NOT RUN\n$");

    [Fact]
    public void JUnit_has_a_case_for_each_step_and_keeps_text_as_text()
    {
        Run($"//A<&\u0001> JOB\n{Pick}\n{Abend()}\n{Say("LATE")}\n//B JOB\n// EXEC", "--junit", "steps.xml").ShouldFailWith("S0C7");

        var cases = XDocument.Load(Work.PathOf("steps.xml")).Descendants("testcase").ToList();
        cases
            .Select(step => $"{step.Attribute("classname")!.Value} {step.Attribute("name")!.Value} {step.Elements().First().Name}")
            .Should()
            .Equal("A<&·> PICK system-out", "A<&·> BAD failure", "A<&·> LATE skipped", "B (job) failure");
        cases[1].Value.Should().Contain("SRX020A");
    }

    [Fact]
    public void JUnit_names_are_unique_where_steps_and_jobs_share_theirs()
    {
        Run($"//J JOB\n{Say("S")}\n{Say("S")}\n//J JOB\n{Say("S")}\n//K JOB\n{Say("S")}", "--junit", "steps.xml").ShouldSucceed();

        XDocument
            .Load(Work.PathOf("steps.xml"))
            .Descendants("testcase")
            .Select(step => $"{step.Attribute("classname")!.Value} {step.Attribute("name")!.Value}")
            .Should()
            .Equal("J S", "J S (2)", "J S (3)", "K S");
    }

    [Fact]
    public void The_spool_folder_keeps_each_SYSOUT_data_set()
    {
        var outcome = Run($"//../J JOB\n{Pick}", "--spool", "spool").ShouldSucceed();

        (outcome.Output.Length, outcome.Messages.Contains("ICE054I", StringComparison.Ordinal)).Should().Be((0, false));
        Work.Lines("spool/_J.001.PICK.SORTOUT.txt").Should().Equal("HEN  140");
        Work.Lines("spool/_J.001.PICK.SYSOUT.txt").Should().Contain(line => line.StartsWith("ICE054I", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("")]
    [InlineData(",RECFM=VBA,LRECL=125")]
    public void Messages_may_go_to_a_data_set(string attributes) =>
        Printed($"{Pick}\n//SYSOUT DD DSN=&&LOG,DISP=(,PASS){attributes}\n{Copy("DSN=&&LOG,DISP=OLD")}")
            .Should()
            .Contain(" ICE054I 0 RECORDS - IN: 3, OUT: 1");

    [Fact]
    public void A_quiet_run_prints_only_records() => Run(Pick, "--quiet").ShouldSucceed().Messages.Should().BeEmpty();

    [Fact]
    public void A_dry_run_shows_the_expanded_job_and_changes_nothing()
    {
        Work.Write("cat/LOG.G0004V00");

        Printed(
                "//J JOB\n// SET H=FARM\n//S EXEC PGM=IEFBR14\n//OLD DD DSN=&H..HERD,DISP=(OLD,DELETE)\n//NEW DD DSN=LOG(+1),DISP=(,CATLG)",
                "--dry-run"
            )
            .Should()
            .Equal(
                "JOB J",
                "  STEP S PGM=IEFBR14",
                $"    OLD      FARM.HERD DISP=(OLD,DELETE,DELETE) -> {Path.Join("cat", "FARM.HERD")}",
                $"    NEW      LOG(+1) DISP=(NEW,KEEP,KEEP) -> {Path.Join("cat", "LOG.G0005V00")}"
            );
        Files.Should().BeEquivalentTo("FARM.HERD", "FARM.HERD.dcb", "LOG.G0004V00");
    }
}
