using System.Text.Json.Nodes;
using Sortix.Tests.Support;

namespace Sortix.Tests.Cli;

public sealed class StatsTests : IDisposable
{
    private const string Deck = "  SORT FIELDS=(1,4,CH,D)\n  OMIT COND=(4,1,CH,EQ,C'0')";

    private readonly Workspace _work = new Workspace().Write("in", [.. Enumerable.Range(0, 1000).Select(number => $"{number:0000}")]);

    public void Dispose() => _work.Dispose();

    [Fact]
    public void Figures_cover_records_runs_work_space_and_memory()
    {
        Sort(Deck, "s.json", "--memory", "16K").ShouldSucceed();

        var stats = JsonNode.Parse(_work.Bytes("s.json"))!;
        stats["records"]!.ToJsonString().Should().Be("""{"in":1000,"inserted":0,"deleted":100,"out":900}""");
        ((int)stats["work"]!["runs"]!).Should().BeGreaterThan(1);
        ((long)stats["work"]!["bytes"]!).Should().BeGreaterThanOrEqualTo(900 * 80);
        ((long)stats["memory"]!["limitBytes"]!).Should().Be(16 << 10);
        ((long)stats["memory"]!["peakBytes"]!).Should().BePositive();
        stats["phaseSeconds"]!.AsObject().Select(phase => phase.Key).Should().Equal("read", "sort", "write", "copy");
        stats["operations"]!.AsArray().Should().ContainSingle();
    }

    [Fact]
    public void Disp_mod_adds_a_line_for_each_run_even_one_that_fails()
    {
        Sort(Deck, "log,DISP=MOD").ShouldSucceed();
        Sort("  SORT", "log,DISP=MOD").ShouldSucceed(16);

        _work.Lines("log").Select(line => (int)JsonNode.Parse(line)!["returnCode"]!).Should().Equal(0, 16);
    }

    [Theory]
    [InlineData("in", "SRX014A")]
    [InlineData("nowhere/s.json", "ICE063A")]
    [InlineData("nowhere/log,DISP=MOD", "ICE063A")]
    [InlineData("s.json,LRECL=80", "SRX022A")]
    public void A_file_that_cannot_serve_stops_the_job_before_it_starts(string file, string id)
    {
        Sort(Deck, file).ShouldFailWith(id);

        _work.Exists("out").Should().BeFalse();
        _work.Lines("in").Should().HaveCount(1000);
    }

    [SkippableFact]
    public void Lost_figures_give_20_and_the_output_stands()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It needs /dev/full.");

        Sort(Deck, "/dev/full").ShouldSucceed(20).Messages.Should().Contain("SRX302A");
        _work.Lines("out").Should().HaveCount(900);
    }

    private Outcome Sort(string deck, string stats, params string[] more) =>
        _work.RunDeck(deck, ["--sortin", "in", "--sortout", "out", "--stats", stats, .. more]);
}
