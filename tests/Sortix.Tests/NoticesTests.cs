using System.Text.Json.Nodes;
using Sortix.Tests.Support;

namespace Sortix.Tests;

/// <summary><c>packaging/notices</c> writes the file again.</summary>
public sealed class NoticesTests
{
    private static readonly string Notices = Read("THIRD-PARTY-NOTICES");

    [Theory]
    [InlineData("Sortix.Cli")]
    [InlineData("Sortix.Core")]
    public void Every_package_that_is_shipped_is_listed(string project)
    {
        var packages = JsonNode.Parse(Read($"artifacts/obj/{project}/project.assets.json"))!["targets"]!
            .AsObject()
            .First()
            .Value!.AsObject();

        var shipped = packages.Where(package => (string?)package.Value!["type"] == "package" && HasCode(package.Value["runtime"]));

        shipped.Select(package => package.Key.Replace('/', ' ')).Except(Notices.Split('\n')).Should().BeEmpty();
        shipped.Should().NotBeEmpty();

        static bool HasCode(JsonNode? files) => files?.AsObject().Any(file => file.Key.EndsWith(".dll", StringComparison.Ordinal)) == true;
    }

    [Fact]
    public void So_is_the_editor_of_the_page() =>
        Notices.Contains(Read("src/Sortix.Visual/Page/notices.txt"), StringComparison.Ordinal).Should().BeTrue();

    private static string Read(string path) => File.ReadAllText(Path.Join(Repository.Root, path));
}
