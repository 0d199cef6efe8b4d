using Sortix.Engine.Sorting;
using Sortix.Plan;

namespace Sortix.Engine.Summing;

/// <summary>How many records of each key were folded away before the sort, so that SUM can give a bad record its true number.</summary>
internal sealed class FoldedKeys
{
    private readonly KeyEncoder _encoder;
    private readonly byte[] _keys;
    private readonly long[] _counts;
    private int _used;

    public FoldedKeys(SortKeys keys, int capacity)
    {
        _encoder = new KeyEncoder(keys);
        _keys = new byte[capacity * _encoder.Length];
        _counts = new long[capacity];
    }

    public void Add(ReadOnlySpan<byte> key, long count)
    {
        key.CopyTo(_keys.AsSpan(_used * _encoder.Length));
        _counts[_used++] = count;
    }

    /// <summary>Those that would have come before a record that was not folded. Those of its own key all came earlier.</summary>
    public long Before(ReadOnlySpan<byte> record)
    {
        var key = new byte[_encoder.Length];
        _encoder.Encode(record, key);
        return Enumerable
            .Range(0, _used)
            .Where(i => _keys.AsSpan(i * key.Length, key.Length).SequenceCompareTo(key) <= 0)
            .Sum(i => _counts[i]);
    }
}
