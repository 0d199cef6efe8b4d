using System.Text;
using FluentAssertions.Execution;
using Sortix.Tests.Support;

namespace Sortix.Tests.Docs;

/// <summary>Follows every <see cref="Example"/> of the manual as a reader would, so that no page can go stale.</summary>
public sealed class ExampleTests
{
    public static TheoryData<string> Pages => [.. Example.Pages.Where(page => Example.On(page).Any())];

    [SkippableTheory]
    [MemberData(nameof(Pages))]
    public void Examples_give_what_the_page_shows_in_order_in_one_folder(string page)
    {
        if (page == "docs/locales.md")
        {
            Outside.RequireIcu();
        }

        using var work = Workspace.WithSamples();
        foreach (var example in Example.On(page))
        {
            using var scope = new AssertionScope($"{page}, {example.Title}:");
            Run(example, work).Should().BePositive("an example must show a result");
        }
    }

    /// <summary>A fence's label is not rendered. Where a page shows the default command, that names its deck and its input.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void Examples_name_their_files_in_words_that_a_reader_sees(string page)
    {
        var text = File.ReadAllText(Path.Join(Repository.Root, page));
        var showsDefault = text.Contains($"sortix {string.Join(' ', Example.DefaultCommand[..^2])}", StringComparison.Ordinal);

        var unnamed =
            from example in Example.On(page)
            from block in example.Blocks
            where block.Role != "run" && block.Name.Length > 0
            where example.HasCommand || !showsDefault || block.Role is not ("deck" or "input")
            where !block.Prose.Contains($"`{block.Name}`", StringComparison.Ordinal)
            select $"{example.Title}: {block.Name}";

        string.Join("; ", unnamed).Should().BeEmpty("the text between a heading and a file has the file's name in backquotes");
    }

    [Fact]
    public void Commands_mean_the_same_to_a_shell() =>
        Blocks
            .Where(block => block.Role == "run")
            .SelectMany(block => block.CommandLines)
            .Should()
            .OnlyContain(command => ExampleBlock.IsPlainCommand(command));

    [Fact]
    public void A_sample_is_shown_as_it_is()
    {
        var samples = Repository.Samples.ToDictionary(sample => sample.Name, sample => Encoding.UTF8.GetString(sample.Content));
        foreach (var block in Blocks.Where(block => block.IsFile && block.Name.StartsWith("samples/", StringComparison.Ordinal)))
        {
            block.Lines.Should().Equal(samples[block.Name].Split('\n')[..^1]);
        }
    }

    private static IEnumerable<ExampleBlock> Blocks => Example.InDocs().SelectMany(example => example.Blocks);

    /// <returns>The number of results that were checked.</returns>
    private static int Run(Example example, Workspace work)
    {
        var checks = 0;
        Outcome? outcome = null;
        foreach (var block in example.Blocks)
        {
            var (role, name, lines, _) = block;
            if (block.IsFile)
            {
                work.Write(name, lines);
                outcome = null;
            }
            else if (role == "run")
            {
                foreach (var command in block.Commands)
                {
                    outcome = work.Run(command).ShouldSucceed(name.Length > 0 ? int.Parse(name, null) : 0);
                }
            }
            else
            {
                outcome ??= work.Run(Example.DefaultCommand).ShouldSucceed();
                var actual = role switch
                {
                    "messages" => outcome.Messages.Split('\n').Where(lines.Contains).Distinct(),
                    _ when name.Length > 0 => work.Lines(name),
                    _ => outcome.Lines,
                };
                actual.Select(line => line.TrimEnd()).Should().Equal(role == "messages" ? lines.Distinct() : lines);
                checks++;
            }
        }

        return checks;
    }
}
