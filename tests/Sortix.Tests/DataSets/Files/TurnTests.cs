using Sortix.Tests.Faults;

namespace Sortix.Tests.DataSets.Files;

/// <summary>Whatever runs beside it, a job that ends with 0 has its records in the file.</summary>
public sealed class TurnTests : FileScripts
{
    /// <summary>Opens a pipe for a job to read, and returns once the job, which is then waiting for more, has begun its output.</summary>
    private const string Feed = "exec 3> pipe; seq 100000 199999 >&3";
    private const string FromPipe = "--sortin pipe,RECFM=LS,LRECL=8";

    [SkippableTheory]
    [InlineData(Copy + " --sortin in$i --sortout log,DISP=MOD")]
    [InlineData("\"$SORTIX\" icegener --quiet --dd SYSUT1=in$i --dd SYSUT2=$PWD/./log,DISP=MOD")]
    [InlineData("DD_SORTOUT=log,DISP=MOD " + Copy + " --sortin in$i")]
    [InlineData("mkdir c$i; cp in$i c$i/A.IN; \"$SORTIX\" jcl job --quiet --catalog c$i --mount /u=.")]
    public void Jobs_that_add_to_one_new_file_take_turns(string job)
    {
        WriteCopyJob("PATH='/u/log',PATHOPTS=(OWRONLY,OCREAT,OAPPEND)");

        Printed($"for i in 1 2 3 4 5 6; do echo $i > in$i; ({job}) & jobs+=($!); done; for job in ${{jobs[@]}}; do wait $job; done");

        Work.Lines("log").Should().BeEquivalentTo("1", "2", "3", "4", "5", "6");
        ShouldHaveNoHiddenFiles();
    }

    [SkippableFact]
    public void Jobs_that_load_one_cluster_take_turns()
    {
        const string Cluster = "keyed,RECORG=KS,KEYLEN=1,KEYOFF=0,LRECL=4";
        Printed(
            $"for i in 1 2 3 4; do echo $i | {Copy} --sortin - --sortout {Cluster} & jobs+=($!); done; for job in ${{jobs[@]}}; do wait $job; done"
        );

        Printed($"{Copy} --sortin keyed --sortout -,FILEDATA=TEXT").Should().Equal("1", "2", "3", "4");
    }

    [SkippableFact]
    public void Jobs_that_name_two_files_in_opposite_orders_both_end()
    {
        Printed($"{CopyToAAndB} --dd A=out,DISP=MOD --dd B=b,DISP=MOD & {CopyToAAndB} --dd A=b,DISP=MOD --dd B=out,DISP=MOD; wait $!");

        Work.Lines("out").Should().Equal("old", "new", "new");
    }

    [SkippableFact]
    public void A_job_says_that_it_waits_and_goes_on_when_the_other_is_killed()
    {
        Printed(
                $"""
                mkfifo pipe said
                {Copy} {FromPipe} --sortout out,DISP=MOD & first=$!
                {Feed}
                "$SORTIX" -e 'OPTION COPY' --sortin in --sortout out,DISP=MOD 2> said 3>&- & second=$!
                exec 4< said; read -r line <&4; echo "$line"
                kill -KILL $first; wait $second
                """
            )
            .Should()
            .ContainSingle()
            .Which.Should()
            .StartWith("SRX024I");

        Work.Lines("out").Should().Equal("old", "new");
    }

    [SkippableTheory]
    [InlineData(FromPipe + " --sortout out,DISP=MOD")]
    [InlineData(FromPipe + " --sortin out --sortout out")]
    public void A_file_that_another_program_changes_meanwhile_is_left_alone(string dds)
    {
        Work.Script($"mkfifo pipe; {Copy} {dds} & {Feed}; echo theirs > theirs; mv theirs out; exec 3>&-; wait $!")
            .ShouldFailWith("SRX015A");

        Work.Lines("out").Should().Equal("theirs");
    }

    [SkippableFact]
    public void A_data_set_that_something_else_adds_to_during_a_step_is_left_alone()
    {
        Work.Write("job", "// EXEC PGM=OWN", "//LOG DD DSN=A.IN,DISP=OLD").Write("own", "echo ours >> $DD_LOG; echo theirs >> cat/A.IN");

        Work.Script($"{Job} --program 'OWN=/bin/sh own'").ShouldFailWith("SRX015A");

        Work.Lines("cat/A.IN").Should().Equal("new", "theirs");
    }

    [SkippableFact]
    public void A_callers_flock_stops_neither_a_read_nor_an_append()
    {
        Printed($"flock . flock in flock out flock stats {Copy} --sortin in --sortout out,DISP=MOD --stats stats,DISP=MOD");

        Work.Lines("out").Should().Equal("old", "new");
        Work.Lines("stats").Should().ContainSingle();
    }
}
