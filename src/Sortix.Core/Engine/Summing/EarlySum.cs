using System.Numerics;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels;
using Sortix.Engine.Sorting;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Summing;

/// <summary>
/// Sums records in hash tables on their way to the sorter, so that a job whose keys repeat has little to sort.
/// <para>
/// The sort is stable, so SUM adds a key's records in input order, and folding the first of them gives exactly the totals that SUM would
/// have reached by then. At a key's first record that does not fold, its totals so far go to the sorter, and its later records follow
/// them unchanged. That happens to all keys at once if folding does not pay. SUM itself still runs after the sort, and judges the rest.
/// </para>
/// <para>
/// The hash divides the keys among the tables. Each is a relay, and a batch visits them in order, so the threads follow one another
/// from table to table, and all add at once.
/// </para>
/// </summary>
internal sealed unsafe class EarlySum : RecordSink, IDisposable
{
    private const int MostTables = 32;
    private const long MostMemory = 1L << 30;

    /// <summary>So many keys are taken on trust.</summary>
    private const int TrialKeys = 32 * 1024;

    private readonly SumPlan _plan;
    private readonly ImmutableArray<Input> _inputs;
    private readonly RecordLayout _layout;
    private readonly Sorter _sorter;
    private readonly EngineContext _context;
    private readonly TotalsTable[] _tables;
    private readonly MemoryAllowance _allowance;
    private readonly int _keyLength;
    private readonly ulong _seed = (ulong)Random.Shared.NextInt64();

    /// <summary>Changes only in the turn of the relay that comes before the tables.</summary>
    private bool _isFolding = true;

    // These change only during a turn to commit.
    private bool _isEmptied;
    private bool _hasPassedAny;
    private long _seen;
    private long _added;
    private long _folded;
    private volatile bool _pays = true;

    /// <param name="inputs">Their size tells how often keys may yet repeat.</param>
    public EarlySum(SumPlan plan, ImmutableArray<Input> inputs, RecordLayout layout, Sorter sorter, EngineContext context)
    {
        _plan = plan;
        _inputs = inputs;
        _layout = layout;
        _sorter = sorter;
        _context = context;
        _allowance = new MemoryAllowance(context);
        _keyLength = new KeyEncoder(plan.Keys).Length;
        var count = (int)Math.Min(MostTables, BitOperations.RoundUpToPowerOf2((uint)(2 * context.Resources.Threads) - 1));
        var limit = ShareOf(context.Resources.Memory) / count;
        _tables = [.. Enumerable.Range(0, count).Select(_ => new TotalsTable(_keyLength, plan.Fields.Length, limit))];
    }

    /// <summary>The part of a sort's memory that the tables may take.</summary>
    public static long ShareOf(long memory) => Math.Min(MostMemory, memory / 8);

    /// <summary>A summing that may be done before a sort without changing what the stage after it makes.</summary>
    /// <returns>Null if there is none.</returns>
    public static SumPlan? Before(SortPlan sort, StagePlan? next) =>
        next switch
        {
            _ when RowKeys.CanDwarfRecords(sort.Keys) => null,
            SumPlan { Discards: [] } sum when sum.Keys == sort.Keys && TotalColumn.Suits(sum) => sum,
            PickPlan { Discards: [], Least: 1, Most: long.MaxValue, First: 1, KeepsLast: false } pick when pick.Keys == sort.Keys =>
                new SumPlan(pick.Keys, [], Severity.Rc0),
            OccurPlan occur when occur.Keys == sort.Keys => new SumPlan(occur.Keys, [occur.Count], Severity.Rc0),
            _ => null,
        };

    /// <summary>Records that come one at a time are not folded.</summary>
    public override void Write(ReadOnlySpan<byte> record)
    {
        _isFolding = false;
        _hasPassedAny = true;
        EmptyTables(threads: 1);
        _sorter.Write(record);
    }

    public override void Complete()
    {
        EmptyTables(_context.Resources.Threads);
        _context.Counts.Deleted += _folded;
        _sorter.Complete();
    }

    public override Lane OpenLane(Turn turn) => new FoldingLane(this, _sorter.OpenLane(turn), turn);

