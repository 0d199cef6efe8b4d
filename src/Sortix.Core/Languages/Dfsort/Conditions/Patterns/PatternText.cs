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
