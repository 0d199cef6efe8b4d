using System.CommandLine;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Options;
using Sortix.Messages;
using Sortix.Tests.Cli;
using Sortix.Tests.Support;

namespace Sortix.Tests.Docs;

/// <summary>Keeps the pages that list things true to the code.</summary>
public sealed class ReferenceTests
{
    private const string TableHead = "| id | SyncSort | meaning |\n| --- | --- | --- |\n";

    [Fact]
    public void No_two_messages_share_an_id() => MessageId.All.Select(id => (id.Code, id.SyncsortCode)).Should().OnlyHaveUniqueItems();

    [Fact]
    public void The_messages_page_is_the_catalogue()
    {
        var rows = MessageId
            .All.OrderBy(id => id.Code, StringComparer.Ordinal)
            .Select(id => $"| {id.Code} | {id.SyncsortCode} | {string.Concat(id.Meaning.Select(Escaped))} |\n");
        var page = File.ReadAllText(PathOf("messages.md"));
        var expected = page[..page.IndexOf(TableHead, StringComparison.Ordinal)] + TableHead + string.Concat(rows);
        if (Environment.GetEnvironmentVariable("SORTIX_UPDATE_DOCS") is not null)
        {
            File.WriteAllText(PathOf("messages.md"), page = expected);
        }

        page.Should().Be(expected, "SORTIX_UPDATE_DOCS=1 dotnet test --filter ReferenceTests rewrites the table");

        static string Escaped(char character) => character is '|' or '*' or '<' or '\\' ? $"\\{character}" : $"{character}";
    }

    [Fact]
    public void The_command_line_page_has_every_command_main_option_and_default()
    {
        var commands = HelpTests.Commands.Where(command => command is not RootCommand).Select(command => $"`sortix {command.Name}`");
        var options = HelpTests.Commands.First().Options.Where(option => !option.Hidden).Select(option => $"`{option.Name}");
        var defaults = InstallationDefaults.Report(new RunSettings()).Skip(1).Select(line => $"`{line.Split(' ')[0]}`");

        var page = File.ReadAllText(PathOf("command-line.md"));
        commands.Concat(options).Concat(defaults).Should().OnlyContain(name => page.Contains(name, StringComparison.Ordinal));
    }

    private static string PathOf(string page) => Path.Join(Repository.Root, "docs", page);
}
