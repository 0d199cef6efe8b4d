using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Plan;

namespace Sortix.Engine.Sorting;

/// <summary>
/// The stable sort: a sink for records in any order, and then a source of them in key order.
/// <para>
/// Room for a batch is reserved in its turn, which fixes the input order, and the batch is copied
/// after the turn, on all threads at once. When the memory is full, the thread whose turn it is waits for those copies,
/// writes the rows to SORTWK as a sorted run, and starts again. Runs are merged at the end.
/// </para>
/// </summary>
internal sealed class Sorter : RecordSink, IDisposable
{
    private readonly MemoryAllowance _allowance;
    private readonly RowStore _rows;
    private readonly SortedRows _sorted;
    private readonly RunStore _runs;

    /// <summary>For the thread whose turn it is.</summary>
    private readonly RowFiller _filler;

    /// <summary>Records that came one at a time, gathered into a batch.</summary>
    private readonly RecordBatch _singles;
    private int _unfilledSegments;
    private bool _isHandedOver;

    public Sorter(SortKeys keys, RecordLayout layout, EngineContext context)
    {
        var encoder = new KeyEncoder(keys);
        _singles = new RecordBatch(layout);
        _runs = new RunStore(encoder, layout, context);
        _allowance = new MemoryAllowance(context);
        _rows = new RowStore(encoder, layout, context.Resources, _allowance);
        _sorted = new SortedRows(_rows, context.Resources.Threads);
        _filler = new RowFiller(_rows);
    }

    /// <summary>The size of the records taken so far.</summary>
    public long Bytes { get; private set; }

    public override void Write(ReadOnlySpan<byte> record)
    {
        _singles.Add(record);
        if (_singles.IsFull)
        {
            StoreSingles();
        }
    }

    public override void Complete() => StoreSingles();

    public override Lane OpenLane(Turn turn) => new Intake(this);

    /// <summary>The sorted records, once the sorter is complete. The source takes over the memory and the work files.</summary>
    public IRecordSource TakeSorted()
    {
        if (!_runs.IsEmpty)
        {
            Spill();
            _rows.Dispose();
        }

        var sorted = _runs.IsEmpty ? _sorted.Start() : _runs.Merge(_allowance.Limit);
        _isHandedOver = true;
        return sorted;
    }

    public void Dispose()
    {
        if (!_isHandedOver)
        {
            _rows.Dispose();
            _runs.Dispose();
        }
    }

    private void StoreSingles()
    {
        if (_singles.Count > 0)
        {
            var (segment, start) = Reserve(_singles);
            _filler.Fill(segment, _singles.Bytes[start..]);
            _singles.Clear();
        }
    }

    /// <summary>Finds room for a batch, spilling as often as that takes.</summary>
    /// <returns>The room that is still to be filled, with the batch's bytes from <c>Start</c> on.</returns>
    private (RowSegment Segment, int Start) Reserve(RecordBatch batch)
    {
        Bytes += batch.Bytes.Length;
        for (int start = 0, count = batch.Count; ; )
        {
            var segment = _rows.Reserve(batch.Bytes[start..], count, out var bytes);
            if (segment.Count == count)
            {
                return (segment, start);
            }

            _filler.Fill(segment, batch.Bytes.Slice(start, bytes));
            start += bytes;
            count -= segment.Count;
            Spill();
        }
    }

    private void Spill()
    {
        SpinWait.SpinUntil(() => Volatile.Read(ref _unfilledSegments) == 0);
        _runs.Add(_sorted.Start());
        _rows.Clear();
    }

    private sealed class Intake(Sorter sorter) : Lane(sorter)
    {
        private readonly Sorter _sorter = sorter;
        private readonly RowFiller _filler = new(sorter._rows);
        private (RowSegment Segment, int Start)? _reserved;

        public override int Commit(RecordBatch batch)
        {
            _sorter.StoreSingles();
            _reserved = _sorter.Reserve(batch);
            Interlocked.Increment(ref _sorter._unfilledSegments);
            return batch.Count;
        }

        public override void Settle(RecordBatch batch)
        {
            if (_reserved is not var (segment, start))
            {
                return;
            }

            try
            {
                _reserved = null;
                _filler.Fill(segment, batch.Bytes[start..]);
            }
            finally
            {
                Interlocked.Decrement(ref _sorter._unfilledSegments);
            }
        }
    }
}
