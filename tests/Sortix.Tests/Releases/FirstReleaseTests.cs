using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Sortix.Tests.Support;

namespace Sortix.Tests.Releases;

/// <summary>
/// What release 1.0.0 stored still opens whole. The binary of that release wrote the folder <c>1.0.0</c>: the catalog by make.jcl, and
/// the rest by the commands below. So its files must never be made again.
/// </summary>
public sealed class FirstReleaseTests : IDisposable
{
    private static readonly string[] Ships = ["02 TUG", "05 FERRY", "07 SCHOONER"];

    private readonly Workspace _work = new();

    public FirstReleaseTests()
    {
        var stored = Path.Join(Repository.Root, "tests", "Sortix.Tests", "Releases", "1.0.0");
        foreach (
            var file in Directory.EnumerateFiles(stored, "*", new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 })
        )
        {
            _work.Write(Path.GetRelativePath(stored, file), File.ReadAllBytes(file));
        }
    }

    /// <summary>With no RECORD statement a cluster is read as fixed records, padded with X'00'.</summary>
    [Theory]
    [InlineData("DOCK.SHIPS", 3)]
    [InlineData("DOCK.VARIED", 3)]
    [InlineData("DOCK.LIB(SHIPS)", 3)]
    [InlineData("DOCK.BERTHS", 3)]
    [InlineData("DOCK.LOG", 3)]
    [InlineData("DOCK.SLOTS", 3)]
    [InlineData("DOCK.DAILY(0)", 3)]
    [InlineData("DOCK.DAILY(-1)", 1)]
    public void Each_kind_of_data_set_is_read(string name, int records) =>
        Copy($"DSN={name},DISP=SHR", "SYSOUT=*").ShouldSucceed().Lines.Select(line => line.TrimEnd('\0')).Should().Equal(Ships[..records]);

    [Fact]
    public void A_generation_group_keeps_its_limit()
    {
        Copy("DSN=DOCK.SHIPS,DISP=SHR", "DSN=DOCK.DAILY(+1),DISP=(NEW,CATLG)").ShouldSucceed();

        Directory
            .GetFiles(_work.PathOf("catalog"), "*V00")
            .Select(Path.GetFileName)
            .Should()
            .BeEquivalentTo("DOCK.DAILY.G0002V00", "DOCK.DAILY.G0003V00");
    }

    [Fact]
    public void A_keyed_cluster_keeps_its_key()
    {
        Copy("*\n03 BARGE", "DSN=DOCK.BERTHS,DISP=OLD", "\n  INREC BUILD=(1,12)").ShouldSucceed();

        Copy("DSN=DOCK.BERTHS,DISP=SHR", "SYSOUT=*").Lines.Should().Equal("02 TUG", "03 BARGE", "05 FERRY", "07 SCHOONER");
    }

    [Fact]
    public void Every_default_of_a_configuration_is_in_force()
    {
        var listed = _work.Run("defaults", "--config", "site.conf").ShouldSucceed().Lines;

        listed.Select(Squeezed).Should().Contain(_work.Lines("site-defaults.txt").Select(Squeezed));

        static string Squeezed(string line) => Regex.Replace(line, " +", " ");
    }

    [Theory]
    [InlineData]
    [InlineData("--on", "local")]
    public void A_breakpoint_restarts_with_its_clock(params string[] more)
    {
        var outcome = _work.Run([
            .. "--sysin items.ctl --sortin items.txt --sortout - --dd SORTBKPT=bkpt --parm MAXSORT".Split(' '),
            .. more,
        ]);

        outcome.ShouldSucceed().ShouldSay("RESTART FROM BREAKPOINT 1: 35 records").Output.Should().Equal(_work.Bytes("items-sorted.txt"));
        _work.Bytes("bkpt").Should().BeEmpty();
    }

    [Theory]
    [InlineData("stats.json", "--sysin items.ctl --sortin items.txt --sortout sorted.txt --stats -")]
    [InlineData("check.json", "check bad.ctl --format json")]
    public void JSON_still_has_every_member(string stored, string command) =>
        Members(JsonNode.Parse(_work.Run(command.Split(' ')).Output)!).Should().Contain(Members(JsonNode.Parse(_work.Bytes(stored))!));

    public void Dispose() => _work.Dispose();

    private static IEnumerable<string> Members(JsonNode node) =>
        node switch
        {
            JsonObject members => members.SelectMany(member => Members(member.Value!)),
            JsonArray items => items.SelectMany(item => Members(item!)),
            _ => [$"{node.GetPath()} is a {node.GetValueKind()}"],
        };

    private Outcome Copy(string from, string to, string more = "") =>
        _work
            .Write("job.jcl", $"//COPY EXEC PGM=SORT\n//SORTIN DD {from}\n//SORTOUT DD {to}\n//SYSIN DD *\n  OPTION COPY{more}")
            .Run("jcl", "job.jcl", "--catalog", "catalog");
}
