using System.IO.Hashing;
using System.Runtime.InteropServices;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Sorting;
using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Plan;

namespace Sortix.Engine.Summing;

/// <summary>
/// Sums records in a hash table on their way to the sorter, so that a job with few keys has next to nothing to sort.
/// <para>
/// The sort is stable, so SUM adds a key's records in input order, and folding the first stretch of the input gives exactly
/// the totals that SUM would have reached by then. At the first record that does not fold, or when there are too many keys,
/// the totals so far go to the sorter, and all later records follow them unchanged. SUM itself still runs after the sort.
/// Keys are hashed and fields are read on all threads; only the adding is done in turn.
/// </para>
/// </summary>
internal sealed class EarlySum : RecordSink
{
    /// <summary>Past this the table leaves the cache, and sorting is quicker.</summary>
    private const int MostBytes = 8 << 20;

    private readonly SumPlan _plan;
    private readonly Sorter _sorter;
    private readonly EngineContext _context;
    private readonly KeyEncoder _encoder;
    private readonly (ByteRange Range, IntegerAdder Adder)[] _fields;
    private readonly TotalsTable _table;
    private readonly Digest _single;
    private volatile bool _isFolding = true;
    private long _taken;

    public EarlySum(SumPlan plan, Sorter sorter, EngineContext context)
    {
        (_plan, _sorter, _context, _encoder) = (plan, sorter, context, new KeyEncoder(plan.Keys));
        _fields = [.. plan.Fields.Select(sum => (sum.Field, (IntegerAdder)sum.Adder))];
        _table = new TotalsTable(_encoder.Length, _fields.Length, Math.Min(MostBytes, context.Resources.Memory / 16));
        _single = new Digest(this);
    }

    /// <summary>Whether folding early is sure to give what SUM alone would.</summary>
    public static bool Suits(SumPlan plan) => plan is { Discards: [], Averages: [] } && plan.Fields.All(sum => sum.Adder is IntegerAdder);

    public override void Write(ReadOnlySpan<byte> record)
    {
        _single.Clear();
        if (_isFolding && _single.TryAdd(record) && TryFold(record, _single, 0))
        {
            _taken++;
            return;
        }

        EndFolding();
        _sorter.Write(record);
    }

    public override void Complete()
    {
        EndFolding();
        _sorter.Complete();
    }

    public override Lane OpenLane(Turn turn) => new FoldingLane(this, _sorter.OpenLane(turn));

    /// <param name="digest">It ends before a record that cannot be folded.</param>
    private void Take(RecordBatch batch, Digest digest)
    {
        var records = batch.GetEnumerator();
        var (hasRecord, count) = (records.MoveNext(), 0);
        for (; count < digest.Count && TryFold(records.Current, digest, count); count++)
        {
            hasRecord = records.MoveNext();
        }

        // Counted once for the batch: the other threads read this object, and would lose it from their caches at each write.
        _taken += count;
        for (; hasRecord; hasRecord = records.MoveNext())
        {
            EndFolding();
            _sorter.Write(records.Current);
        }
    }

    private bool TryFold(ReadOnlySpan<byte> record, Digest digest, int index)
    {
        var key = digest.Keys.Span.Slice(index * _encoder.Length, _encoder.Length);
        var values = CollectionsMarshal.AsSpan(digest.Values).Slice(index * _fields.Length, _fields.Length);
        var row = _table.Find(key, digest.Hashes[index]);
        if (row < 0)
        {
            return _table.TryAdd(key, digest.Hashes[index], record, values);
        }

        var totals = _table.TotalsOf(row);
        for (var i = 0; i < totals.Length; i++)
        {
            if (!_fields[i].Adder.Holds(totals[i] + values[i]))
            {
                return false;
            }
        }

        for (var i = 0; i < totals.Length; i++)
        {
            totals[i] += values[i];
        }

        _table.MarkChanged(row);
        return true;
    }

    private void EndFolding()
    {
        if (!_isFolding)
        {
            return;
        }

        _isFolding = false;
        _context.Counts.Deleted += _taken - _table.Count;
        for (var row = 0; row < _table.Count; row++)
        {
            var record = _table.RecordOf(row);
            for (var i = 0; _table.IsChanged(row) && i < _fields.Length; i++)
            {
                _fields[i].Adder.Write(_table.TotalsOf(row)[i], _fields[i].Range.In(record));
            }

            _sorter.Write(record);
        }
    }

    /// <summary>The keys and the values of some records.</summary>
    private sealed class Digest(EarlySum sum)
    {
        private readonly int _extent = sum._plan.Extent;

        public ByteBuffer Keys { get; } = new();

        public List<int> Hashes { get; } = [];

        public List<Int128> Values { get; } = [];

        public int Count => Hashes.Count;

        /// <returns>False for a record that is short or holds no number, which is for SUM itself to judge.</returns>
        public bool TryAdd(ReadOnlySpan<byte> record)
        {
            foreach (var (range, adder) in sum._fields)
            {
                if (record.Length < _extent || !adder.TryRead(range.Of(record), out var value))
                {
                    return false;
                }

                Values.Add(value);
            }

            var key = Keys.Extend(sum._encoder.Length);
            sum._encoder.Encode(record, key);
            Hashes.Add((int)XxHash3.HashToUInt64(key));
            return true;
        }

        public void Clear()
        {
            Keys.Clear();
            Hashes.Clear();
            Values.Clear();
        }
    }

    /// <summary>Gives whole batches straight to the sorter once folding has ended.</summary>
    private sealed class FoldingLane(EarlySum sum, Lane sorterLane) : Lane(sum)
    {
        private readonly EarlySum _sum = sum;
        private readonly Digest _digest = new(sum);

        public override void Prepare(RecordBatch batch)
        {
            _digest.Clear();
            foreach (var record in batch)
            {
                if (!_sum._isFolding || !_digest.TryAdd(record))
                {
                    break;
                }
            }
        }

        public override int Commit(RecordBatch batch)
        {
            if (!_sum._isFolding)
            {
                return sorterLane.Commit(batch);
            }

            _sum.Take(batch, _digest);
            return batch.Count;
        }

        public override void Settle(RecordBatch batch) => sorterLane.Settle(batch);
    }
}
