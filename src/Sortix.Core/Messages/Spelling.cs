namespace Sortix.Messages;

/// <summary>Finds the word that a user probably meant.</summary>
internal static class Spelling
{
    /// <summary>A source can have very many names and as many mistakes, and a hint is not worth their product.</summary>
    private const int MostCandidates = 10_000;
    private const int LongestWord = 100;

    // Two letters in the wrong order are a likelier slip than a wrong letter, so HC is nearer to CH than to AC.
    private const int SwapCost = 2;
    private const int LetterCost = 3;

    /// <summary>A hint that names the nearest of <paramref name="candidates"/>, or null if none is near.</summary>
    public static string? Suggest(string word, IEnumerable<string> candidates)
    {
        var allowed = (word.Length <= 4 ? 1 : 2) * LetterCost;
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

    /// <summary>Whether letters added, dropped, changed or swapped turn one word into the other at that cost, in either case.</summary>
    private static bool IsWithin(int cost, ReadOnlySpan<char> from, ReadOnlySpan<char> to)
    {
        if (Math.Abs(from.Length - to.Length) * LetterCost > cost)
        {
            return false;
        }

        while (!from.IsEmpty && !to.IsEmpty && AreAlike(from[0], to[0]))
        {
            from = from[1..];
            to = to[1..];
        }

        return from.IsEmpty
            || to.IsEmpty
            || IsWithin(cost - LetterCost, from[1..], to[1..])
            || IsWithin(cost - LetterCost, from[1..], to)
            || IsWithin(cost - LetterCost, from, to[1..])
            || (StartsSwapped(from, to) && IsWithin(cost - SwapCost, from[2..], to[2..]));
    }

    private static bool StartsSwapped(ReadOnlySpan<char> from, ReadOnlySpan<char> to) =>
        from.Length > 1 && to.Length > 1 && AreAlike(from[0], to[1]) && AreAlike(from[1], to[0]);

    private static bool AreAlike(char first, char second) => char.ToUpperInvariant(first) == char.ToUpperInvariant(second);
}
