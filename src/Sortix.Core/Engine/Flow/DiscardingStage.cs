using Sortix.DataSets.Records;
using Sortix.Plan;

namespace Sortix.Engine.Flow;

/// <summary>A stage whose dropped records may have outputs of their own, such as SORTXSUM or DISCARD.</summary>
internal abstract class DiscardingStage(ImmutableArray<OutputPlan> discards, RecordLayout layout, RecordSink next, EngineContext context)
    : RecordStage(next, context),
        IDisposable
{
    private readonly OutputsSink _discards = new(discards, layout, context with { Counts = new JobCounts() });

    public virtual void Dispose() => _discards.Dispose();

    protected void Discard(ReadOnlySpan<byte> record)
    {
        Deleted++;
        _discards.Write(record);
    }

    protected virtual void Send(ReadOnlySpan<byte> record) => Next.Write(record);

    protected void Route(ReadOnlySpan<byte> record, bool isKept)
    {
        if (isKept)
        {
            Send(record);
        }
        else
        {
            Discard(record);
        }
    }

    protected sealed override void Finish()
    {
        Flush();
        _discards.Complete();
    }

    /// <summary>Keeps or discards whatever is still held.</summary>
    protected abstract void Flush();
}
