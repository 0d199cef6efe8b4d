using Sortix.DataSets.Media;
using Sortix.Tests.Faults;

namespace Sortix.Tests.DataSets.Files;

/// <summary>An operation's outputs are all in place and on their way to the disk, or all as they were.</summary>
public sealed class ReplacementTests : FileScripts
{
    private const string Renames = "rename,renameat,renameat2";

    [SkippableFact]
    public void A_file_from_another_file_system_is_copied_without_a_name_that_a_kill_would_leave()
    {
        const string Elsewhere = "/proc/version";
        Skip.IfNot(File.Exists(Elsewhere), "There is no /proc.");
        using var replacement = ReplacementFile.Begin(Work.PathOf("out"), append: false);

        replacement.Adopt(Elsewhere);

        ShouldHaveNoHiddenFiles();
        replacement.Complete(sync: false);
        Work.Lines("out").Should().Equal(File.ReadAllLines(Elsewhere));
    }

    [SkippableTheory]
    [InlineData("error=EIO:when=1")]
    [InlineData("error=ENOSPC:when=2")]
    public void A_failed_flush_of_the_file_or_its_folder_keeps_the_only_copy(string how)
    {
        Work.Script($"{Failing("fsync", how)} {Copy} -e \"OUTREC BUILD=(C'x')\" --sortin out --sortout out").ShouldFailWith("ICE061A");

        Work.Lines("out").Should().Equal("old");
        ShouldHaveNoHiddenFiles();
    }

    [SkippableTheory]
    [InlineData("--sortout - --sync > copy", 16)]
    [InlineData("--sortout - > copy", 0)]
    [InlineData("--sortin - --sortout out < out", 16)]
    [InlineData("--sortout out,DISP=MOD", 16)]
    [InlineData("--sortout fresh,DISP=MOD", 0)]
    public void A_redirected_file_is_flushed_as_a_named_one_is(string rest, int returnCode) =>
        Work.Script($"{Failing("fsync", "error=EIO")} {Copy} --sortin in {rest}").ShouldSucceed(returnCode);

    [SkippableTheory]
    [InlineData("out", "old")]
    [InlineData("fresh", null)]
    public void A_failed_close_is_a_failed_write(string output, string? content)
    {
        // A first run finds which close is the output's: the one after it is given a name.
        var job = $"{Copy} --threads 1 --sortin in --sortout {output}";
        var failing = Failing("close", "error=EDQUOT:when=$((before + 1))");

        Work.Script(
                $"""
                strace -qq -o trace -e trace=close,linkat {job}; before=$(sed '/^linkat/,$d' trace | grep -c ^close)
                rm -f fresh; echo old > out; {failing} {job}
                """
            )
            .ShouldFailWith("Disk quota exceeded");

        (Work.Exists(output) ? Work.Lines(output)[0] : null).Should().Be(content);
        ShouldHaveNoHiddenFiles();
    }

    [SkippableTheory]
    [InlineData("--sortout - > late", 16)]
    [InlineData("--sortout out --stats late,DISP=MOD", 20)]
    [InlineData("--sortout out --sysout late", 20)]
    public void So_is_that_of_a_file_which_is_written_in_place(string rest, int returnCode) =>
        Work.Script($"touch late; {Failing("close", "error=EDQUOT", "-P $PWD/late")} {Copy} --sortin in {rest}").ShouldSucceed(returnCode);

    [SkippableTheory]
    [InlineData("out", true)]
    [InlineData("out", false)]
    [InlineData("fresh", true)]
    public void If_the_last_output_cannot_be_put_in_place_the_first_goes_back(string first, bool hasLinks)
    {
        Work.Write("b", "old");
        var renamesBefore = (first == "out" ? 1 : 0) + (hasLinks ? 0 : 2);
        var withoutLinks = hasLinks ? "" : $"-e trace={Renames},linkat -e inject=linkat:error=EPERM:when=2+2";

        Work.Script($"{Failing(Renames, $"error=EBUSY:when={renamesBefore + 1}")} {withoutLinks} {CopyToAAndB} --dd A={first} --dd B=b")
            .ShouldFailWith("Cannot write b: Device or resource busy");

        Work.Lines("out").Concat(Work.Lines("b")).Should().Equal("old", "old");
        Work.Exists("fresh").Should().BeFalse();
        ShouldHaveNoHiddenFiles();
    }

    [SkippableFact]
    public void An_output_that_cannot_go_back_is_named_with_the_place_of_its_old_content()
    {
        Work.Write("b", "old");

        Work.Script($"{Failing(Renames, "error=EIO:when=2+")} {CopyToAAndB} --dd A=out --dd B=b")
            .ShouldFailWith("SRX026A", "out (the old one is");

        Printed("cat .sortix-*").Should().Equal("old");
    }

    [SkippableFact]
    public void Whichever_rename_fails_a_step_changes_all_of_its_data_sets_or_none()
    {
        WriteCopyJob("DSN=A.OLD,DISP=OLD,LRECL=9", "DSN=A.NEW,DISP=(NEW,CATLG)", "DSN=A.LIB(M),DISP=SHR", "DSN=A.GONE,DISP=(OLD,DELETE)");
        Work.Write("cat/A.OLD", "old").Write("cat/A.OLD.dcb", "RECFM=FB,LRECL=80").Write("cat/A.LIB/M", "old").Write("cat/A.GONE", "old");
        const string Contents = "cd cat; grep -r '' . | sort";
        var before = Printed(Contents);

        var failures = 0;
        while (Work.Script($"{Failing(Renames, $"error=EIO:when={failures + 1}")} {Job}").ReturnCode != 0)
        {
            // A step that fails before it has an output to publish still has its dispositions.
            Printed(Contents)
                .Where(line => line.Contains("A.OLD", StringComparison.Ordinal) || line.Contains("A.LIB", StringComparison.Ordinal))
                .Should()
                .BeSubsetOf(before)
                .And.HaveCount(3);
            (++failures).Should().BeLessThan(40);
        }

        failures.Should().BeGreaterThan(4);
        Printed("cd cat; cat A.OLD A.NEW A.LIB/M; test ! -e A.GONE").Should().Equal("new", "new", "new");
    }

