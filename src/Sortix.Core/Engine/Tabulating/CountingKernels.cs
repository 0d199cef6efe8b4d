using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels;
using Sortix.Plan;

namespace Sortix.Engine.Tabulating;

/// <summary>It counts in turn, so that no record behind a bad one is counted.</summary>
internal sealed class MeterKernel(MeterPlan plan, BatchStage next, Turn turn) : LinkedStage(next)
{
    private readonly Relay<Meter> _meter = turn.RelayFor(plan, () => plan.Meter);

    public override void Run(Parcel parcel)
    {
        _meter.Take(turn).Count += parcel.Count;
        _meter.Pass(parcel.Ending.EndsClaim);
        Next.Run(parcel);
    }
}

internal sealed class CountRecordKernel(CountRecordPlan plan, RecordLayout layout, BatchStage next, Turn turn, EngineContext context)
    : SharedStageKernel<CountRecordStage>(plan, layout, next, turn, context)
{
    protected override void Prepare(Rows rows) { }

    protected override void Apply(Rows rows) => Stage.Count(rows.Count);
}
