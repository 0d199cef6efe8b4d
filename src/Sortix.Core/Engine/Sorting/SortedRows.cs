using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;

namespace Sortix.Engine.Sorting;

/// <summary>
/// The records of a row store in key order. A bucket is about one batch of records, and the thread that claims it sorts it and gathers
/// its records, so most of the sorting overlaps with writing. A bucket of equal keys may be any size, and is claimed in slices.
/// </summary>
internal sealed unsafe class SortedRows(RowStore rows, int threads) : IRecordSource
{
    public const string Name = "the sorted records";

    /// <summary>About how many cache lines are on their way from memory while a record is being copied.</summary>
    private const int LinesAhead = 64;

    /// <summary>Most buckets fit one batch of this size.</summary>
    private const int MostBatchBytes = 5 * RecordBatch.TargetBytes / 4;

    private readonly KeySqueezer _squeezer = new();
    private readonly Reusables<Reader> _readers = new();
    private Partitioner? _buckets;

    // Where the claims have got to.
    private int _bucket;
    private int _claimedOfBucket;

    public RecordLayout Layout => rows.Layout;

    private RowStore Rows => rows;

    /// <summary>Starts with the rows that the store has now. Earlier readers may not be used again.</summary>
    public SortedRows Start()
    {
        _squeezer.Fit(rows.Ranges, references: rows.UsedBytes / rows.Unit);
        _buckets = new Partitioner(rows, _squeezer, threads);
        _readers.FreeAll();
        _bucket = 0;
        _claimedOfBucket = 0;
        return this;
    }

    public RecordReader CreateReader() => _readers.Next(() => new Reader(this));

    public void Dispose() => rows.Dispose();

    /// <returns>Null at the end.</returns>
    private Slice? Claim()
    {
        var sizes = _buckets!.Sizes;
        for (; _bucket < sizes.Length && _claimedOfBucket == sizes[_bucket]; _bucket++)
        {
            _claimedOfBucket = 0;
        }

        if (_bucket == sizes.Length)
        {
            return null;
        }

        var most = _buckets.IsUniform(_bucket) ? Splitters.RowsInABucket(rows.TypicalLength) : int.MaxValue;
        var slice = new Slice(_bucket, _claimedOfBucket, Math.Min(most, sizes[_bucket] - _claimedOfBucket));
        _claimedOfBucket += slice.Count;
        return slice;
    }

    /// <returns>How many records were added; fewer than all if they have made the batch large.</returns>
    private int Gather(ulong* entries, int count, RecordBatch batch)
    {
        var mask = _squeezer.ReferenceMask;
        var unit = (ulong)rows.Unit;
        var (isVariable, length) = Layout;
        var fetched = Math.Min(Prefetch.MostBytes, rows.TypicalLength - rows.RecordOffset);
        var records = rows.Start + rows.RecordOffset;
        var room = batch.Extend((int)Math.Min(MostBatchBytes + length, rows.UsedBytes + length), records: 0);
        var to = Overrun.AddressOf(room);
        var end = to + room.Length;
        var done = 0;
        var distance = LinesAhead / ((fetched / Prefetch.CacheLine) + 1);
        for (var ahead = 0; ahead < Math.Min(distance, count); ahead++)
        {
            Prefetch.Lines(records + ((entries[ahead] & mask) * unit), fetched);
        }

        for (var last = end - length; done < count && to <= last; done++, to += length)
        {
            if (done + distance < count)
            {
                Prefetch.Lines(records + ((entries[done + distance] & mask) * unit), fetched);
            }

            var record = records + ((entries[done] & mask) * unit);
            length = isVariable ? Rdw.Read(record) : length;
            Bytes.Copy(to, record, length);
        }

        batch.Shrink((int)(end - to), records: -done);
        return done;
    }

    /// <summary>Some of a bucket's entries.</summary>
    private readonly record struct Slice(int Bucket, int Start, int Count);

    private sealed class Reader(SortedRows source) : RecordReader(source.Layout)
    {
        private readonly EntrySorter _sorter = new(source.Rows, source._squeezer);
        private readonly PinnedColumn _room = new();
        private Slice? _claimed;

        // The sorted entries that are still to be gathered.
        private ulong* _entries;
        private int _count;

        public override string Origin => Name;

        public override bool Claim() => (_claimed = source.Claim()) is not null;

        public override bool Load()
        {
            if (_claimed is var (bucket, start, count))
            {
                _claimed = null;
                _count = count;
                _entries = _room.Entries(count);
                source._buckets!.Collect(bucket, start, new Span<ulong>(_entries, count));
                if (!source._buckets.IsUniform(bucket))
                {
                    _sorter.Sort(_entries, count);
                }
            }

            var gathered = source.Gather(_entries, _count, Batch);
            _entries += gathered;
            _count -= gathered;
            return _count > 0;
        }
    }
}
