using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels;
using Sortix.Fields.Numbers;
using Sortix.Plan;

namespace Sortix.Engine.Tabulating;

// Each of these leaves a batch with a bad or a very long value to its stage.

internal sealed class VerifyKernel(VerifyPlan plan, RecordLayout layout, BatchStage next, Turn turn, EngineContext context)
    : SharedStageKernel<VerifyStage>(plan, layout, next, turn, context)
{
    private readonly ValueColumn[] _columns = [.. plan.Fields.Select(field => new ValueColumn(field))];
    private bool _isValid;

    protected override void Prepare(Rows rows)
    {
        _isValid = true;
        for (var i = 0; i < _columns.Length && _isValid; i++)
        {
            _isValid = _columns[i].TryRead(rows) && (!plan.ChecksSigns || HasValidSigns(rows, plan.Fields[i]));
        }
    }

    protected override void Apply(Rows rows)
    {
        if (!_isValid)
        {
            WritePlainly(rows, 0, rows.Count);
            return;
        }

        plan.Records.Count += rows.Count;
        LeaveGap();
    }

    private static bool HasValidSigns(Rows rows, NumberField field)
    {
        var isValid = true;
        for (var row = 0; row < rows.Count; row++)
        {
            isValid &= field.HasValidSign(rows[row]);
        }

        return isValid;
    }
}

internal sealed class StatsKernel(StatsPlan plan, RecordLayout layout, BatchStage next, Turn turn, EngineContext context)
    : SharedStageKernel<StatsStage>(plan, layout, next, turn, context)
{
    private readonly ValueColumn[] _columns = [.. plan.Fields.Select(field => new ValueColumn(field))];
    private readonly Tally[] _tallies = new Tally[plan.Fields.Length];
    private bool _isRead;

    protected override void Prepare(Rows rows)
    {
        _isRead = true;
        for (var i = 0; i < _columns.Length && _isRead; i++)
        {
            _isRead = _columns[i].TryRead(rows);
            _tallies[i] = Tally.Of(_columns[i].Values);
        }
    }

    protected override void Apply(Rows rows)
    {
        if (!_isRead)
        {
            WritePlainly(rows, 0, rows.Count);
            return;
        }

        for (var i = 0; i < _columns.Length; i++)
        {
            plan.Results[i].Add(_columns[i].Values, _tallies[i]);
        }

        plan.Records.Count += rows.Count;
        LeaveGap();
    }
}

internal sealed class RangeKernel(RangePlan plan, RecordLayout layout, BatchStage next, Turn turn, EngineContext context)
    : SharedStageKernel<RangeStage>(plan, layout, next, turn, context)
{
    private readonly ValueColumn _column = new(plan.Field);
    private readonly Column<int> _kept = new();
    private int? _keptCount;

    protected override void Prepare(Rows rows) => _keptCount = _column.TryRead(rows) ? Choose(_column.Values) : null;

    protected override void Apply(Rows rows)
    {
        if (_keptCount is not { } kept)
        {
            WritePlainly(rows, 0, rows.Count);
            return;
        }

        Stage.Count(rows.Count, kept);
        LeaveGap();
    }

    protected override void FillGap(Rows rows, RecordBatch results) => rows.CopyTo(results, _kept.Take(_keptCount!.Value));

    private int Choose(ReadOnlySpan<long> values)
    {
        var least = long.CreateSaturating(plan.Least);
        var most = long.CreateSaturating(plan.Most);
        var keepsInside = plan.KeepsInside;
        var kept = _kept.Take(values.Length);
        var count = 0;
        for (var row = 0; row < values.Length; row++)
        {
            kept[count] = row;
            count += Bytes.Bit(((values[row] >= least) & (values[row] <= most)) == keepsInside);
        }

        return count;
    }
}
