using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels;
using Sortix.Engine.Kernels.Numbers;
using Sortix.Plan;

namespace Sortix.Engine.Summing;

/// <summary>SUM. A batch whose inner runs have an overflow, or a short or bad record to add, is left to the stage.</summary>
internal sealed unsafe class SumKernel(SumPlan plan, RecordLayout layout, BatchStage next, Turn turn, EngineContext context)
    : KeyedKernel<SumStage>(plan, plan.Keys, !plan.Discards.IsEmpty, layout, next, turn, context)
{
    /// <summary>A first or last run of more rows is added as numbers.</summary>
    private const int ShortRun = 4;

    private const int PlainStretch = 64;

    private readonly TotalColumn[]? _columns = TotalColumn.Suits(plan) ? TotalColumn.Of(plan) : null;
    private readonly Column<long>[] _values = [.. plan.Fields.Select(_ => new Column<long>())];
    private readonly Column<long>[] _totals = [.. plan.Fields.Select(_ => new Column<long>())];
    private readonly long[] _firsts = new long[plan.Fields.Length];

    /// <summary>The inner runs that have more than one row.</summary>
    private readonly Column<int> _summed = new();
    private readonly RunFolder _folder = new(plan, layout);
    private int _summedCount;
    private bool _isFolded;
    private nint[] _targets = [];

    protected override int? Choose(Rows rows, ReadOnlySpan<int> starts, Span<int> kept)
    {
        var runs = Math.Max(0, starts.Length - 1);
        starts[..runs].CopyTo(kept);
        var summed = _summed.Take(runs);
        var count = 0;
        for (var run = 0; run < runs; run++)
        {
            summed[count] = run;
            count += Bytes.Bit(starts[run + 1] - starts[run] > 1);
        }

        _summedCount = count;
        _isFolded = false;
        if (count == 0 && rows.Count - runs <= ShortRun)
        {
            return runs;
        }

        for (var field = 0; field < _columns?.Length; field++)
        {
            _columns[field].Read(rows, _values[field].Take(rows.Count));
        }

        if (_columns is not null && TryAddRuns(starts, rows.Count))
        {
            return runs;
        }

        _isFolded = _folder.TryFold(rows, starts);
        return _isFolded ? runs : null;
    }

    protected override void WriteRun(Rows rows, int start, int end)
    {
        if (_columns is null || !plan.Discards.IsEmpty || end - start <= ShortRun)
        {
            WritePlainly(rows, start, end);
            return;
        }

        while (start < end)
        {
            // The stage takes the first row, and each that cannot be added. Where those are many, it takes some more.
            WritePlainly(rows, start, start + 1);
            start++;
            var added = AddToStage(start, Math.Min(end, start + Rows.Block));
            var plain = added < ShortRun ? Math.Min(end, start + added + PlainStretch) : start + added;
            WritePlainly(rows, start + added, plain);
            start = plain;
        }
    }

    protected override void FillGap(Rows rows, RecordBatch results)
    {
        var before = results.Bytes.Length;
        var kept = Kept;
        if (_isFolded)
        {
            _folder.Totals.CopyTo(results, _folder.Totals.All[..kept.Length]);
            return;
        }

        rows.CopyTo(results, kept);
        if (_summedCount == 0)
        {
            return;
        }

        if (_targets.Length < rows.Count)
        {
            _targets = new nint[rows.Starts.Length];
        }

        var at = Overrun.AddressOf(results.Bytes) + before;
        for (var run = 0; run < kept.Length; run++)
        {
            _targets[run] = (nint)at;
            at += rows.Lengths[kept[run]];
        }

        // Fewer runs are kept than were summed if the discards have failed.
        var summed = _summed.Take(_summedCount);
        summed = summed.IndexOfAnyInRange(kept.Length, int.MaxValue) is >= 0 and var cut ? summed[..cut] : summed;
        for (var field = 0; field < _columns!.Length; field++)
        {
            _columns[field].Write(_totals[field].Take(_summedCount), summed, _targets);
        }
    }

    /// <summary>Adds values for as long as the field has room.</summary>
    /// <returns>How many.</returns>
    private static int Add(TotalColumn column, long first, ReadOnlySpan<long> values, out long total)
    {
        var count = 0;
        for (; count < values.Length && column.Holds(first + values[count]); count++)
        {
            first += values[count];
        }

        total = first;
        return count;
    }

    private bool TryAddRuns(ReadOnlySpan<int> starts, int rows)
    {
        var summed = _summed.Take(_summedCount);
        for (var field = 0; field < _columns!.Length; field++)
        {
            var values = _values[field].Take(rows);
            var totals = _totals[field].Take(summed.Length);
            for (var i = 0; i < summed.Length; i++)
            {
                var run = values[starts[summed[i]]..starts[summed[i] + 1]];
                if (Add(_columns[field], 0, run, out totals[i]) < run.Length)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Adds rows to the stage's total, up to the first that any field has no room for.</summary>
    /// <returns>How many.</returns>
    private int AddToStage(int start, int end)
    {
        var record = Stage.Total;
        for (var field = 0; field < _columns!.Length; field++)
        {
            var first = _firsts[field] = _columns[field].Read(record);
            end = first == NumberColumn.Hard ? start : start + Add(_columns[field], first, _values[field].Take(end)[start..], out _);
        }

        for (var field = 0; field < _columns.Length && end > start; field++)
        {
            Add(_columns[field], _firsts[field], _values[field].Take(end)[start..], out var total);
            _columns[field].Write(total, record);
        }

        Stage.Count(end - start, sent: 0, dropped: end - start);
        return end - start;
    }
}
