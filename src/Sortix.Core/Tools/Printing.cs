using System.Globalization;
using Sortix.Fields.CodePages;

namespace Sortix.Tools;

/// <summary>Writes data for people to read, so that nothing in it can steer a terminal or shift a column.</summary>
internal static class Printing
{
    public const char Unprintable = '.';
    public const string HexDigits = "0123456789ABCDEF";

    /// <summary>False for controls, and for what is invisible, looks like a blank, or changes the direction of text.</summary>
    public static bool IsPrintable(char character) =>
        character is ' ' or MixedCodePage.DoubleBlank
        || char.GetUnicodeCategory(character)
            is not (
                UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.SpaceSeparator
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator
            );

    /// <summary>The columns that a terminal gives a text: two for each character of the East Asian scripts.</summary>
    public static int ColumnsOf(ReadOnlySpan<char> text)
    {
        var columns = text.Length;
        if (!text.ContainsAnyInRange('\u2E80', '\uFFE6'))
        {
            return columns;
        }

        foreach (var character in text)
        {
            var isWide =
                character
                is (>= '\u2E80' and <= '\uD7A3')
                    or (>= '\uF900' and <= '\uFAFF')
                    or (>= '\uFF01' and <= '\uFF60')
                    or (>= '\uFFE0' and <= '\uFFE6');
            columns += isWide ? 1 : 0;
        }

        return columns;
    }

    public static void WritePrintable(this TextWriter output, ReadOnlySpan<char> text)
    {
        foreach (var character in text)
        {
            output.Write(IsPrintable(character) ? character : Unprintable);
        }
    }

    /// <summary>A user's text as a message shows it.</summary>
    public static string Quoted(ReadOnlySpan<char> text, int longest = 60)
    {
        using var shown = new StringWriter();
        shown.WritePrintable(text[..Math.Min(text.Length, longest)]);
        return $"'{shown}{(text.Length > longest ? "..." : "")}'";
    }

    public static void WriteBlanks(this TextWriter output, int count)
    {
        for (var i = 0; i < count; i++)
        {
            output.Write(' ');
        }
    }

    /// <summary>Writes a number at the right of <paramref name="width"/> columns.</summary>
    public static void WriteNumber(this TextWriter output, long number, int width = 0)
    {
        Span<char> digits = stackalloc char[20];
        number.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture);
        output.WriteBlanks(width - length);
        output.Write(digits[..length]);
    }
}
