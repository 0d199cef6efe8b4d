using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sortix.Fields;
using Sortix.Fields.Numbers;

namespace Sortix.Engine.Kernels.Numbers;

/// <summary>One way of reading a field as a number. Each is a struct, so that it is compiled into the loop that uses it.</summary>
internal unsafe interface IDecoder
{
    /// <returns>The value, or <see cref="NumberColumn.Hard"/>.</returns>
    long Decode(byte* field);

    /// <param name="minus">1 or 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static long Signed(ulong magnitude, int minus, ulong bad, bool hasMinusZero) =>
        (bad | (uint)(Bytes.Bit(magnitude == 0 & hasMinusZero) & minus)) != 0 ? NumberColumn.Hard : ((long)magnitude ^ -minus) + minus;

    /// <summary>1 if a sign nibble is minus.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static int Minus(int nibble) => Bytes.Bit(DecimalSign.IsMinus(nibble));
}

internal readonly unsafe struct PackedDecoder(int length, bool hasMinusZero) : IDecoder
{
    private readonly int _high = Math.Max(0, length - sizeof(ulong));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Decode(byte* field)
    {
        var nibbles = Bytes.BigEndian(field + _high, length - _high);
        var bad = _high == 0 ? 0 : Bytes.BigEndian(field, _high);
        var magnitude = Digits.FromNibbles(nibbles >> 4, ref bad);
        return IDecoder.Signed(magnitude, IDecoder.Minus((int)nibbles & 0xF), bad, hasMinusZero);
    }
}

internal readonly unsafe struct ZonedDecoder(int length, FieldRules rules) : IDecoder
{
    private readonly byte[] _view = DecimalSign.ZonedView(rules.Charset);
    private readonly bool _hasMinusZero = rules.SignedZero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Decode(byte* field)
    {
        var last = _view[field[length - 1]];
        var bad = ((last & 0xFUL) + 6) & 0x10;
        var magnitude = (Digits.Read(field, length - 1, ref bad) * 10) + (last & 0xFUL);
        return IDecoder.Signed(magnitude, IDecoder.Minus(last >> 4), bad, _hasMinusZero);
    }
}

internal readonly unsafe struct BinaryDecoder(int length, bool isSigned) : IDecoder
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Decode(byte* field)
    {
        var bits = (long)Bytes.BigEndian(field, sizeof(long));
        var value = isSigned ? bits >> (64 - (8 * length)) : bits >>> (64 - (8 * length));
        return value < NumberColumn.Limit && value > (isSigned ? -NumberColumn.Limit : -1) ? value : NumberColumn.Hard;
    }
}

internal readonly unsafe struct SeparateSignDecoder(int length, bool isLeading, FieldRules rules) : IDecoder
{
    private readonly byte _minus = rules.Charset.Minus;
    private readonly bool _hasMinusZero = rules.SignedZero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Decode(byte* field)
    {
        var bad = 0UL;
        var magnitude = Digits.Read(isLeading ? field + 1 : field, length - 1, ref bad);
        return IDecoder.Signed(magnitude, Bytes.Bit(field[isLeading ? 0 : length - 1] == _minus), bad, _hasMinusZero);
    }
}

/// <summary>FS: digits from the right, and before them the sign.</summary>
internal readonly unsafe struct FloatingSignDecoder(int length, FieldRules rules) : IDecoder
{
    private readonly DigitPlaces _places = new(length, rules.Charset);
    private readonly byte _minus = rules.Charset.Minus;
    private readonly bool _hasMinusZero = rules.SignedZero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Decode(byte* field)
    {
        var start = 64 - BitOperations.LeadingZeroCount(~_places.In(field) & Bytes.LowBits(length));
        var bad = 0UL;
        var magnitude = Digits.Read(field + start, length - start, ref bad);
        return IDecoder.Signed(magnitude, Bytes.Bit(start > 0 & field[Bytes.Max(start - 1, 0)] == _minus), bad, _hasMinusZero);
    }
}

/// <summary>UFF and SFF: every run of digits in turn, and a minus or a closing parenthesis anywhere.</summary>
internal readonly unsafe struct FreeFormDecoder(int length, bool isSigned, FieldRules rules) : IDecoder
{
    private readonly DigitPlaces _places = new(length, rules.Charset);
    private readonly ByteSet _signs = new([rules.Charset.Minus, rules.Charset.ByteOf(')')]);
    private readonly bool _hasMinusZero = rules.SignedZero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Decode(byte* field)
    {
        const int MostDigits = 18;
        var magnitude = 0UL;
        var bad = 0UL;
        var count = 0;
        for (var places = _places.In(field); places != 0; )
        {
            var start = BitOperations.TrailingZeroCount(places);
            var run = BitOperations.TrailingZeroCount(~(places >> start) | 0x100);
            magnitude = (magnitude * (ulong)Digits.PowersOfTen[run]) + Digits.ReadEight(field + start, run, ref bad);
            places &= ~Bytes.LowBits(start + run);
            count += run;
        }

        var signs = isSigned ? (_signs.In(field) | (length > 16 ? (ulong)_signs.In(field + 16) << 16 : 0)) & Bytes.LowBits(length) : 0;
        return count > MostDigits ? NumberColumn.Hard : IDecoder.Signed(magnitude, Bytes.Bit(signs != 0), bad, _hasMinusZero);
    }
}

/// <summary>Finds which bytes of a field are digits.</summary>
internal readonly unsafe struct DigitPlaces(int length, CharacterSet charset)
{
    public const int MostBytes = 32;

    private readonly Vector128<byte> _zero = Vector128.Create(charset.Zero);

    /// <summary>Bit n is on if byte n is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong In(byte* field) => (Sixteen(field) | (length > 16 ? Sixteen(field + 16) << 16 : 0)) & Bytes.LowBits(length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Sixteen(byte* at)
    {
        var values = Vector128.Load(at) - _zero;
        return Bytes.Where(Vector128.Min(values, Vector128.Create((byte)9)), values);
    }
}
