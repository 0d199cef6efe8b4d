using System.Runtime.InteropServices;
using System.Text;
using Sortix.Fields.Collation;

namespace Sortix.Fields;

/// <summary>
/// An EBCDIC code page whose table in .NET is not IBM's: 420 has Arabic presentation forms for plain letters, and 838 lacks five
/// bytes. It is read by the system's table. Characters of either table can be written.
/// </summary>
internal sealed class SystemCodePage : Encoding
{
    private const char Unassigned = '\uFFFD';

    private readonly Encoding _builtIn;
    private readonly string _characters;

    /// <summary>The characters that only the system's table has.</summary>
    private readonly Dictionary<char, byte> _added = [];

    private SystemCodePage(Encoding builtIn, string characters)
    {
        _builtIn = builtIn;
        _characters = characters;
        var known = builtIn.GetString(Translation.Identity());
        foreach (var value in Translation.Identity().Where(value => characters[value] != Unassigned && !known.Contains(characters[value])))
        {
            _added.TryAdd(characters[value], value);
        }
    }

    public override bool IsSingleByte => true;

    public static bool IsNeededFor(int codePage) => codePage is 420 or 838;

    /// <returns>Null if neither ICU nor iconv has the page.</returns>
    public static SystemCodePage? Find(int codePage, Encoding builtIn) =>
        (Icu.Installed?.CharactersOf($"ibm-{codePage}") ?? FromIconv($"IBM{codePage}")) is { } characters ? new(builtIn, characters) : null;

    /// <summary>The character of each byte, by the C library.</summary>
    public static unsafe string? FromIconv(string name)
    {
        var process = NativeLibrary.GetMainProgramHandle();
        if (!NativeLibrary.TryGetExport(process, "iconv_open", out var open))
        {
            return null;
        }

        nint converter;
        fixed (
            byte* to = BitConverter.IsLittleEndian ? "UTF-16LE\0"u8 : "UTF-16BE\0"u8,
                from = UTF8.GetBytes(name + '\0')
        )
        {
            converter = ((delegate* unmanaged<byte*, byte*, nint>)open)(to, from);
        }

        if (converter == -1)
        {
            return null;
        }

        var convert = (delegate* unmanaged<nint, byte**, nint*, char**, nint*, nint>)NativeLibrary.GetExport(process, "iconv");
        var characters = new char[256];
        for (var index = 0; index < characters.Length; index++)
        {
            var (value, character) = ((byte)index, Unassigned);
            var source = &value;
            var target = &character;
            nint left = 1;
            nint room = sizeof(char);
            characters[index] = convert(converter, &source, &left, &target, &room) < 0 ? Unassigned : character;
        }

        ((delegate* unmanaged<nint, int>)NativeLibrary.GetExport(process, "iconv_close"))(converter);
        return new string(characters);
    }

    public override int GetByteCount(char[] chars, int index, int count) => count;

    public override int GetCharCount(byte[] bytes, int index, int count) => count;

    public override int GetMaxByteCount(int charCount) => charCount;

    public override int GetMaxCharCount(int byteCount) => byteCount;

    public override int GetBytes(char[] chars, int charIndex, int charCount, byte[] bytes, int byteIndex)
    {
        for (var i = 0; i < charCount; i++)
        {
            if (!_added.TryGetValue(chars[charIndex + i], out bytes[byteIndex + i]))
            {
                // It throws for a character that it lacks too, and names a surrogate pair whole.
                var length = char.IsHighSurrogate(chars[charIndex + i]) ? Math.Min(2, charCount - i) : 1;
                _builtIn.GetBytes(chars, charIndex + i, length, bytes, byteIndex + i);
            }
        }

        return charCount;
    }

    public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex)
    {
        for (var i = 0; i < byteCount; i++)
        {
            chars[charIndex + i] = _characters[bytes[byteIndex + i]];
        }

        return byteCount;
    }
}
