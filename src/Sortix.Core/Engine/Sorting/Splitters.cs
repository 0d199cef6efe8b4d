using System.Numerics;
using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;

namespace Sortix.Engine.Sorting;

/// <param name="Key">The address of its key, past the bytes that all keys share.</param>
/// <param name="Bucket">The one that its own key goes to.</param>
internal readonly record struct Splitter(nint Key, ulong Entry, short Bucket);

/// <summary>
/// Keys from a sorted sample of the rows, which cut them into buckets of about a batch however long and skewed the keys are. A key
/// that is common has a bucket to itself, which needs no sorting.
/// </summary>
internal sealed unsafe class Splitters
{
    public const int SamplesInABucket = 16;

    /// <summary>A shorter row counts as this long, as its entries and its key must fit the cache too.</summary>
    public const int LeastRowWeight = 32;

    private const int MostSplitters = short.MaxValue / 2;

    private readonly List<Splitter> _chosen = [];
    private readonly List<bool> _isUniform = [false];
    private readonly ByteBuffer _keyCopies = new();

    public Splitters(RowStore rows, KeySqueezer squeezer)
    {
        SharedBytes = Math.Min(BitOperations.TrailingZeroCount(rows.Ranges.Varying), rows.KeyLength - 1);
        Order = new KeyOrder(rows.KeyLength - SharedBytes);
        if (rows.Sample.Count >= 2 * SamplesInABucket)
        {
            SortSampleAndChoose(rows, squeezer);
        }
    }

    /// <summary>In order, and all different.</summary>
    public IReadOnlyList<Splitter> Chosen => _chosen;

    /// <summary>The leading bytes that all keys share, which comparisons pass over.</summary>
    public int SharedBytes { get; }

    /// <summary>Compares keys from there on.</summary>
    public KeyOrder Order { get; }

    public int BucketCount => _isUniform.Count;

    /// <summary>How many rows of a length are a batch.</summary>
    public static int RowsInABucket(long length) => (int)Math.Max(1, RecordBatch.TargetBytes / Math.Max(length, LeastRowWeight));

    /// <summary>All the keys of the bucket are equal.</summary>
    public bool IsUniform(int bucket) => _isUniform[bucket];

    /// <summary>The bucket of the keys just below a splitter, or of those above the last.</summary>
    public short BucketBefore(int splitter) => (short)((splitter < _chosen.Count ? _chosen[splitter].Bucket : BucketCount) - 1);

    private void SortSampleAndChoose(RowStore rows, KeySqueezer squeezer)
    {
        var count = rows.Sample.Count;
        var column = rows.NewKeyColumn();
        var room = new PinnedColumn();
        var entries = room.Entries(2 * count);
        var keys = (byte**)(entries + count);
        for (var i = 0; i < count; i++)
        {
            entries[i] = rows.Sample[i];
        }

        FindKeys();
        squeezer.Squeeze(keys, entries, count);
        new KeySorter(rows.KeyLength).Sort(keys, entries, count, SharedBytes);
        FindKeys();

        // Copies of the keys lie close together. Long keys are in their rows, and are used there.
        Choose(keys, entries, count, copied: rows.KeyLength <= KeyColumn.MostBytesToEncodeAgain ? Order.Length : 0);
        GC.KeepAlive(column);
        GC.KeepAlive(room);

        void FindKeys()
        {
            for (var i = 0; i < count; i++)
            {
                keys[i] = rows.Start + ((entries[i] & squeezer.ReferenceMask) * (ulong)rows.Unit);
            }

            column.Find(keys, count, keys);
        }
    }

    private void Choose(byte** keys, ulong* entries, int count, int copied)
    {
        var step = Math.Max(SamplesInABucket, (count / MostSplitters) + 1);
        var copy = Overrun.AddressOf(_keyCopies.Extend(count / step * copied));
        for (var i = step; i + (step / 2) < count; i += step)
        {
            if (_chosen.Count == 0 || !AreEqual(i - step, i))
            {
                var key = keys[i] + SharedBytes;
                var isCommon = AreEqual(i - (step / 2), i) || AreEqual(i + (step / 2), i);
                Bytes.Copy(copy, key, copied);
                _chosen.Add(new Splitter((nint)(copied > 0 ? copy : key), entries[i], (short)BucketCount));
                _isUniform.AddRange(isCommon ? [true, false] : [false]);
                copy += copied;
            }
        }

        bool AreEqual(int left, int right) => Order.Compare(keys[left] + SharedBytes, keys[right] + SharedBytes) == 0;
    }
}
