using System.Text.RegularExpressions;
using Sortix.Tests.Support;

namespace Sortix.Tests.Docs;

/// <summary>Keeps the manual's pages within reach of each other.</summary>
public sealed partial class LinkTests
{
    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var broken =
            from page in Example.Pages.Concat(["CONTRIBUTING.md", "CHANGELOG.md"])
            from link in LinksOn(page)
            where !Path.Exists(link.File) || (link.Anchor.Length > 0 && !AnchorsOf(link.File).Contains(link.Anchor))
            select $"{page}: {Path.GetFileName(link.File)}#{link.Anchor}";

        string.Join("; ", broken).Should().BeEmpty();
    }

    [Fact]
    public void The_readme_lists_every_page() =>
        Example
            .Pages.Except(["README.md"])
            .Select(page => Path.GetFullPath(page, Repository.Root))
            .Should()
            .BeSubsetOf(LinksOn("README.md").Select(link => link.File));

    private static IEnumerable<(string File, string Anchor)> LinksOn(string page)
    {
        var path = Path.GetFullPath(page, Repository.Root);
        return from link in Link().Matches(File.ReadAllText(path))
            let file = link.Groups["file"].Value
            select (file.Length == 0 ? path : Path.GetFullPath(file, Path.GetDirectoryName(path)!), link.Groups["anchor"].Value);
    }

    /// <summary>The anchors that GitHub and GitLab make of a page's headings.</summary>
    private static IEnumerable<string> AnchorsOf(string file) =>
        from line in File.ReadLines(file)
        where line.StartsWith('#')
        select Punctuation().Replace(line, "").Trim().Replace(' ', '-').ToLowerInvariant();

    /// <summary>A link or an image within the repository.</summary>
    [GeneratedRegex("""(\]\(|<img src=")(?<file>[\w./-]*)(#(?<anchor>[\w-]+))?[)"]""")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
