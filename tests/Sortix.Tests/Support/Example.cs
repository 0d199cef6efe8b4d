using System.Text.RegularExpressions;

namespace Sortix.Tests.Support;

/// <summary>One fenced block of an example.</summary>
/// <param name="Name">What follows the role and an equals sign; for a file, always its name.</param>
/// <param name="Prose">The text between the heading and this block, without the other blocks.</param>
internal sealed partial record ExampleBlock(string Role, string Name, string[] Lines, string Prose)
{
    public bool IsFile => Role is "deck" or "input" or "file";

    /// <summary>Each command of a <c>run</c> block, as it is typed.</summary>
    public string[] CommandLines => string.Join('\n', Lines).Replace("\\\n", " ", StringComparison.Ordinal).Split('\n');

    /// <summary>The arguments of each command.</summary>
    public IEnumerable<string[]> Commands =>
        CommandLines.Select(command =>
            Word()
                .Matches(Program().Replace(command, ""))
                .Select(word => string.Concat(word.Groups["text"].Captures.Select(part => part.Value)))
                .ToArray()
        );

    /// <summary>Whether a shell would run Sortix with just the words of <see cref="Commands"/>.</summary>
    public static bool IsPlainCommand(string command) => Program().IsMatch(command) && !Unquoted().IsMatch(command);

    [GeneratedRegex("^(sortix|dotnet run --project src/Sortix.Cli --) ")]
    private static partial Regex Program();

    /// <summary>A character that a shell acts on.</summary>
    [GeneratedRegex("""^(?>'[^']*'|"[^"$`]*"|[^'"])*?[()<>|;&$`*?\\]""")]
    private static partial Regex Unquoted();

    /// <summary>A word of a shell command, with its quotes taken off.</summary>
    [GeneratedRegex("""(?:'(?<text>[^']*)'|"(?<text>[^"]*)"|(?<text>[^\s'"]+))+""")]
    private static partial Regex Word();
}

/// <summary>
/// The fenced blocks under one heading of the manual whose info string has a second word, in order:
/// <list type="bullet">
/// <item><c>text deck</c> and <c>text input</c> are the files <c>deck</c> and <c>in.txt</c>; <c>text file=NAME</c> is any other.</item>
/// <item><c>sh run</c> holds <c>sortix</c> commands; <c>sh run=16</c> expects that exit status. Without one, the deck is run
/// over the input, with the clock at 2024-02-29T13:45:07.</item>
/// <item><c>text output</c> is what was written to standard output; <c>text output=NAME</c> is what a file must hold;
/// <c>text messages</c> holds lines that standard error must have.</item>
/// </list>
/// The examples of a page run in order in one folder, which starts with a copy of samples/.
/// </summary>
internal sealed partial record Example(string Title, ExampleBlock[] Blocks)
{
    public static readonly string[] DefaultCommand =
    [
        "--sysin",
        "deck",
        "--sortin",
        "in.txt",
        "--sortout",
        "-",
        "--now",
        "2024-02-29T13:45:07",
    ];

    /// <summary>The last text of each file, by its name.</summary>
    public Dictionary<string, string> Files =>
        Blocks
            .Where(block => block.IsFile)
            .GroupBy(block => block.Name)
            .ToDictionary(same => same.Key, same => $"{string.Join('\n', same.Last().Lines)}\n");

    public IEnumerable<string[]> Commands =>
        Blocks.Where(block => block.Role == "run").SelectMany(block => block.Commands).DefaultIfEmpty(DefaultCommand);

    /// <summary>The pages of the manual, by their paths from the root.</summary>
    public static IEnumerable<string> Pages =>
        Directory
            .EnumerateFiles(Path.Join(Repository.Root, "docs"), "*.md")
            .Select(page => $"docs/{Path.GetFileName(page)}")
            .Order()
            .Append("README.md");

    public bool HasCommand => Blocks.Any(block => block.Role == "run");

    public static IEnumerable<Example> InDocs() => Pages.SelectMany(On);

    public static IEnumerable<Example> On(string page) =>
        from section in Heading().Split(File.ReadAllText(Path.Join(Repository.Root, page)))
        where Block().IsMatch(section)
        select new Example(section.Split('\n')[0], [.. Block().Matches(section).Select(block => Read(block, section))]);

    private static ExampleBlock Read(Match block, string section) =>
        new(
            block.Groups["role"].Value,
            block.Groups["role"].Value switch
            {
                "deck" => "deck",
                "input" => "in.txt",
                _ => block.Groups["name"].Value,
            },
            block.Groups["body"].Value.Split('\n')[..^1],
            Block().Replace(section[..block.Index], "")
        );

    [GeneratedRegex(@"^#{1,4} (?=[^\n]*\n\n)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(
        @"^```\w+ (?<role>deck|input|file|run|output|messages)(=(?<name>\S+))?\n(?<body>.*?)^```",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Block();
}
