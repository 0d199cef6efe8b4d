using System.Buffers.Binary;
using Sortix.Fields.Keys;

namespace Sortix.Engine.Cobol.Sorting;

/// <summary>How a DISPLAY item holds its sign. The last two are the choices of cobc's <c>-fsign</c>, both in ASCII.</summary>
internal enum DisplaySign
{
    None,
    Separate,
    Ascii,
    Ebcdic,
}

/// <summary>COMP-5 and the like.</summary>
internal sealed class LittleEndianKey(int length, bool isSigned) : KeyCodec(length)
{
    public override void Encode(ReadOnlySpan<byte> field, Span<byte> key)
    {
        for (var i = 0; i < field.Length; i++)
        {
            key[i] = field[field.Length - 1 - i];
        }

        key[0] ^= (byte)(isSigned ? 0x80 : 0);
    }
}

/// <summary>
/// A decimal item by the value that libcob reckons, which it does from any bytes, so that blanks and bad digits sort as they do there.
/// The key is the value's width in bits and then those bits, so that a small number in a long item differs early.
/// </summary>
/// <param name="bytes">Enough for any magnitude.</param>
internal abstract class ValueKey(int bytes) : KeyCodec(1 + bytes)
{
    protected void Write(UInt128 magnitude, bool isMinus, Span<byte> key)
    {
        var zeros = (int)UInt128.LeadingZeroCount(magnitude);
        var width = 128 - zeros;
        var bits = magnitude << zeros;
        var isNegative = isMinus && width > 0;
        Span<byte> all = stackalloc byte[16];
        BinaryPrimitives.WriteUInt128BigEndian(all, isNegative ? -bits : bits);
        key[0] = (byte)(isNegative ? 0x7F - width : 0x80 + width);
        all[..(Length - 1)].CopyTo(key[1..]);
    }
}

/// <summary>COMP-3 and COMP-6. Only D is minus, and a half-byte counts for up to 15.</summary>
/// <param name="skipsFirst">The first half-byte is no digit.</param>
internal sealed class PackedItemKey(int length, bool skipsFirst, bool isSigned, bool hasSignNibble) : ValueKey(Math.Min(length, 16))
{
    /// <returns>Null where P in the picture misleads libcob to read past the item.</returns>
    public static PackedItemKey? For(int length, int digits, bool isSigned, bool hasSignNibble)
    {
        var skipsFirst = hasSignNibble == (digits % 2 == 0);
        return length == 1 && skipsFirst && hasSignNibble ? null : new PackedItemKey(length, skipsFirst, isSigned, hasSignNibble);
    }

    public override void Encode(ReadOnlySpan<byte> field, Span<byte> key)
    {
        var pairs = hasSignNibble ? field[..^1] : field;
        var value = (UInt128)(skipsFirst ? field[0] & 0xFu : 0);
        foreach (uint pair in pairs[(skipsFirst ? 1 : 0)..])
        {
            value = (value * 100u) + ((pair >> 4) * 10) + (pair & 0xF);
        }

        value = hasSignNibble ? (value * 10u) + ((uint)field[^1] >> 4) : value;
        Write(value, isSigned && hasSignNibble && (field[^1] & 0xF) == 0xD, key);
    }
}

/// <summary>USAGE DISPLAY. A first digit of HIGH-VALUE or LOW-VALUE puts it beyond every number.</summary>
internal sealed class DisplayItemKey(int length, DisplaySign sign, bool isSignLeading) : ValueKey(length <= WordDigits ? 8 : 16)
{
    /// <summary>Up to so many, libcob adds each byte's distance from '0' to a word that wraps. Of more it takes half-bytes.</summary>
    private const int WordDigits = 19;

    public override void Encode(ReadOnlySpan<byte> field, Span<byte> key)
    {
        var signAt = isSignLeading ? 0 : field.Length - 1;
        if (sign == DisplaySign.Separate)
        {
            Encode(isSignLeading ? field[1..] : field[..^1], signAt: -1, 0, field[signAt] == '-', key);
        }
        else
        {
            var (digit, isMinus) = Unpunch(field[signAt]);
            Encode(field, signAt, digit, isMinus, key);
        }
    }

    private void Encode(ReadOnlySpan<byte> digits, int signAt, int signedDigit, bool isMinus, Span<byte> key)
    {
        if (digits[0] is 0 or 0xFF)
        {
            Write(PowerOfTen(digits.Length), isMinus: digits[0] == 0, key);
            return;
        }

        var at = 0;
        while (at < digits.Length - 1 && ((at == signAt ? signedDigit : digits[at]) & 0xF) == 0)
        {
            at++;
        }

        if (digits.Length - at <= WordDigits)
        {
            var word = 0UL;
            for (; at < digits.Length; at++)
            {
                word = (word * 10) + (ulong)((at == signAt ? signedDigit : digits[at]) - '0');
            }

            Write(word, isMinus, key);
            return;
        }

        var value = UInt128.Zero;
        for (; at < digits.Length; at++)
        {
            value = (value * 10u) + (uint)((at == signAt ? signedDigit : digits[at]) & 0xF);
        }

        Write(value, isMinus, key);
    }

    private static UInt128 PowerOfTen(int exponent) => exponent == 0 ? UInt128.One : PowerOfTen(exponent - 1) * 10u;

    private (int Digit, bool IsMinus) Unpunch(byte punched) =>
        (sign, (char)punched) switch
        {
            (DisplaySign.None, _) or (_, >= '0' and <= '9') or (DisplaySign.Ascii, ' ') => (punched, false),
            (DisplaySign.Ascii, >= 'p' and <= 'y') => (punched - 'p' + '0', true),
            (DisplaySign.Ebcdic, '}') => ('0', true),
            (DisplaySign.Ebcdic, >= 'J' and <= 'R') => (punched - 'J' + '1', true),
            (DisplaySign.Ebcdic, _) when (punched & 0xF) <= 9 => ('0' + (punched & 0xF), false),
            _ => ('0', false),
        };
}
