namespace Sortix.Tools.Explain;

/// <summary>An entry of <c>Advice.txt</c>, which is a resource so that only <c>sortix explain</c> pays for its text.</summary>
/// <param name="Id">A message id or an abend code.</param>
internal sealed record Advice(string Id, string Cause, string Remedy)
{
    public static List<Advice> ReadAll()
    {
        using var reader = new StreamReader(typeof(Advice).Assembly.GetManifestResourceStream("Advice.txt")!);
        var entries = reader.ReadToEnd().ReplaceLineEndings("\n").Replace("\n  ", " ", StringComparison.Ordinal).Split("\n\n");
        return [.. entries.Where(entry => !entry.StartsWith('#')).Select(Parse)];
    }

    private static Advice Parse(string entry) =>
        entry.Trim().Split(["\nCause: ", "\nRemedy: "], StringSplitOptions.None) is [var id, var cause, var remedy]
            ? new Advice(id, cause, remedy)
            : throw new InvalidDataException($"This is not an id, a cause and a remedy: {entry}");
}
