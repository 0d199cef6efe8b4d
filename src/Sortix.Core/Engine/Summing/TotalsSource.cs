using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;
using Sortix.Plan;

namespace Sortix.Engine.Summing;

/// <summary>The records that some tables still hold, with their totals. No two have the same key, so their order does not matter.</summary>
internal sealed unsafe class TotalsSource(TotalsTable[] tables, SumPlan plan, RecordLayout layout) : IRecordSource
{
    /// <summary>How many records take their totals at a time.</summary>
    private const int Block = Rows.Block;

    private int _table;
    private int _next;

    public RecordLayout Layout => layout;

    public RecordReader CreateReader() => new Reader(this, TotalColumn.Of(plan));

    public void Dispose() { }

    private (TotalsTable Table, int Start, int End)? Claim()
    {
        while (_table < tables.Length && _next == tables[_table].Count)
        {
            _table++;
            _next = 0;
        }

        if (_table == tables.Length)
        {
            return null;
        }

        var table = tables[_table];
        var start = _next;
        _next = (int)Math.Min(table.Count, start + 1 + ((long)RecordBatch.TargetBytes * table.Count / table.RecordBytes));
        return (table, start, _next);
    }

    private sealed class Reader(TotalsSource source, TotalColumn[] columns) : RecordReader(source.Layout)
    {
        private readonly Rows _rows = new();
        private readonly long[] _totals = new long[Block];
        private readonly int[] _summed = new int[Block];
        private readonly nint[] _entries = new nint[Block];
        private (TotalsTable Table, int Start, int End)? _claimed;

        public override string Origin => "the totals";

        public override bool Claim() => (_claimed = source.Claim()) is not null;

        public override bool Load()
        {
            var (table, start, end) = _claimed!.Value;
            while (start < end && Batch.Weight < 2 * RecordBatch.TargetBytes)
            {
                start = AddBlock(table, start, end);
            }

            _claimed = (table, start, end);
            return start < end;
        }

        /// <returns>The next entry.</returns>
        private int AddBlock(TotalsTable table, int next, int end)
        {
            _rows.Reset(Block);
            var count = 0;
            var summed = 0;
            var bytes = 0;
            for (; next < end && count < Block && bytes < RecordBatch.TargetBytes; next++)
            {
                var entry = table[next];
                if (entry->Record != null)
                {
                    _entries[summed] = (nint)entry;
                    _summed[summed] = count;
                    summed += Bytes.Bit(entry->Folded > 0);
                    _rows.Starts[count] = (nint)entry->Record;
                    bytes += _rows.Lengths[count++] = Batch.Layout.LengthOfFirst(new ReadOnlySpan<byte>(entry->Record, Rdw.Size));
                }
            }

            // The totals go into the copies, which are then in the cache.
            var before = Batch.Bytes.Length;
            _rows.CopyTo(Batch, _rows.All[..count]);
            var at = (nint)Overrun.AddressOf(Batch.Bytes) + before;
            for (var row = 0; row < count; at += _rows.Lengths[row++])
            {
                _rows.Starts[row] = at;
            }

            for (var field = 0; field < columns.Length; field++)
            {
                for (var i = 0; i < summed; i++)
                {
                    _totals[i] = KeyTotals.TotalsOf((KeyTotals*)_entries[i])[field];
                }

                columns[field].Write(_totals, _summed.AsSpan(0, summed), _rows.Starts);
            }

            return next;
        }
    }
}
