namespace Sortix.Messages;

/// <summary>
/// How much a source may hold. A parsed term takes a hundred times the memory of its text, so size alone is no bound, and
/// each front end has its cards counted before it reads them.
/// </summary>
internal static class SourceLimits
{
    public const int MostBytes = 16 << 20;
    public const int MostLines = 2_000_000;

    /// <summary>More than fit in <see cref="MostBytes"/> at 80 columns each.</summary>
    public const int MostCards = 250_000;
    public const int MostTerms = 1_000_000;

    private const string Advice = "Check that this DD names the statements and not the data.";

    /// <param name="amount">Such as "16 MB".</param>
    public static JobFailedException Excess(string name, string amount) =>
        new(MessageId.LimitExceeded, $"{name} is over {amount}, the limit for a source.", Advice);

    /// <summary>For the languages in which * in column 1 makes a comment.</summary>
    public static void CheckCards(SourceText source) => CheckCards(source, line => line.StartsWith('*') ? "" : line);

    /// <param name="statementIn">What there is to parse in a line.</param>
    public static void CheckCards(SourceText source, Func<string, string> statementIn)
    {
        var cards = 0;
        var terms = 0;
        foreach (var (index, line) in source.Lines.Index())
        {
            var count = CountTerms(statementIn(line));
            cards += count > 0 ? 1 : 0;
            terms += count;
            if (cards > MostCards || terms > MostTerms)
            {
                var amount = cards > MostCards ? $"{MostCards} lines of statements" : $"{MostTerms} terms";
                var text = $"By this line there are over {amount}, the limit for a source.";
                var location = new SourceLocation(source, index + 1, 1);
                throw new JobFailedException(new Diagnostic(MessageId.LimitExceeded, text, location, Advice));
            }
        }
    }

    /// <summary>A term is a word or a number with the mark after it, or any other mark.</summary>
    public static int CountTerms(ReadOnlySpan<char> text)
    {
        var count = 0;
        var inWord = false;
        foreach (var character in text)
        {
            count += inWord || char.IsWhiteSpace(character) ? 0 : 1;
            inWord = char.IsAsciiLetterOrDigit(character);
        }

        return count;
    }
}
