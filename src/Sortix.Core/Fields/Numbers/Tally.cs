using System.Numerics;

namespace Sortix.Fields.Numbers;

/// <summary>The count, total, least and greatest of some numbers. With no numbers, all are 0.</summary>
internal struct Tally
{
    private const int MostDigits = 38;

    /// <summary>The exact total is <c>_sum</c> plus <c>_carries</c> times 2 to the 128th.</summary>
    private Int128 _sum;
    private long _carries;

    public long Count { get; private set; }

    /// <summary>The total is past 128 bits, so <see cref="Total"/> has only its low 38 digits.</summary>
    public readonly bool IsTotalCut => _carries != 0;

    public readonly Int128 Total => IsTotalCut ? (Int128)(Exact % Number.PowerOfTen(MostDigits)) : _sum;

    public Int128 Least { get; private set; }

    public Int128 Greatest { get; private set; }

    /// <summary>Cut towards zero.</summary>
    public readonly Int128 Average => IsTotalCut ? (Int128)(Exact / Count) : _sum / Math.Max(Count, 1);

    private readonly BigInteger Exact => ((BigInteger)_carries << 128) + _sum;

    public static Tally Of(ReadOnlySpan<long> values)
    {
        var least = long.MaxValue;
        var greatest = long.MinValue;

        // The halves are added apart, so that neither sum can overflow.
        var high = 0L;
        var low = 0L;
        foreach (var value in values)
        {
            least = Math.Min(least, value);
            greatest = Math.Max(greatest, value);
            high += value >> 32;
            low += (uint)value;
        }

        return values.IsEmpty
            ? default
            : new Tally
            {
                Count = values.Length,
                _sum = ((Int128)high << 32) + low,
                Least = least,
                Greatest = greatest,
            };
    }

    public void Add(Tally later)
    {
        if (later.Count > 0)
        {
            Least = Count == 0 ? later.Least : Int128.Min(Least, later.Least);
            Greatest = Count == 0 ? later.Greatest : Int128.Max(Greatest, later.Greatest);
            Count += later.Count;
            _carries += later._carries;
            AddToSum(later._sum);
        }
    }

    public void Add(Int128 value)
    {
        (Least, Greatest) = Count++ == 0 ? (value, value) : (Int128.Min(Least, value), Int128.Max(Greatest, value));
        AddToSum(value);
    }

    private void AddToSum(Int128 value)
    {
        var sum = _sum + value;
        if (Int128.IsNegative((_sum ^ sum) & (value ^ sum)))
        {
            _carries += Int128.Sign(value);
        }

        _sum = sum;
    }
}
