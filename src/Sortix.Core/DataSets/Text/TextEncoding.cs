using System.Text;
using Sortix.Fields;

namespace Sortix.DataSets.Text;

/// <summary>
/// The encoding of a text file. Lines are found by their bytes, so UTF-16 and EBCDIC are turned into UTF-8 on the way in and back
/// on the way out, and every other encoding is an extension of ASCII.
/// </summary>
/// <param name="Name">As a DD value spells it.</param>
/// <param name="Encoding">Throws on what it cannot convert.</param>
internal sealed record TextEncoding(string Name, Encoding Encoding)
{
    public static readonly TextEncoding Utf8 = new("UTF-8", new UTF8Encoding(true, true));
    public static readonly TextEncoding Utf16LE = new("UTF-16LE", new UnicodeEncoding(false, true, true));
    public static readonly TextEncoding Utf16BE = new("UTF-16BE", new UnicodeEncoding(true, true, true));

    /// <summary>What <see cref="Lenient"/> gives for bytes that are not UTF-16, as UTF-8. U+FFFF is never a character.</summary>
    public static ReadOnlySpan<byte> Malformed => "\uFFFF"u8;

    /// <summary>What bytes that are not UTF-8 are taken for. It has all of Latin-1's letters.</summary>
    public static TextEncoding Windows1252 => OneByte("WINDOWS-1252")!;

    /// <summary>Whether a file starts with a byte-order mark.</summary>
    public bool HasMark { get; init; }

    public bool IsUtf16 => Encoding is UnicodeEncoding;

    /// <summary>The code page, if the text is EBCDIC.</summary>
    public CharacterSet? Ebcdic { get; private init; }

    /// <summary>The byte that ends a line of EBCDIC.</summary>
    public byte NewLine { get; init; } = EbcdicLines.NewLine;

    /// <summary>The lines are read as UTF-8, in which <see cref="Malformed"/> stands for bytes that are no character.</summary>
    public bool IsRecoded => IsUtf16 || Ebcdic is not null;

    /// <summary>The encoding of lines as they are split and joined.</summary>
    public Encoding OfLines => IsRecoded ? Utf8.Encoding : Encoding;

    /// <summary>Marks what it cannot read, which leaves the error to whoever knows the line.</summary>
    public Encoding Lenient
    {
        get
        {
            var lenient = (Encoding)Encoding.Clone();
            lenient.DecoderFallback = new DecoderReplacementFallback("\uFFFF");
            return lenient;
        }
    }

    public ReadOnlySpan<byte> Mark => HasMark ? Encoding.Preamble : [];

    public static TextEncoding? Parse(string name) =>
        name.ToUpperInvariant().Replace("-", "", StringComparison.Ordinal) switch
        {
            "UTF8" => Utf8,
            "UTF16" => Utf16LE with { Name = "UTF-16", HasMark = true },
            "UTF16LE" => Utf16LE,
            "UTF16BE" => Utf16BE,
            "LATIN1" or "ISO88591" => new(
                "LATIN-1",
                Encoding.GetEncoding(28591, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
            ),
            "ASCII" or "USASCII" => new(
                "ASCII",
                Encoding.GetEncoding(20127, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
            ),
            _ => OneByte(name.ToUpperInvariant()) ?? (CharacterSet.ParseCodePage(name) is { } page ? OfEbcdic(page) : null),
        };

    public static TextEncoding OfEbcdic(int codePage)
    {
        var charset = CharacterSet.Ebcdic(codePage);
        return new($"IBM-{codePage:000}", charset.Encoding) { Ebcdic = charset };
    }

    /// <summary>The encoding that a file's first bytes show: by a byte-order mark, or UTF-16 by its zero bytes.</summary>
    public static TextEncoding? AnnouncedBy(ReadOnlySpan<byte> head)
    {
        foreach (var encoding in (ReadOnlySpan<TextEncoding>)[Utf8, Utf16LE, Utf16BE])
        {
            if (head.StartsWith(encoding.Encoding.Preamble))
            {
                return encoding with { HasMark = true };
            }
        }

        if (IsMostlyAscii(head, lowByte: 0))
        {
            return Utf16LE;
        }

        return IsMostlyAscii(head, lowByte: 1) ? Utf16BE : null;
    }

    /// <summary>Whether nine in ten 16-bit units are ASCII text, with a line feed among them and no control. One may be odd.</summary>
    private static bool IsMostlyAscii(ReadOnlySpan<byte> head, int lowByte)
    {
        var units = Math.Min(head.Length / 2, 2048);
        var ascii = 0;
        var lineEnds = 0;
        var controls = 0;
        for (var i = 0; i < units; i++)
        {
            var unit = head[(2 * i) + lowByte] | (head[(2 * i) + 1 - lowByte] << 8);
            controls += unit < ' ' && unit is not ('\n' or '\r' or '\t' or 0x1A) ? 1 : 0;
            ascii += unit < 0x7F ? 1 : 0;
            lineEnds += unit is '\n' or '\r' ? 1 : 0;
        }

        // A few binary halfwords look like a short line, so only several lines excuse anything.
        var odd = lineEnds > 1 && units >= 8 ? 1 : 0;
        var hasLines = odd > 0 || (lineEnds > 0 && head.Contains((byte)'\n'));
        return hasLines && head.Length % 2 <= odd && controls <= odd && (ascii + odd) * 10 >= units * 9;
    }

    private static TextEncoding? OneByte(string name)
    {
        var pages = CodePagesEncodingProvider.Instance;
        var encoding = ushort.TryParse(name.AsSpan().TrimStart("CP"), out var page)
            ? pages.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
            : pages.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        return encoding is { IsSingleByte: true } && encoding.GetBytes("A\n") is [0x41, 0x0A] ? new TextEncoding(name, encoding) : null;
    }
}
