using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Spreading;

/// <summary>Tasks that die, and runs that go on from others.</summary>
public sealed class ResumptionTests : SpreadSite
{
    private const string Deck = "SORT FIELDS=(1,2,CH,A)\nINREC OVERLAY=(9:DATE1)";

    /// <summary>Longer than the first bytes that stand for a file.</summary>
    private static readonly string[] Records = [.. Enumerable.Range(0, 9000).Select(line => $"{line * 7 % 23:00} {line:0000}")];

    public ResumptionTests() => Work.Write("in", Ebcdic.Fixed(20, Records));

    private static byte[] Sorted => Ebcdic.Fixed(20, [.. Records.Order(StringComparer.Ordinal).Select(record => $"{record} 20010101")]);

    [Fact]
    public void A_task_that_dies_costs_only_itself()
    {
        Tasks.Survives = (task, _) => task != "map-1" || Tasks.Started.Count > 3;

        Sort().ShouldSucceed().ShouldSay("Task map-1 has ended without a result, and runs again");

        Tasks.Started.Should().Equal("map-2", "map-1", "map-0", "map-1", "sample-0", "reduce-2", "reduce-1", "reduce-0");
        Work.Bytes("out").ShouldBe(Sorted);
    }

    [Theory]
    [InlineData("map-1", "map-1 sample-0 reduce-2 reduce-1 reduce-0")]
    [InlineData("reduce-1", "reduce-1")]
    public void The_same_command_goes_on_with_the_first_clock(string lost, string run)
    {
        StopAt(lost);

        Sort(Deck, "--now", "2002-02-02", "--tasks", "5").ShouldSucceed().ShouldSay("finished already", "--tasks stays at 3");

        Tasks.Started.Should().Equal(run.Split(' '));
        Work.Bytes("out").ShouldBe(Sorted);
        WorkLeft.Should().BeEmpty();
    }

    [Fact]
    public void Another_deck_or_input_is_refused_until_it_is_put_back()
    {
        StopAt("reduce-1");
        var (original, written) = (Work.Bytes("in"), File.GetLastWriteTimeUtc(Work.PathOf("in")));

        Sort("SORT FIELDS=(1,2,CH,D)").ShouldFailWith("SRX746A", "the deck");
        Work.Write("in", [.. original[..^1], 0xC1]);
        File.SetLastWriteTimeUtc(Work.PathOf("in"), OperatingSystem.IsLinux() ? written : DateTime.UtcNow);
        Sort().ShouldFailWith("SRX746A", "the input in has changed");

        Work.Write("in", original);
        Sort().ShouldSucceed();
        Tasks.Started.Should().Equal("reduce-1");
    }

    [Fact]
    public void Another_build_is_refused_by_the_command_and_by_a_task()
    {
        StopAt("map-1");
        var manifest = Find("manifest.json");
        foreach (var path in (string[])[Find("job.json"), manifest])
        {
            File.WriteAllText(path, File.ReadAllText(path).Replace("\"build\":\"", "\"build\":\"0", StringComparison.Ordinal));
        }

        Sort().ShouldFailWith("SRX746A", "was started by Sortix 0");
        Work.Run("task", manifest, "map", "1").ShouldFailWith("SRX746A", "it is for Sortix 0");
    }

    [Fact]
    public void A_damaged_piece_is_named_and_can_be_made_again()
    {
        StopAt("sample-0");
        var piece = Find("map-2");
        var bytes = File.ReadAllBytes(piece);
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(piece, bytes);

        Sort().ShouldFailWith("map-2 is not what was written");
        Work.Exists("out").Should().BeFalse();

        File.Delete(piece);
        Sort().ShouldSucceed();
        Work.Bytes("out").ShouldBe(Sorted);
    }

    [Fact]
    public void An_input_that_changes_under_the_maps_stops_the_job()
    {
        Tasks.Survives = (task, _) =>
        {
            File.SetLastWriteTimeUtc(Work.PathOf("in"), DateTime.UtcNow.AddDays(task.Length));
            return true;
        };

        Sort().ShouldFailWith("in has changed while it was being read");
        WorkLeft.Should().BeEmpty();
    }

    [Fact]
    public void Records_from_a_pipe_must_be_the_same_again()
    {
        string[] command = ["-e", Deck, "--sortin", "-,RECFM=FB,LRECL=20", "--sortout", "out", "--now", "2001-01-01", .. On(3)];
        Work.StandardInput = Work.Bytes("in");
        Tasks.Survives = (task, _) => task != "reduce-0";
        Work.Run(command).ShouldFailWith("SRX748A");
        Tasks.Survives = (_, _) => true;

        Work.StandardInput[^20] ^= 1;
        Work.Run(command).ShouldFailWith("SRX746A", "are not the same");
        Work.StandardInput[^20] ^= 1;
        Work.Run(command).ShouldSucceed().ShouldSay("5 of 6 tasks are finished already");
        Work.Bytes("out").ShouldBe(Sorted);
    }

    [Fact]
    public void A_task_that_could_not_even_say_why_is_not_taken_for_killed()
    {
        // This stands for a full disk: the command can write nothing either.
        Tasks.Survives = (task, round) => task != "map-1" || !Directory.CreateDirectory(Path.Join(round.Folder, "probe")).Exists;

        Sort().ShouldFailWith("ICE046A", "SRX745I").Messages.Should().NotContain("SRX744I");
    }

