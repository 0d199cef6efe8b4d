using FluentAssertions.Execution;
using Sortix.Tests.Support;

namespace Sortix.Tests.Docs;

/// <summary>Runs every <see cref="Example"/> in docs/, so that no page can go stale.</summary>
public sealed class ExampleTests
{
    public static TheoryData<string> Pages => [.. Example.InDocs().Select(example => example.Page).Distinct()];

    [SkippableTheory]
    [MemberData(nameof(Pages))]
    public void Examples_give_what_the_page_shows(string page)
    {
        if (page == "locales.md")
        {
            Outside.RequireIcu();
        }

        foreach (var example in Example.InDocs().Where(example => example.Page == page))
        {
            using var scope = new AssertionScope($"{page}, {example.Title}:");
            Run(example).Should().BePositive("an example must show a result");
        }
    }

    /// <returns>The number of results that were checked.</returns>
    private static int Run(Example example)
    {
        using var work = Workspace.WithSamples();
        var (checks, outcome) = (0, default(Outcome));
        foreach (var block in example.Blocks)
        {
            var (role, name, lines) = block;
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
                var actual =
                    role == "messages" ? outcome.Messages.Split('\n').Where(lines.Contains).Distinct()
                    : name.Length > 0 ? work.Lines(name)
                    : outcome.Lines;
                actual.Select(line => line.TrimEnd()).Should().Equal(role == "messages" ? lines.Distinct() : lines);
                checks++;
            }
        }

        return checks;
    }
}
