using Sortix.Tests.Support;

namespace Sortix.Tests.Faults;

/// <summary>Whatever happens to the process, each output is wholly old or wholly new, and nothing is left behind.</summary>
public sealed class ProcessFaultTests : IDisposable
{
    private const string Sort = "\"$SORTIX\" --quiet -e 'SORT FIELDS=(1,7,CH,D)'";
    private const string Copy = "\"$SORTIX\" --quiet -e 'OPTION COPY'";

    private static readonly string[] Lines = [.. Enumerable.Range(1_000_000, 200_000).Select(number => $"{number}")];

    private readonly Workspace _work = new Workspace().Write("in", Lines).Write("out", "old");

    public void Dispose() => _work.Dispose();

    /// <summary>The signal comes once the job has taken most of its input, which then stalls, as a pipe's may.</summary>
    [SkippableTheory]
    [InlineData("INT", Sort, "out", 16)]
    [InlineData("TERM", Sort, "out", 16)]
    [InlineData("TERM", Copy, "out,DISP=MOD", 16)]
    [InlineData("HUP", Copy, "out", 16)]
    [InlineData("KILL", Sort, "out", 137)]
    [InlineData("KILL", Copy, "out,DISP=MOD", 137)]
    public void A_signal_leaves_the_old_output(string signal, string command, string output, int status)
    {
        var outcome = _work.Script(
            $"""
            set -m; mkfifo pipe
            {command} --memory 64K --sortin pipe,RECFM=LS,LRECL=7 --sortout {output} &
            exec 3> pipe; cat in >&3; rm pipe
            kill -{signal} $!; wait $!
            """
        );

        outcome.ShouldSucceed(status).Messages.Should().Contain(status == 16 ? "SRX021A" : "Killed");
        ShouldBeUntouched();
    }

    [SkippableTheory]
    [InlineData(Copy, "ICE061A 0 Cannot write SORTOUT (out): File too large")]
    [InlineData(Sort + " --memory 64K", "ICE046A 0 Cannot write a SORTWK file in")]
    public void A_file_that_cannot_grow_is_named(string command, string message)
    {
        _work.Script($"ulimit -f 200; {command} --sortin in --sortout out").ShouldFailWith(message);

        ShouldBeUntouched();
    }

    [SkippableFact]
    public void A_full_device_fails_the_other_outputs_too()
    {
        _work
            .Script($"{Copy} -e 'OUTFIL FNAMES=(A,B)' --sortin in --dd A=out --dd B=/dev/full")
            .ShouldFailWith("/dev/full", "No space left on device");

        ShouldBeUntouched();
    }

    [SkippableTheory]
    [InlineData("--help")]
    [InlineData("defaults")]
    [InlineData("explain ICE027A")]
    [InlineData("show in")]
    public void A_tool_that_cannot_print_says_so(string command) =>
        _work.Script($"\"$SORTIX\" {command} > /dev/full").ShouldFailWith("Cannot write standard output: No space left on device");

    [SkippableFact]
    public void A_read_error_is_named()
    {
        _work
            .Script($"{Copy} --sortin in --sortin /proc/self/mem --sortout out")
            .ShouldFailWith("Cannot read /proc/self/mem: Input/output error");

        ShouldBeUntouched();
    }

    [SkippableFact]
    public void A_folder_that_takes_no_files_is_named() =>
        _work.Script($"{Copy} --sortin in --sortout /sys/out").ShouldFailWith("ICE063A 0 Cannot create /sys/out");

    [SkippableFact]
    public void A_closed_pipe_is_a_failure() =>
        _work.Script($"{Copy} --sortin in --sortout - | head -1; exit ${{PIPESTATUS[0]}}").ShouldFailWith("Broken pipe");

    [SkippableFact]
    public void A_pipe_of_unknown_length_sorts_through_SORTWK() =>
        _work
            .Script($"cat in | {Sort} --memory 64K --sortin - --sortout -")
            .ShouldSucceed()
            .Lines.SequenceEqual(Lines.Reverse())
            .Should()
            .BeTrue();

