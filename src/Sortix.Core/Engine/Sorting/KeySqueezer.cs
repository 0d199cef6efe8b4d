using System.Numerics;

namespace Sortix.Engine.Sorting;

/// <summary>
/// Makes entries: 64-bit numbers with as much of a key as fits above a reference to its record. They sort as plain numbers, and equal
/// keys stay in the order of their references. Real keys share prefixes and use few byte values, so each byte that varies at all
/// becomes one digit, in the base that its range needs: a constant byte costs nothing, and a decimal digit 3.3 bits.
/// </summary>
internal sealed unsafe class KeySqueezer
{
    private const int DigitsInAPass = 4;

    private readonly (nint Position, ulong Weight)[] _digits = new (nint, ulong)[KeyRanges.MostBytes + DigitsInAPass];
    private int _count;
    private ulong _bias;

    /// <summary>Keys that squeeze to the same number agree in this many leading bytes, if they did in those before the ranges.</summary>
    public int DecidedBytes { get; private set; }

    public ulong ReferenceMask { get; private set; }

    /// <summary>How many of an entry's bits are in use.</summary>
    public int EntryBits { get; private set; }

    /// <summary>The keys are all the same as far as the ranges reach.</summary>
    public bool IsBlind => _count == 0;

    /// <summary>Sets it up for keys within the ranges.</summary>
    /// <param name="references">Every reference is below this.</param>
    public void Fit(KeyRanges ranges, long references)
    {
        var referenceBits = BitOperations.Log2((ulong)references) + 1;
        var values = 1UL;
        var varying = ranges.Varying;
        for (_count = 0; varying != 0; varying &= varying - 1)
        {
            var index = BitOperations.TrailingZeroCount(varying);
            var radix = (ulong)(ranges[index].Greatest - ranges[index].Least + 1);
            if (values * radix > 1UL << Math.Min(64 - referenceBits, 55))
            {
                break;
            }

            values *= radix;
            _digits[_count++] = (ranges.Start + index, radix);
        }

        DecidedBytes = ranges.Start + Math.Min(BitOperations.TrailingZeroCount(varying), ranges.Length);
        ReferenceMask = (1UL << referenceBits) - 1;
        EntryBits = 64 - BitOperations.LeadingZeroCount(((values - 1) << referenceBits) | ReferenceMask);
        _digits.AsSpan(_count, DigitsInAPass).Clear();
        _bias = 0;
        var weight = ReferenceMask + 1;
        for (var i = _count - 1; i >= 0; i--)
        {
            var (position, radix) = _digits[i];
            _digits[i].Weight = weight;
            _bias += weight * ranges[(int)position - ranges.Start].Least;
            weight *= radix;
        }
    }

    /// <summary>Makes entries of bare references. Threads may call this at once.</summary>
    public void Squeeze(byte** keys, ulong* references, int count)
    {
        for (var digit = 0; digit < _count; digit += DigitsInAPass)
        {
            AddDigits(keys, references, count, _digits.AsSpan(digit, DigitsInAPass), digit == 0 ? _bias : 0);
        }
    }

    /// <summary>So few digits have their places and weights in registers.</summary>
    private static void AddDigits(byte** keys, ulong* entries, int count, ReadOnlySpan<(nint, ulong)> digits, ulong bias)
    {
        var ((at0, weight0), (at1, weight1), (at2, weight2), (at3, weight3)) = (digits[0], digits[1], digits[2], digits[3]);
        for (var end = keys + count; keys < end; keys++, entries++)
        {
            var key = *keys;
            *entries += (key[at0] * weight0) + (key[at1] * weight1) + (key[at2] * weight2) + (key[at3] * weight3) - bias;
        }
    }
}
