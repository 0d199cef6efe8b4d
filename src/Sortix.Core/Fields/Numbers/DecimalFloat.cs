namespace Sortix.Fields.Numbers;

/// <summary>In the order of their magnitudes.</summary>
internal enum DecimalFloatKind
{
    Finite,
    Infinity,
    SignalingNaN,
    QuietNaN,
}

/// <summary>
/// IEEE 754 decimal floating point as z/Architecture stores it, in 4, 8 or 16 bytes: a sign, five bits that combine the
/// first digit with the start of the exponent, the rest of the exponent, and the other digits as <see cref="Declets"/>.
/// </summary>
/// <param name="Exponent">Biased, so 0 is the least.</param>
internal readonly record struct DecimalFloat(
    bool IsNegative,
    int Exponent,
    UInt128 Coefficient,
    int Length,
    DecimalFloatKind Kind = default
)
{
    private const int CombinationBits = 5;
    private const int GuardDigits = 3;

    /// <summary>7, 16 or 34.</summary>
    public int Precision => (3 * DecletCount(Length)) + 1;

    public static DecimalFloat Read(ReadOnlySpan<byte> field)
    {
        var bits = UInt128.Zero;
        var declets = DecletCount(field.Length);
        var width = ExponentBits(field.Length);
        foreach (var value in field)
        {
            bits = (bits << 8) | value;
        }

        var combination = (field[0] >> 2) & 0b11111;
        var rest = (int)(bits >> (declets * Declets.Bits)) & ((1 << width) - 1);
        var (start, digit) = combination < 0b11000 ? (combination >> 3, combination & 7) : ((combination >> 1) & 3, 8 | (combination & 1));
        var kind = combination switch
        {
            < 0b11110 => DecimalFloatKind.Finite,
            0b11110 => DecimalFloatKind.Infinity,
            _ when rest >> (width - 1) == 1 => DecimalFloatKind.SignalingNaN,
            _ => DecimalFloatKind.QuietNaN,
        };
        var coefficient = (UInt128)digit;
        for (var i = declets - 1; i >= 0; i--)
        {
            coefficient = (coefficient * 1000) + (uint)Declets.Decode((int)(bits >> (i * Declets.Bits)) & 0x3FF);
        }

        return kind == DecimalFloatKind.Finite
            ? new DecimalFloat(field[0] >= 0x80, (start << width) | rest, coefficient, field.Length)
            : new DecimalFloat(field[0] >= 0x80, 0, 0, field.Length, kind);
    }

    /// <summary>Adds finite numbers as IEEE 754 does: exactly at the smaller exponent if that fits, else rounded half to even.</summary>
    /// <returns>False if the exponent overflows.</returns>
    public static bool TryAdd(DecimalFloat left, DecimalFloat right, out DecimalFloat sum)
    {
        var (high, low) = left.Exponent >= right.Exponent ? (left, right) : (right, left);
        high = high.Coefficient == 0 ? high with { Exponent = low.Exponent } : high.Widened(high.Precision + GuardDigits, low.Exponent);

        // Digits below the guard digits matter only as being there. Rounding off at least two more, an odd last digit says so.
        var (addend, lost) = UInt128.DivRem(low.Coefficient, Number.PowerOfTen(Math.Min(high.Exponent - low.Exponent, low.Precision)));
        addend |= lost == 0 ? 0u : 1u;
        var total = Signed(high.Coefficient, high.IsNegative) + Signed(addend, low.IsNegative);
        var isNegative = total < 0 || (total == 0 && left.IsNegative && right.IsNegative);
        sum = new DecimalFloat(isNegative, high.Exponent, (UInt128)Int128.Abs(total), left.Length).Rounded();
        return sum.Exponent < 3 << ExponentBits(left.Length);

        static Int128 Signed(UInt128 magnitude, bool isNegative) => isNegative ? -(Int128)magnitude : (Int128)magnitude;
    }

    /// <summary>The same value with up to <paramref name="digits"/> digits, by lowering the exponent.</summary>
    public DecimalFloat Widened(int digits, int leastExponent)
    {
        var places = Math.Min(digits - CountDigits(Coefficient), Exponent - leastExponent);
        return this with { Coefficient = Coefficient * Number.PowerOfTen(places), Exponent = Exponent - places };
    }

    /// <summary>The quotient, cut off after the format's digits.</summary>
    public DecimalFloat DividedBy(long divisor)
    {
        var (quotient, rest) = UInt128.DivRem(Coefficient, (UInt128)divisor);
        var exponent = Exponent;
        for (; rest != 0 && exponent > 0 && quotient < Number.PowerOfTen(Precision - 1); exponent--)
        {
            (var digit, rest) = UInt128.DivRem(rest * 10, (UInt128)divisor);
            quotient = (quotient * 10) + digit;
        }

        return this with
        {
            Exponent = exponent,
            Coefficient = quotient,
        };
    }

    /// <summary>Writes a finite number.</summary>
    public void Write(Span<byte> field)
    {
        var bits = UInt128.Zero;
        var rest = Coefficient;
        var declets = DecletCount(Length);
        var width = ExponentBits(Length);
        for (var i = 0; i < declets; i++)
        {
            (rest, var digits) = UInt128.DivRem(rest, 1000);
            bits |= (UInt128)Declets.Encode((int)digits) << (i * Declets.Bits);
        }

        var start = Exponent >> width;
        var digit = (int)rest;
        var combination = digit < 8 ? (start << 3) | digit : 0b11000 | (start << 1) | (digit & 1);
        var head = (((IsNegative ? 1 << CombinationBits : 0) | combination) << width) | (Exponent & ((1 << width) - 1));
        WriteBits(bits | ((UInt128)head << (declets * Declets.Bits)), field);
    }

    /// <summary>The low bytes of a number, the most significant first.</summary>
    public static void WriteBits(UInt128 bits, Span<byte> bytes)
    {
        for (var i = bytes.Length - 1; i >= 0; i--, bits >>= 8)
        {
            bytes[i] = (byte)bits;
        }
    }

    private static int DecletCount(int length) => (3 * length / 4) - 1;

    private static int ExponentBits(int length) => (length / 2) + 4;

    private static int CountDigits(UInt128 value)
    {
        // 1233 / 4096 is just below log10(2), so the estimate is right or one short.
        var estimate = (128 - (int)UInt128.LeadingZeroCount(value)) * 1233 >> 12;
        return value >= Number.PowerOfTen(estimate) ? estimate + 1 : estimate;
    }

    private DecimalFloat Rounded()
    {
        var excess = CountDigits(Coefficient) - Precision;
        if (excess <= 0)
        {
            return this;
        }

        var (kept, dropped) = UInt128.DivRem(Coefficient, Number.PowerOfTen(excess));
        var half = Number.PowerOfTen(excess) / 2;
        kept += dropped > half || (dropped == half && UInt128.IsOddInteger(kept)) ? 1u : 0u;

        // Rounding 99...9 up makes one digit too many again.
        return (this with { Coefficient = kept, Exponent = Exponent + excess }).Rounded();
    }
}
