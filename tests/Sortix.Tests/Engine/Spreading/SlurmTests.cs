using Sortix.Tests.Faults;
using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Spreading;

/// <summary>What is said to Slurm, and made of its answers. Scripts stand for its commands; .ci/slurm has the real ones.</summary>
public sealed class SlurmTests : SpreadSite
{
    private const string Command = "--sortin in --sortout out --on slurm --sortwk wk";

    /// <summary>The number of calls so far is the job's id.</summary>
    private const string Accept = "echo \"$*\" >> submitted; echo $(wc -l < submitted)";

    public SlurmTests() => Work.Write("in", [.. Enumerable.Range(0, 1200).Select(line => $"{line:0000}")]);

    [SkippableFact]
    public void A_join_with_more_maps_than_an_array_holds_goes_in_two_and_a_refusal_cancels_both()
    {
        Slurm(sbatch: $"case \"$*\" in *reduce) echo too many >&2; exit 1;; esac; {Accept}");

        Work.Run([
                "-e",
                "JOINKEYS FILE=F1,FIELDS=(1,4,A)\nJOINKEYS FILE=F2,FIELDS=(1,4,A)\nREFORMAT FIELDS=(F1:1,4)\nOPTION COPY",
                .. "--dd SORTJNF1=in --dd SORTJNF2=in --sortout out --on slurm --sortwk wk --tasks 600".Split(' '),
            ])
            .ShouldFailWith("SRX747A", "too many");

        Work.Lines("submitted")
            .Should()
            .SatisfyRespectively(
                first => first.Should().Match("*--array=0-999 *task.sh 0 * --config=/dev/null * map"),
                second => second.Should().Match("*--array=0-199 *task.sh 1000 * map").And.NotContain("afterok"),
                sample => sample.Should().Match("*--dependency=afterok:1:2 * sample")
            );
        Work.Exists("cancelled").Should().BeTrue();
        WorkLeft.Should().BeEmpty();
    }

    [SkippableFact]
    public void A_job_that_Slurm_will_not_start_is_named_with_the_reason()
    {
        Slurm(
            sbatch: $"[ ! -e asked ] || exit 1; {Accept}",
            squeue: "[ -e asked ] || printf '1 PENDING PartitionTimeLimit\\n2 PENDING Dependency\\n'; : > asked"
        );

        Work.Run(["-e", "SORT FIELDS=(1,4,CH,D)", .. Command.Split(' ')])
            .ShouldSay("SRX760I 0 Slurm is not starting job 1. Its reason is PartitionTimeLimit.");
    }

    [SkippableFact]
    public void An_interrupt_waits_for_a_slow_controller_to_cancel_the_jobs()
    {
        Slurm(sbatch: $"[ -e submitted ] || {{ kill -TERM $PPID; sleep 4; }}; {Accept}");

        Work.Script($"PATH=$PWD/bin:$PATH \"$SORTIX\" -e 'SORT FIELDS=(1,4,CH,D)' {Command}").ShouldFailWith("SRX021A");

        Work.Exists("cancelled").Should().BeTrue();
    }

    private void Slurm(string sbatch, string squeue = ":")
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new SkipException("The stand-ins are shell scripts.");
        }

        Work.Environment["PATH"] = $"{Work.PathOf("bin")}:/usr/bin:/bin";
        foreach (var (name, script) in ((string, string)[])[("sbatch", sbatch), ("squeue", squeue), ("scancel", ": > cancelled")])
        {
            Work.Write($"bin/{name}", "#!/bin/sh", script);
            File.SetUnixFileMode(Work.PathOf($"bin/{name}"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }
    }
}
