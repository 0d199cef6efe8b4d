using System.Text.RegularExpressions;

namespace Sortix.Tests.Support;

/// <summary>One fenced block of an example.</summary>
/// <param name="Name">What follows the role and an equals sign; for a file, always its name.</param>
internal sealed partial record ExampleBlock(string Role, string Name, string[] Lines)
{
    public bool IsFile => Role is "deck" or "input" or "file";

    /// <summary>The arguments of each command of a <c>run</c> block.</summary>
    public IEnumerable<string[]> Commands =>
        string.Join('\n', Lines)
            .Replace("\\\n", " ", StringComparison.Ordinal)
            .Split('\n')
            .Select(command =>
                Word()
                    .Matches(command)
                    .Skip(1)
                    .Select(word => string.Concat(word.Groups["text"].Captures.Select(part => part.Value)))
                    .ToArray()
            );

    /// <summary>A word of a shell command, with its quotes taken off.</summary>
    [GeneratedRegex("""(?:'(?<text>[^']*)'|"(?<text>[^"]*)"|(?<text>[^\s'"]+))+""")]
    private static partial Regex Word();
}

/// <summary>
/// The fenced blocks under one heading in docs/ whose info string has a second word, in order:
/// <list type="bullet">
/// <item><c>text deck</c> and <c>text input</c> are the files <c>deck</c> and <c>in.txt</c>; <c>text file=NAME</c> is any other.</item>
/// <item><c>sh run</c> holds <c>sortix</c> commands; <c>sh run=16</c> expects that exit status. Without one, the deck is run
/// over the input, with the clock at 2024-02-29T13:45:07.</item>
/// <item><c>text output</c> is what was written to standard output; <c>text output=NAME</c> is what a file must hold;
/// <c>text messages</c> holds lines that standard error must have.</item>
/// </list>
/// </summary>
internal sealed partial record Example(string Page, string Title, ExampleBlock[] Blocks)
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

    public static IEnumerable<Example> InDocs() =>
        from page in Directory.EnumerateFiles(Path.Join(Repository.Root, "docs"), "*.md").Order()
        from section in Heading().Split(File.ReadAllText(page))
        where Block().IsMatch(section)
        select new Example(Path.GetFileName(page), section.Split('\n')[0], [.. Block().Matches(section).Select(Read)]);

    private static ExampleBlock Read(Match block) =>
        new(
            block.Groups["role"].Value,
            block.Groups["role"].Value switch
            {
                "deck" => "deck",
                "input" => "in.txt",
                _ => block.Groups["name"].Value,
            },
            block.Groups["body"].Value.Split('\n')[..^1]
        );

    [GeneratedRegex(@"^#{1,4} (?=[^\n]*\n\n)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(
        @"^```\w+ (?<role>deck|input|file|run|output|messages)(=(?<name>\S+))?\n(?<body>.*?)^```",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Block();
}