    public void Dispose() => Array.ForEach(_tables, table => table.Dispose());

    private void EmptyTables(int threads)
    {
        if (_isEmptied)
        {
            return;
        }

        _isEmptied = true;
        var own = _context with { Resources = _context.Resources with { Threads = threads }, Meter = new JobMeter() };
        Pump.Run(new TotalsSource(_tables, _plan, _layout), [], new Unending(_sorter), own);
        Array.ForEach(_tables, table => table.DropRecords());

        // Otherwise each key has one record, so SUM can find no fault.
        if (_hasPassedAny && !_plan.Fields.IsEmpty)
        {
            _context.FoldedEarly[_plan] = ListFoldedKeys();
        }

        Dispose();
    }

    private FoldedKeys ListFoldedKeys()
    {
        var keys = new FoldedKeys(_plan.Keys, (int)Math.Min(_added, _folded));
        foreach (var table in _tables)
        {
            for (var number = 0; number < table.Count; number++)
            {
                if (table[number]->Folded > 0)
                {
                    keys.Add(new ReadOnlySpan<byte>(table.KeyOf(table[number]), _keyLength), table[number]->Folded);
                }
            }
        }

        return keys;
    }

    private void Count(EarlyFolder folder, int records)
    {
        _seen += records;
        _added += folder.Added;
        _folded += folder.Folded;
        _hasPassedAny |= folder.Passed.Count > 0;
        _pays = _seen - _added - _folded <= _folded + TrialKeys && (_added < TrialKeys || KeysRepeatEnough()) && MachineHasRoom();
    }

    private bool MachineHasRoom()
    {
        var used = 0L;
        foreach (var table in _tables)
        {
            used += table.UsedBytes;
        }

        return used <= _allowance.Granted || _allowance.TryGrow(used, held: used);
    }

    /// <summary>Among n draws from k keys, about n²/2k are repeats. Folding pays with three records or more for each key.</summary>
    private bool KeysRepeatEnough()
    {
        const double RecordsOfUnknownInput = 6e6;
        var read = _inputs.Sum(input => input.BytesRead);
        var size = _inputs.Sum(input => input.Size ?? 0);
        var records = read > 0 && size >= read ? (double)_seen * size / read : Math.Max(RecordsOfUnknownInput, _seen);
        return (double)_added * _added / (2 * (_folded + 1)) <= records / 3;
    }

    private sealed class FoldingLane(EarlySum sum, Lane sorterLane, Turn turn) : Lane(sum)
    {
        private readonly EarlySum _sum = sum;
        private readonly EarlyFolder _folder = new(sum._plan, sum._layout, sum._tables.Length, sum._seed);
        private readonly Relay<object> _gate = turn.RelayFor(sum, () => new object());
        private readonly Relay<object>[] _relays = [.. sum._tables.Select(table => turn.RelayFor(table, () => new object()))];
        private bool _isFolded;

        public override void Prepare(RecordBatch batch)
        {
            // All must agree on the last batch to be folded, as those after it stay away from the tables' relays.
            _gate.Take(turn);
            _isFolded = _sum._isFolding &= _sum._pays;
            _gate.Pass(turn.EndsClaim);
            if (_isFolded)
            {
                _folder.Read(batch);
                for (var number = 0; number < _relays.Length; number++)
                {
                    _relays[number].Take(turn);
                    _folder.FoldInto(_sum._tables[number], number);
                    _relays[number].Pass(turn.EndsClaim);
                }
            }

            sorterLane.Prepare(ForSorter(batch));
        }

        public override int Commit(RecordBatch batch)
        {
            if (_isFolded)
            {
                _sum.Count(_folder, batch.Count);
            }
            else
            {
                _sum._hasPassedAny = true;
                _sum.EmptyTables(threads: 1);
            }

            sorterLane.Commit(ForSorter(batch));
            return batch.Count;
        }

        public override void Settle(RecordBatch batch) => sorterLane.Settle(ForSorter(batch));

        private RecordBatch ForSorter(RecordBatch batch) => _isFolded ? _folder.Passed : batch;
    }
}
