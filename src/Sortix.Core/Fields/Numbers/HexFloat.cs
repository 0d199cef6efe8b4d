namespace Sortix.Fields.Numbers;

/// <summary>
/// IBM's hexadecimal floating point in 4, 8 or 16 bytes: a sign, a power of 16 biased by 64, and a fraction of 6, 14 or
/// 28 hexadecimal digits. The 16-byte form is two 8-byte halves, and the first byte of the second half holds no digits.
/// </summary>
internal readonly record struct HexFloat(bool IsNegative, int Exponent, UInt128 Fraction, int Digits)
{
    private const int Bias = 64;
    private const int MaxExponent = 127;
    private const int HalfBytes = 8;
    private const int HalfDigits = 14;

    public static HexFloat Read(ReadOnlySpan<byte> field)
    {
        var isExtended = field.Length > HalfBytes;
        UInt128 fraction = BigEndian.Read(field[1..Math.Min(field.Length, HalfBytes)]);
        if (isExtended)
        {
            fraction = (fraction << (4 * HalfDigits)) | BigEndian.Read(field[(HalfBytes + 1)..]);
        }

        return new HexFloat(field[0] >= 0x80, field[0] & MaxExponent, fraction, isExtended ? 2 * HalfDigits : 2 * (field.Length - 1));
    }

    /// <summary>The nearest number of 4 or 8 bytes; null if the value is beyond their range.</summary>
    public static HexFloat? Nearest(double value, int length)
    {
        var digits = 2 * (length - 1);
        if (value == 0 || !double.IsFinite(value))
        {
            return value == 0 ? new HexFloat(false, 0, 0, digits) : null;
        }

        var power = (Math.ILogB(value) >> 2) + 1;
        var fraction = (ulong)Math.Round(Math.ScaleB(Math.Abs(value), 4 * (digits - power)));
        (fraction, power) = fraction >> (4 * digits) == 0 ? (fraction, power) : (fraction >> 4, power + 1);
        return power + Bias is >= 0 and <= MaxExponent ? new HexFloat(value < 0, power + Bias, fraction, digits) : null;
    }

    /// <summary>Adds as the machine's ADD NORMALIZED does: one guard digit, and the rest cut off.</summary>
    /// <returns>False if the exponent overflows.</returns>
    public static bool TryAdd(HexFloat left, HexFloat right, out HexFloat sum)
    {
        var digits = left.Digits;
        var exponent = Math.Max(left.Exponent, right.Exponent);
        var total = left.AlignedTo(exponent) + right.AlignedTo(exponent);
        var fraction = (UInt128)Int128.Abs(total);

        // The fraction has a guard digit, so it is normal when it has one digit more than the format.
        var excess = ((128 - (int)UInt128.LeadingZeroCount(fraction) + 3) / 4) - (digits + 1);
        fraction = excess >= 0 ? fraction >> (4 * excess) : fraction << (-4 * excess);
        exponent += excess;
        sum = fraction == 0 || exponent < 0 ? new HexFloat(false, 0, 0, digits) : new HexFloat(total < 0, exponent, fraction >> 4, digits);
        return sum.Exponent <= MaxExponent;
    }

    /// <summary>The normalized quotient, cut off after the format's digits.</summary>
    public HexFloat DividedBy(long divisor)
    {
        var (quotient, rest) = UInt128.DivRem(Fraction, (UInt128)divisor);
        var exponent = Exponent;
        for (; Fraction != 0 && quotient >> (4 * (Digits - 1)) == 0; exponent--)
        {
            (var digit, rest) = UInt128.DivRem(rest << 4, (UInt128)divisor);
            quotient = (quotient << 4) | digit;
        }

        return Fraction == 0 || exponent < 0 ? new HexFloat(false, 0, 0, Digits) : this with { Exponent = exponent, Fraction = quotient };
    }

    /// <summary>The whole part, held to the range of a signed 64-bit integer.</summary>
    public Number ToInteger()
    {
        var shift = 4 * (Exponent - Bias - Digits);
        UInt128 magnitude = shift switch
        {
            _ when Fraction == 0 => UInt128.Zero,
            <= -128 => UInt128.Zero,
            <= 0 => Fraction >> -shift,
            < 64 => Fraction << shift,
            _ => ulong.MaxValue,
        };
        return Number.From(long.CreateSaturating(new Number(magnitude, IsNegative).Value));
    }

    public void Write(Span<byte> field)
    {
        var sign = IsNegative ? 0x80 : 0;
        field[0] = (byte)(sign | Exponent);
        if (field.Length <= HalfBytes)
        {
            BigEndian.Write((ulong)Fraction, field[1..]);
            return;
        }

        BigEndian.Write((ulong)(Fraction >> (4 * HalfDigits)), field[1..HalfBytes]);
        field[HalfBytes] = (byte)(Fraction == 0 ? 0 : sign | ((Exponent - HalfDigits) & MaxExponent));
        BigEndian.Write((ulong)Fraction, field[(HalfBytes + 1)..]);
    }

    private Int128 AlignedTo(int exponent)
    {
        var lost = exponent - Exponent;
        var magnitude = lost > Digits ? 0 : (Int128)((Fraction << 4) >> (4 * lost));
        return IsNegative ? -magnitude : magnitude;
    }
}
