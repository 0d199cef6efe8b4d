namespace Sortix.Messages;

/// <summary>A deck or other source file as its author typed it, which diagnostics quote.</summary>
internal sealed class SourceText(string name, ImmutableArray<string> lines)
{
    public string Name { get; } = name;

    public ImmutableArray<string> Lines { get; } = lines;

    /// <summary>False for text from the command line, where no column has a meaning.</summary>
    public bool HasColumns { get; init; } = true;

    /// <summary>How many lines of the file come before these, as they do before a job's in-stream data.</summary>
    public int LinesBefore { get; init; }

    public static SourceText From(string name, string text) => new(name, [.. LinesOf(text)]);

    /// <summary>A line ends with LF, CR LF or CR.</summary>
    public static IEnumerable<string> LinesOf(string text)
    {
        using var reader = new StringReader(text);
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }
}
