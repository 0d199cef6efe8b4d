namespace Sortix.Messages;

/// <summary>Finds the word that a user probably meant.</summary>
internal static class Spelling
{
    /// <summary>A source can have very many names and as many mistakes, and a hint is not worth their product.</summary>
    private const int MostCandidates = 10_000;
    private const int LongestWord = 100;

    /// <summary>A hint that names the nearest of <paramref name="candidates"/>, or null if none is near.</summary>
    public static string? Suggest(string word, IEnumerable<string> candidates)
    {
        var allowed = word.Length <= 4 ? 1 : 2;
        string? nearest = null;
        foreach (var candidate in word.Length <= LongestWord ? candidates.Take(MostCandidates) : [])
        {
            while (allowed >= 0 && candidate != word && IsWithin(allowed, word, candidate))
            {
                nearest = candidate;
                allowed--;
            }
        }

        return nearest is null ? null : $"Did you mean {nearest}?";
    }

    /// <summary>Whether so many letters added, dropped or changed turn one word into the other, in either case.</summary>
    private static bool IsWithin(int edits, ReadOnlySpan<char> from, ReadOnlySpan<char> to)
    {
        if (Math.Abs(from.Length - to.Length) > edits)
        {
            return false;
        }

        while (!from.IsEmpty && !to.IsEmpty && char.ToUpperInvariant(from[0]) == char.ToUpperInvariant(to[0]))
        {
            from = from[1..];
            to = to[1..];
        }

        return from.IsEmpty
            || to.IsEmpty
            || IsWithin(edits - 1, from[1..], to[1..])
            || IsWithin(edits - 1, from[1..], to)
            || IsWithin(edits - 1, from, to[1..]);
    }
}