    [SkippableFact]
    public void A_file_that_a_sticky_folder_protects_is_refused_before_the_work()
    {
        RequireRoot();

        Work.Script(
                $"{AsNobody}; mkdir -m 1777 shared; cp out shared/b; chmod 777 . out shared/b; $NOBODY {CopyToAAndB} --dd A=out --dd B=shared/b"
            )
            .ShouldFailWith("shared/b", "only a file's owner may replace it");

        Work.Lines("out").Should().Equal("old");
        ShouldHaveNoHiddenFiles();
    }

    [SkippableFact]
    public void Messages_do_not_overwrite_an_input_under_another_name()
    {
        Work.Script($"ln in twin; {Copy} --sortin in --sortout out --sysout twin").ShouldSucceed(20).Messages.Should().Contain("SRX014A");

        Work.Lines("in").Should().Equal("new");
    }

    [SkippableTheory]
    [InlineData("DSN=A.OLD,DISP=MOD", "DSN=A.IN,DISP=SHR")]
    [InlineData("DSN=A.OLD,DISP=OLD", "DSN=A.IN,DISP=(OLD,DELETE)")]
    public void A_step_flushes_what_will_be_the_only_copy(string output, string input)
    {
        WriteCopyJob(output);
        Work.Write("cat/A.OLD", "old");

        Work.Script($"sed -i 's/DSN=A.IN,DISP=SHR/{input}/' job; {Failing("fsync", "error=EIO")} {Job}").ShouldFailWith("A.OLD");

        Printed("cat cat/A.IN cat/A.OLD").Should().Equal("new", "old");
    }

    [SkippableTheory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_killed_step_has_its_input_or_its_output(int rename)
    {
        WriteCopyJob("DSN=A.NEW,DISP=(NEW,CATLG)");

        Printed($"sed -i 's/DISP=SHR/DISP=(OLD,DELETE)/' job; {Failing(Renames, $"signal=KILL:when={rename}")} {Job} || grep -l new cat/*")
            .Should()
            .NotBeEmpty();
    }

    [SkippableFact]
    public void Without_hard_links_a_killed_step_leaves_the_old_data_where_no_run_clears_it_away()
    {
        WriteCopyJob("DSN=A.OLD,DISP=OLD");
        Printed($"echo old > cat/A.OLD; {Job}; echo old > cat/A.OLD");
        var killed = $"{Failing(Renames, "signal=KILL:when=2")} -e trace={Renames},linkat -e inject=linkat:error=EPERM:when=2";

        Printed($"{killed} {Job} || cat cat/.sortix-????????????????????????????????").Should().Equal("old");
    }

    [SkippableFact]
    public void A_data_set_that_cannot_go_back_outlives_the_run()
    {
        WriteCopyJob("DSN=A.ONE,DISP=OLD", "DSN=A.TWO,DISP=OLD");
        Printed($"touch cat/A.ONE cat/A.TWO; {Job}; echo old > cat/A.ONE");

        Work.Script($"{Failing(Renames, "error=EIO:when=2+")} {Job}").ShouldFailWith("SRX026A", "A.ONE (the old one is");

        Printed("cat cat/.sortix-work/.sortix-*").Should().Equal("old");
    }

    [SkippableTheory]
    [InlineData("--dd A=- --dd B=f > f", 16)]
    [InlineData("--dd A=f --dd B=/dev/fd/3 3> f", 16)]
    [InlineData("--dd A=- --dd B=out --stats f > f", 16)]
    [InlineData("--dd A=- --dd B=out --sysout f > f", 20)]
    public void A_file_that_records_are_redirected_to_is_not_also_replaced(string rest, int returnCode) =>
        Work.Script($"{CopyToAAndB} {rest}").ShouldSucceed(returnCode).Messages.Should().Contain("SRX014A");

    [SkippableFact]
    public void Two_outputs_are_one_file_through_a_mount_too()
    {
        Skip.If(Work.Script("unshare -m true").ReturnCode != 0, "This user cannot mount.");

        Work.Write("inner", $"mount --bind a b; {CopyToAAndB} --dd A=a/f --dd B=b/f")
            .Script("mkdir a b; export SORTIX; unshare -m sh inner")
            .ShouldFailWith("SRX014A");
    }

    [SkippableTheory]
    [InlineData("--junit job")]
    [InlineData("--stats job")]
    [InlineData("--junit cat/A.IN")]
    [InlineData("--stats cat/A.IN")]
    [InlineData("--junit cat/plain")]
    [InlineData("--junit out --stats out")]
    public void A_report_on_a_job_overwrites_none_of_its_files(string reports)
    {
        WriteCopyJob("PATH='plain',PATHOPTS=(OWRONLY,OCREAT)");

        Work.Script($"{Job} {reports}").ShouldFailWith("SRX014A");

        Printed("head -qn1 job cat/A.IN").Should().Equal("// EXEC PGM=SORT", "new");
    }

    [SkippableFact]
    public void A_run_that_fails_outside_its_steps_has_a_failed_test_case()
    {
        WriteCopyJob("DUMMY");

        Work.Script($"mkdir cat/.sortix-lock; {Job} --junit steps").ShouldFailWith(".sortix-lock");

        string.Concat(Work.Lines("steps")).Should().ContainAll("failures=\"1\"", "name=\"(run)\"");
    }
}
