using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Summing;
using Sortix.Plan;

namespace Sortix.Engine.Selection;

/// <summary>Holds a key's records back only for as long as their fate depends on how many more there are.</summary>
internal sealed class PickStage(PickPlan plan, RecordLayout layout, RecordSink next, EngineContext context)
    : KeyedStage(plan.Keys, Name, plan.Discards, layout, next, context)
{
    public const string Name = "the selected records";

    private readonly RecordSpool _held = new(layout, context);
    private long _count;

    private bool Qualifies => _count >= plan.Least && _count <= plan.Most;

    protected override void Take(ReadOnlySpan<byte> record, bool isFirst)
    {
        _count = isFirst ? 1 : _count + 1;
        if (plan.KeepsLast)
        {
            Release(keeps: false);
            _held.Add(record);
        }
        else if (_count > plan.Most || (_count >= plan.Least && plan.Most == long.MaxValue))
        {
            Release(Qualifies);
            Route(record, Qualifies && _count <= plan.First);
        }
        else
        {
            _held.Add(record);
        }
    }

    public override void Dispose()
    {
        _held.Dispose();
        base.Dispose();
    }

    protected override void FinishRun() => Release(Qualifies);

    private void Release(bool keeps)
    {
        if (_held.Count > 0)
        {
            for (var number = 1L; _held.TryRead(out var record); number++)
            {
                Route(record, keeps && number <= plan.First);
            }

            _held.Clear();
        }
    }
}
