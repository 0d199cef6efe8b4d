using System.CommandLine;
using System.Diagnostics;
using Sortix.Cli;
using Sortix.Cli.Help;
using Sortix.Tests.Support;

namespace Sortix.Tests.Cli;

public sealed class HelpTests : IDisposable
{
    private readonly Workspace _work = new();

    private static RootCommand Root =>
        SortixCommand.Create(new Host(Stream.Null, Stream.Null, TextWriter.Null, new Dictionary<string, string>(), CancellationToken.None));

    public static IEnumerable<Command> Commands => Root is var root ? [root, .. root.Subcommands.Where(command => !command.Hidden)] : [];

    public void Dispose() => _work.Dispose();

    [Fact]
    public void Version_is_the_name_and_a_number() =>
        _work.Run("--version").ShouldSucceed().Lines.Should().ContainSingle().Which.Should().MatchRegex(@"^sortix \d+\.\d+\.\d+$");

    [Fact]
    public void An_option_before_its_command_is_refused() => _work.Run("--strict", "defaults").ShouldFailWith("--strict comes before");

    [Fact]
    public void Help_of_each_command_ends_with_examples() =>
        Commands
            .Should()
            .AllSatisfy(command =>
                _work
                    .Run(command is RootCommand ? ["--help"] : [command.Name, "--help"])
                    .ShouldSucceed()
                    .Lines.Should()
                    .Contain("Examples:", command.Name)
            );

    [Fact]
    public void Every_example_parses() =>
        Commands
            .SelectMany(command => HelpWithExamples.ExamplesOf(command)?.Split('\n') ?? [])
            .Where(example => example.StartsWith("sortix ", StringComparison.Ordinal))
            .Should()
            .NotBeEmpty()
            .And.AllSatisfy(example =>
                Root.Parse(example["sortix ".Length..].Split(" > ")[0].Replace('\'', '"')).Errors.Should().BeEmpty(example)
            );

    [Fact]
    public void The_man_page_has_all_that_help_has()
    {
        var page = string.Join('\n', _work.Run("man").ShouldSucceed().Lines);

        var text = page.Replace(@"\-", "-").Replace(@"\(aq", "'").Replace(@"\(dq", "\"").Replace(@"\(ti", "~");
        text.Should().ContainAll(Commands.Select(command => command.Description!.TrimEnd('.')));
        text.Should().ContainAll(Commands.SelectMany(command => command.Options).Where(it => !it.Hidden).Select(it => it.Description));
        text.Should().ContainAll(Commands.Select(HelpWithExamples.ExamplesOf));
        page.Should().NotContainAny("'", "--");
    }

    [SkippableTheory]
    [InlineData("sortix che", "check")]
    [InlineData("sortix --sortw", "--sortwk")]
    [InlineData("sortix explain --tra", "--trace")]
    [InlineData("sortix check --format s", "sarif")]
    [InlineData("sortix --quiet --charset e", "ebcdic")]
    public void Bash_completes_commands_options_and_choices(string typed, string expected)
    {
        Skip.IfNot(File.Exists("/bin/bash"), "It needs bash.");
        var call = $"COMP_WORDS=({typed}); COMP_CWORD={typed.Count(character => character == ' ')}; _sortix; echo \"${{COMPREPLY[*]}}\"";
        _work.Write("script", [.. _work.Run("completion", "bash").ShouldSucceed().Lines, call]);

        using var bash = Process.Start(new ProcessStartInfo("/bin/bash", [_work.PathOf("script")]) { RedirectStandardOutput = true })!;

        bash.StandardOutput.ReadToEnd().Should().Be($"{expected}\n");
    }
}
