using Sortix.DataSets.Writing;
using Sortix.Engine.Exits;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine;

/// <summary>What the parts of one running job share.</summary>
internal sealed record EngineContext(Resources Resources, OutputSet Outputs, MessageLog Log, CancellationToken Cancellation)
{
    public JobCounts Counts { get; init; } = new();

    public LossLog Losses { get; init; } = new();

    public ExitSet Exits { get; } = new();

    public JobMeter Meter { get; init; } = new();
}