    [Fact]
    public void A_touched_input_is_refused_while_a_map_has_yet_to_read_it()
    {
        StopAt("map-1");
        File.SetLastWriteTimeUtc(Work.PathOf("in"), DateTime.UtcNow.AddDays(1));

        Sort().ShouldFailWith("SRX746A", "or at least its date has");
    }

    [Fact]
    public void Steps_and_jobs_of_one_name_do_not_take_each_others_work()
    {
        Binary("FARM.BIRDS", 8, "HEN  140", "DUCK 003");
        var job = $"{Step("FARM.HERD", "A")}\n{Step("FARM.HERD", "D")}";
        Tasks.Survives = (task, _) => task != "reduce-0" || Tasks.Started.Count <= 5;
        Run(job, On(2)).Messages.Should().Contain("SRX745I");
        Tasks.Survives = (_, _) => true;

        Run($"{Step("FARM.BIRDS", "A")}\n{Step("FARM.BIRDS", "A")}", On(2)).ShouldSucceed();
        Run(job, On(2)).ShouldSucceed().ShouldSay("4 of 5 tasks are finished already");
        WorkLeft.Should().BeEmpty();

        static string Step(string input, string order) =>
            $"//S EXEC PGM=SORT\n//SORTIN DD DSN={input},DISP=SHR\n//SORTOUT DD DUMMY\n//SYSIN DD *\n SORT FIELDS=(1,4,CH,{order})";
    }

    [Fact]
    public void ICETOOL_goes_on_in_the_call_that_stopped_and_shuts_out_late_maps_of_a_remade_input()
    {
        const string Sorts = "SORT FROM(T) TO(OUT) USING(CTL1)";
        Work.Write("tool", "COPY FROM(A) TO(T)", Sorts, "COPY FROM(B) TO(T)", Sorts).Write("ctl", " SORT FIELDS=(1,7,CH,A)");
        string[] command =
        [
            .. "icetool --toolin tool --dd A=cat/FARM.HERD --dd B=in,RECFM=FB,LRECL=20 --dd T=t --dd OUT=out --dd CTL1CNTL=ctl".Split(' '),
            .. On(2),
        ];
        Tasks.Survives = (task, _) => task != "map-0" || Tasks.Started.Count <= 5;
        Work.Run(command).ShouldFailWith("SRX745I");
        var earlier = Find("manifest.json");
        Tasks.Started.Clear();
        Tasks.Survives = (_, _) => Tasks.Started.Count <= 5 || !File.Exists(earlier);

        Work.Run(command).ShouldSucceed().ShouldSay("1 of 5 tasks are finished already");

        Work.Bytes("out").ShouldBe(Ebcdic.Fixed(20, [.. Records.Order(StringComparer.Ordinal)]));
    }

    [SkippableFact]
    public void A_link_in_the_place_of_the_folder_gets_no_records()
    {
        Skip.If(OperatingSystem.IsWindows(), "A link needs a privilege there.");
        StopAt("map-1");
        var folder = WorkLeft.Single();
        Directory.Move(folder, Work.PathOf("elsewhere"));
        Directory.CreateSymbolicLink(folder, Work.PathOf("elsewhere"));

        Sort().ShouldFailWith("ICE046A", "a link or another user's", "Have it removed");
        Tasks.Started.Should().BeEmpty();
    }

    [Fact]
    public void Under_MAXSORT_RESTART_NO_discards_the_work()
    {
        StopAt("reduce-1");

        Sort("SORT FIELDS=(1,2,CH,D)", "--parm", "MAXSORT,RESTART=NO", "--dd", "SORTBKPT=DUMMY").ShouldSucceed();

        Tasks.Started.Should().HaveCount(7);
        WorkLeft.Should().BeEmpty();
    }

    [Theory]
    [InlineData("map", "3", "has no task map-3")]
    [InlineData("merge", "0", "is not a task")]
    [InlineData("reduce", "0", "sample-0: No such file")]
    public void A_task_that_cannot_run_says_why(string kind, string number, string message)
    {
        StopAt("map-1");
        Work.Run("task", Find("manifest.json"), kind, number).ShouldFailWith(message);
    }

    private string Find(string name) => Directory.GetFiles(Work.PathOf("wk"), name, SearchOption.AllDirectories).Single();

    private void StopAt(string lost)
    {
        Tasks.Survives = (task, _) => task != lost;
        Sort().ShouldFailWith("SRX748A", $"Task {lost} has ended 3 times", "SRX745I");
        Work.Exists("out").Should().BeFalse();
        Tasks.Survives = (_, _) => true;
        Tasks.Started.Clear();
    }

    private Outcome Sort(string cards = Deck, params string[] more) =>
        Work.Run([
            .. (string[])["-e", cards, "--sortin", "in,RECFM=FB,LRECL=20", "--sortout", "out", "--on", "local", "--sortwk", "wk"],
            .. more.Contains("--now") ? more : [.. more, "--now", "2001-01-01", "--tasks", "3"],
        ]);
}
