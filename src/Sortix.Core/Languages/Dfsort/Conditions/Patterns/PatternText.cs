using System.Globalization;
using System.Text;

namespace Sortix.Languages.Dfsort.Conditions.Patterns;

/// <summary>A pattern as typed, and how far it has been read.</summary>
internal sealed class PatternText(string text)
{
    private int _position;

    public ReadOnlySpan<char> Rest => text.AsSpan(_position);

    public void Skip(int length) => _position += length;

    public bool IsAt(string expected) => Rest.StartsWith(expected, StringComparison.Ordinal);

    public bool Take(string expected)
    {
        var isThere = IsAt(expected);
        Skip(isThere ? expected.Length : 0);
        return isThere;
    }

    /// <summary>z/OS reads a pattern in code page 1047, whose circumflex is the byte that other pages show as a not sign.</summary>
    public bool TakeCircumflex() => Take("^") || Take("¬");

    /// <summary>Takes a name in braces, if there is one.</summary>
    public string? TakeBraced()
    {
        var name = IsAt("{") && Rest.IndexOf('}') is > 0 and var end ? $"{Rest[1..end]}" : null;
        Skip(name is null ? 0 : name.Length + 2);
        return name;
    }

    /// <summary>Takes the four hexadecimal digits of a character, if they are there.</summary>
    public Rune? TakeCodePoint()
    {
        const int Digits = 4;
        if (
            Rest.Length < Digits
            || !int.TryParse(Rest[..Digits], NumberStyles.AllowHexSpecifier, null, out var value)
            || !Rune.IsValid(value)
        )
        {
            return null;
        }

        Skip(Digits);
        return new Rune(value);
    }

    public Rune TakeCharacter()
    {
        Rune.DecodeFromUtf16(Rest, out var character, out var length);
        Skip(length);
        return character;
    }

    /// <summary>Takes <c>\xhh</c>, if that is next.</summary>
    public byte? TakeByte()
    {
        if (Rest is not ['\\', 'x' or 'X', _, _, ..] || !byte.TryParse(Rest[2..4], NumberStyles.AllowHexSpecifier, null, out var value))
        {
            return null;
        }

        Skip(4);
        return value;
    }
}
