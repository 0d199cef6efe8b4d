using System.Text;
using Sortix.Fields.CodePages;

namespace Sortix.Fields;

/// <summary>What the bytes of a job's records mean as characters: one EBCDIC code page, or ASCII.</summary>
internal sealed class CharacterSet
{
    public const int DefaultCodePage = 37;
    public const byte EbcdicBlank = 0x40;

    public const string CodePageRule =
        "an EBCDIC code page such as 037, 500, 1047 or 1140 (274, 275, 1153 to 1160 and the double-byte pages need ICU or iconv)";

    private readonly Encoding _encoding;
    private readonly string _characters;

    /// <summary>The characters by .NET's table. They differ only in a <see cref="SystemCodePage"/>.</summary>
    private readonly string _builtIn;

    private CharacterSet(Encoding encoding, string builtIn, int? codePage)
    {
        _encoding = encoding;
        _characters = encoding is SystemCodePage ? CharactersOf(encoding) : builtIn;
        _builtIn = builtIn;
        CodePage = codePage;
        Blank = ByteOf(' ');
        Zero = ByteOf('0');
        Minus = ByteOf('-');
    }

    /// <summary>The EBCDIC code page by IBM's number, or null for ASCII.</summary>
    public int? CodePage { get; }

    public bool IsAscii => CodePage is null;

    public string Name => CodePage is { } page ? $"EBCDIC code page {page:000}" : "ASCII";

    /// <summary>The page needs a table from the system, which has none, so .NET's serves.</summary>
    public bool LacksIbmTable => CodePage is { } page && SystemCodePages.Corrects(page) && _encoding is not SystemCodePage;

    /// <summary>Null unless the page has double-byte characters. <see cref="Characters"/> are then only its single ones.</summary>
    public MixedCodePage? Mixed => _encoding as MixedCodePage;

    public byte Blank { get; }

    /// <summary>The digit 0; the other digits follow it.</summary>
    public byte Zero { get; }

    public byte Minus { get; }

    /// <summary>How text is written: the code page, or for ASCII the encoding of the data.</summary>
    public Encoding Encoding => _encoding;

    /// <summary>The character of each of the 256 bytes.</summary>
    public ReadOnlySpan<char> Characters => _characters;

    /// <param name="constants">How characters beyond ASCII are written in the data, and so in constants.</param>
    public static CharacterSet Ascii(Encoding? constants = null) =>
        new(constants ?? new UTF8Encoding(false, true), CharactersOf(Encoding.Latin1), null);

    /// <summary>ASCII whose further <see cref="Characters"/> are those of an encoding, if that has one byte for each.</summary>
    public static CharacterSet AsciiWithCharactersOf(Encoding encoding)
    {
        var lenient = (Encoding)encoding.Clone();
        lenient.DecoderFallback = new DecoderReplacementFallback("\uFFFD");
        return new(encoding, CharactersOf(encoding.IsSingleByte ? lenient : Encoding.Latin1), null);
    }

    public static CharacterSet Ebcdic(int codePage = DefaultCodePage) =>
        TryEbcdic(codePage) ?? throw new ArgumentOutOfRangeException(nameof(codePage));

    public static CharacterSet? TryEbcdic(int codePage)
    {
        if (SystemCodePages.Supplies(codePage))
        {
            return SystemCodePages.Find(codePage) is { } own
                ? new CharacterSet(own, (own as MixedCodePage)?.Table.Singles ?? CharactersOf(own), codePage)
                : null;
        }

        // .NET files most of IBM's older pages under the number plus 20000.
        var encoding = Lookup(codePage) ?? Lookup(codePage + 20000);
        if (encoding is null)
        {
            return null;
        }

        var builtIn = CharactersOf(encoding);
        var ibm = SystemCodePages.Corrects(codePage % 20000) ? SystemCodePages.Find(codePage % 20000, builtIn) : null;
        return new CharacterSet(ibm ?? encoding, builtIn, codePage);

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
            missing = Describe(unknown);
            return null;
        }
    }

    public string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = new char[bytes.Length];
        if (Mixed is { } mixed)
        {
            return new string(text, 0, mixed.GetChars(bytes, text));
        }

        for (var i = 0; i < bytes.Length; i++)
        {
            text[i] = _characters[bytes[i]];
        }

        return new string(text);
    }

    public bool IsDigit(byte value) => (uint)(value - Zero) <= 9;

    /// <summary>A character as a message names it: '€' (U+20AC).</summary>
    public static string Describe(int scalar) => Rune.IsValid(scalar) ? $"'{new Rune(scalar)}' (U+{scalar:X4})" : $"U+{scalar:X4}";

    /// <inheritdoc cref="Describe(int)"/>
    public static string Describe(EncoderFallbackException unknown) =>
        Describe(unknown.IsUnknownSurrogate() ? char.ConvertToUtf32(unknown.CharUnknownHigh, unknown.CharUnknownLow) : unknown.CharUnknown);

    private static string CharactersOf(Encoding singleBytes) => singleBytes.GetString(Translation.Identity());
}
