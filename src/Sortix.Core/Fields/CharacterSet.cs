using System.Text;

namespace Sortix.Fields;

/// <summary>What the bytes of a job's records mean as characters: one EBCDIC code page, or ASCII.</summary>
internal sealed class CharacterSet
{
    public const int DefaultCodePage = 37;

    private readonly Encoding _encoding;
    private readonly string _characters;

    /// <summary>The characters by .NET's table. They differ only in a <see cref="SystemCodePage"/>.</summary>
    private readonly string _builtIn;

    private CharacterSet(Encoding encoding, Encoding singleBytes, int? codePage)
    {
        _encoding = encoding;
        _characters = (encoding as SystemCodePage ?? singleBytes).GetString(Translation.Identity());
        _builtIn = singleBytes.GetString(Translation.Identity());
        CodePage = codePage;
        (Blank, Zero, Minus) = (ByteOf(' '), ByteOf('0'), ByteOf('-'));
    }

    /// <summary>The EBCDIC code page by IBM's number, or null for ASCII.</summary>
    public int? CodePage { get; }

    public bool IsAscii => CodePage is null;

    public string Name => CodePage is { } page ? $"EBCDIC code page {page:000}" : "ASCII";

    /// <summary>The page needs a table from the system, which has none, so .NET's serves.</summary>
    public bool LacksIbmTable => CodePage is { } page && SystemCodePage.IsNeededFor(page) && _encoding is not SystemCodePage;

    public byte Blank { get; }

    /// <summary>The digit 0; the other digits follow it.</summary>
    public byte Zero { get; }

    public byte Minus { get; }

    /// <summary>How text is written: the code page, or for ASCII the encoding of the data.</summary>
    public Encoding Encoding => _encoding;

    /// <summary>The character of each of the 256 bytes.</summary>
    public ReadOnlySpan<char> Characters => _characters;

    /// <param name="constants">How characters beyond ASCII are written in the data, and so in constants.</param>
    public static CharacterSet Ascii(Encoding? constants = null) => new(constants ?? new UTF8Encoding(false, true), Encoding.Latin1, null);

    public static CharacterSet Ebcdic(int codePage = DefaultCodePage) =>
        TryEbcdic(codePage) ?? throw new ArgumentOutOfRangeException(nameof(codePage));

    public static CharacterSet? TryEbcdic(int codePage)
    {
        // .NET files most of IBM's older pages under the number plus 20000.
        var encoding = Lookup(codePage) ?? Lookup(codePage + 20000);
        if (encoding is null)
        {
            return null;
        }

        var ibm = SystemCodePage.IsNeededFor(codePage % 20000) ? SystemCodePage.Find(codePage % 20000, encoding) : null;
        return new CharacterSet(ibm ?? encoding, encoding, codePage);

        static Encoding? Lookup(int page) =>
            CodePagesEncodingProvider.Instance.GetEncoding(
                page,
                EncoderFallback.ExceptionFallback,
                new DecoderReplacementFallback("\uFFFD")
            )
                is { IsSingleByte: true } found
            && found.GetString([0x40, 0xF0]) == " 0"
                ? found
                : null;
    }

    /// <summary>Reads a code page as people write it: 37, 037, IBM-1047, cp500.</summary>
    public static int? ParseCodePage(string text)
    {
        var digits = text.ToUpperInvariant().AsSpan().TrimStart("IBMCP-_");
        return ushort.TryParse(digits, out var page) && TryEbcdic(page) is not null ? page : null;
    }

    /// <summary>The byte of a character that every supported set has: a letter, a digit or common punctuation.</summary>
    public byte ByteOf(char character) => Encode(character.ToString())[0];

    /// <summary>The byte of any one character, or -1 if the set lacks it.</summary>
    public int Find(char character) => _builtIn.IndexOf(character) is >= 0 and var value ? value : _characters.IndexOf(character);

    /// <summary>Encodes text of our own, which every supported set can hold.</summary>
    public byte[] Encode(string text) => _encoding.GetBytes(text);

    /// <summary>Encodes a user's text, or names the first character that the set lacks.</summary>
    public byte[]? TryEncode(string text, out string missing)
    {
        try
        {
            missing = "";
            return _encoding.GetBytes(text);
        }
        catch (EncoderFallbackException unknown)
        {
            missing = Describe(
                unknown.IsUnknownSurrogate() ? char.ConvertToUtf32(unknown.CharUnknownHigh, unknown.CharUnknownLow) : unknown.CharUnknown
            );
            return null;
        }
    }

    public string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = new char[bytes.Length];
        for (var i = 0; i < bytes.Length; i++)
        {
            text[i] = _characters[bytes[i]];
        }

        return new string(text);
    }

    public bool IsDigit(byte value) => (uint)(value - Zero) <= 9;

    /// <summary>A character as a message names it: '€' (U+20AC).</summary>
    public static string Describe(int scalar) => Rune.IsValid(scalar) ? $"'{new Rune(scalar)}' (U+{scalar:X4})" : $"U+{scalar:X4}";
}
