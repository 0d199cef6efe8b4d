namespace Sortix.Languages;

internal static class Words
{
    /// <summary>What stands between blanks that are not in quotes. The quotes stay, and one that is not closed takes the rest.</summary>
    public static IEnumerable<string> Of(string text, char quote)
    {
        var start = 0;
        var inQuotes = false;
        for (var end = 0; end <= text.Length; end++)
        {
            if (end < text.Length && (inQuotes || text[end] is not (' ' or '\t' or '\n' or '\r')))
            {
                inQuotes ^= text[end] == quote;
                continue;
            }

            if (end > start)
            {
                yield return text[start..end];
            }

            start = end + 1;
        }
    }
}