    [SkippableFact]
    public void A_thousand_outputs_fit_a_low_open_file_limit()
    {
        var numbers = Enumerable.Range(0, 1000).ToList();
        _work.Write("deck", $" OPTION COPY\n OUTFIL SPLIT,FNAMES=({string.Join(",\n ", numbers.Select(number => $"D{number}"))})");

        _work
            .Script(
                $"ulimit -n 256; \"$SORTIX\" --quiet --memory 1M --sysin deck --sortin in {string.Concat(numbers.Select(n => $" --dd D{n}=o{n}"))}"
            )
            .ShouldSucceed();

        _work.Lines("o999").Should().Equal(Lines.Where(line => line.EndsWith("999", StringComparison.Ordinal)));
        _work.Files().Should().HaveCount(1003);
    }

    [SkippableFact]
    public void The_default_budget_keeps_within_a_memory_limit()
    {
        // The runtime derives the same figure from a container's limit. It is in hex, and a native binary takes no 0x.
        var outcome = _work.Script($"DOTNET_GCHeapHardLimit=4000000 {Sort} --sortin in,RECFM=LS,LRECL=600 --sortout out --stats stats");

        outcome.ShouldSucceed();
        _work.Lines("out").SequenceEqual(Lines.Reverse()).Should().BeTrue();
        string.Concat(_work.Lines("stats")).Should().MatchRegex("\"runs\": ?[1-9]");
    }

    [SkippableTheory]
    [InlineData("true", "in")]
    [InlineData("ln -s in link", "link")]
    [InlineData("ln -s . here", "here/in")]
    public void The_output_may_be_the_input_and_keeps_its_permissions(string setup, string output)
    {
        _work
            .Script($"chmod 640 in; {setup}; {Sort} --memory 1M --sortin in --sortout {output} && stat -c %a in")
            .ShouldSucceed()
            .Lines.Should()
            .Equal("640");

        _work.Lines("in").SequenceEqual(Lines.Reverse()).Should().BeTrue();
    }

    [SkippableFact]
    public void Two_DDs_cannot_write_one_file()
    {
        _work.Script($"{Copy} -e 'OUTFIL FNAMES=(A,B)' --sortin in --dd A=out --dd B=./out").ShouldFailWith("SRX014A");

        ShouldBeUntouched();
    }

    /// <summary>The job is held up on its output while the input changes.</summary>
    [SkippableTheory]
    [InlineData("truncate -s 1200000 in")]
    [InlineData("echo 9999999 >> in")]
    public void An_input_that_changes_size_is_refused(string change) =>
        _work
            .Script(
                $"{Copy} --threads 1 --sortin in,RECFM=LS,LRECL=7 --sortout - | {{ read -r; {change}; wc -l; }}; exit ${{PIPESTATUS[0]}}"
            )
            .ShouldFailWith("SRX015A", "in went from 1600000");

    [SkippableFact]
    public void Counts_go_past_two_to_the_31st() =>
        _work
            .Script("truncate -s 2200000000 zeros; \"$SORTIX\" -e 'OPTION COPY' --sortin zeros,RECFM=FB,LRECL=1 --sortout DUMMY")
            .ShouldSucceed()
            .Messages.Should()
            .Contain("IN: 2200000000, OUT: 2200000000");

    [SkippableFact]
    public void The_end_of_a_file_over_4_GB_is_reached() =>
        _work
            .Script(
                $"""
                truncate -s 4500000000 large; printf '%-30000s' last >> large
                {Copy} -e "OMIT COND=(1,1,BI,EQ,0)" --charset ascii --sortin large,RECFM=FB,LRECL=30000 --sortout -,FILEDATA=TEXT
                """
            )
            .ShouldSucceed()
            .Lines.Should()
            .Equal("last");

    private void ShouldBeUntouched()
    {
        _work.Lines("out").Should().Equal("old");
        _work.Files().Should().BeEquivalentTo("in", "out");
    }
}
