using Sortix.Tests.Support;

namespace Sortix.Tests.Cli;

public sealed class ConfigurationTests : IDisposable
{
    private static readonly string[] SortToOutput = ["-e", "SORT FIELDS=(1,1,CH,A)", "--sortin", "in", "--sortout", "-"];

    private readonly Workspace _work = new Workspace().Write("in", "A", "1", "a").Write("empty");

    public void Dispose() => _work.Dispose();

    [Fact]
    public void The_users_file_sets_an_option_and_the_run_says_so()
    {
        _work.Write("home/.config/sortix.conf", "# ours", "", " Collate = ascii ").Environment["HOME"] = "home";

        var outcome = _work.Run(SortToOutput).ShouldSucceed();

        outcome.Lines.Should().Equal("1", "A", "a");
        outcome.Messages.Should().ContainAll("SRX301I", "sortix.conf");
        _work.Run([.. SortToOutput, "--collate", "ebcdic"]).Lines.Should().Equal("a", "A", "1");
    }

    [Fact]
    public void A_named_file_takes_the_place_of_the_others()
    {
        _work.Write("xdg/sortix.conf", "collate = ascii").Write("site", "dialect = syncsort").Environment["XDG_CONFIG_HOME"] = "xdg";
        _work.Environment["SORTIX_CONFIG"] = "site";

        var outcome = _work.Run(SortToOutput);

        outcome.Lines.Should().Equal("a", "A", "1");
        outcome.Messages.Should().Contain("WER054I");
        _work.Run([.. SortToOutput, "--config", "empty"]).Messages.Should().Contain("ICE054I").And.NotContain("SRX301I");
    }

    [Theory]
    [InlineData("OPTION COPY", 4)]
    [InlineData("OPTION COPY,NULLOUT=RC0", 0)]
    public void A_deck_option_is_a_default_that_a_deck_overrides(string card, int returnCode) =>
        _work
            .Write("site", "NULLOUT = RC4")
            .Run("-e", card, "--sortin", "empty", "--sortout", "-", "--config", "site")
            .ShouldSucceed(returnCode);

    [Theory]
    [InlineData("memroy = 1G", "site:2: memroy is not a default", "Did you mean memory?")]
    [InlineData("SKIPREC = 1", "site:2: skiprec is not a default", "sortix defaults")]
    [InlineData("memory 1G", "site:2", "name = value")]
    [InlineData("memory = lots", "site:2:10", "512M")]
    [InlineData("strict = on", "site:2:10", "yes or no")]
    [InlineData("OVFLO = RC8", "site:2:9", "RC16")]
    [InlineData("threads = 1", "site:2", "twice")]
    public void A_bad_line_stops_the_run_with_its_place(string line, string place, string advice) =>
        _work.Write("site", "threads = 2", line).Run([.. SortToOutput, "--config", "site"]).ShouldFailWith("SRX300A", place, advice);

    [Fact]
    public void A_named_file_must_exist() => _work.Run("defaults", "--config", "nowhere").ShouldFailWith("nowhere", "No such file");

    [Fact]
    public void Defaults_lists_each_value_with_its_origin()
    {
        var lines = _work
            .Write("site", "sortwk = /a", "sortwk = /b", "VLSHRT = YES")
            .Run("defaults", "--config", "site")
            .ShouldSucceed()
            .Lines;

        lines
            .Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)))
            .Should()
            .Contain(["sortwk /a site:1", "sortwk /b site:2", "VLSHRT YES site:3", "ZDPRINT YES Sortix", "Y2PAST 80 Sortix"]);
    }

    [Theory]
    [InlineData("MEM_PER_NODE=100 CPUS_ON_NODE=1", 50)]
    [InlineData("MEM_PER_CPU=30 CPUS_ON_NODE=3", 45)]
    [InlineData("MEM_PER_NODE=100 MEM_PER_CPU=30 CPUS_ON_NODE=3", 50)]
    [InlineData("MEM_PER_NODE=0", null)]
    [InlineData("MEM_PER_NODE=lots CPUS_ON_NODE=-1", null)]
    [InlineData("MEM_PER_CPU=30", null)]
    [InlineData("MEM_PER_CPU=2000000000 CPUS_ON_NODE=2000000000", null)]
    public void The_default_memory_is_at_most_half_of_a_Slurm_allocation(string variables, int? megabytes)
    {
        foreach (var pair in variables.Split(' ').Select(variable => variable.Split('=')))
        {
            _work.Environment[$"SLURM_{pair[0]}"] = pair[1];
        }

        var expected = megabytes is null ? $"{Plan.Resources.DefaultMemory >> 20}M +Sortix" : $"{megabytes}M +Slurm";

        _work
            .Run("defaults")
            .Lines.Single(line => line.StartsWith("memory", StringComparison.Ordinal))
            .Should()
            .MatchRegex($" {expected} ");
    }

    [Fact]
    public void Slurm_bounds_the_default_threads_and_nothing_that_is_given()
    {
        Dictionary<string, string> slurm = new() { ["SLURM_CPUS_ON_NODE"] = "1", ["SLURM_MEM_PER_NODE"] = "100" };

        var defaulted = Jobs.ConfiguredSettings.Read(Jobs.Configuration.None, slurm).Resources;
        var given = Jobs.ConfiguredSettings.Read(new([new("memory", "1G", null), new("threads", "5", null)]), slurm).Resources;

        (defaulted.Memory, defaulted.Threads, defaulted.YieldsMemory).Should().Be((50 << 20, 1, true));
        (given.Memory, given.Threads, given.YieldsMemory).Should().Be((1 << 30, 5, false));
    }

    [Fact]
    public void Every_listed_default_can_be_set_to_its_listed_value()
    {
        var rows = _work.Run("defaults").Lines.Skip(1).Select(line => line.Split("  ", StringSplitOptions.RemoveEmptyEntries));
        _work.Write("site", [.. rows.Where(row => row[0] != "stats").Select(row => $"{row[0]} = {row[1]}")]);

        _work.Run([.. SortToOutput, "--config", "site"]).ShouldSucceed().Lines.Should().Equal("a", "A", "1");
    }
}
