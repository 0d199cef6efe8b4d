using Sortix.DataSets.Writing;
using Sortix.Engine.Exits;
using Sortix.Engine.Summing;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine;

/// <summary>What the parts of one running job share.</summary>
internal sealed record EngineContext(Resources Resources, OutputSet Outputs, MessageLog Log, CancellationToken Cancellation)
{
    public JobCounts Counts { get; init; } = new();

    public LossLog Losses { get; init; } = new();

    /// <summary>For each SUM that may yet meet a bad record, what was folded before its sort.</summary>
    public Dictionary<SumPlan, FoldedKeys> FoldedEarly { get; } = new(ReferenceEqualityComparer.Instance);

    public ExitSet Exits { get; } = new();

    public Watchers Watchers { get; } = new();

    public JobMeter Meter { get; init; } = new();

    /// <inheritdoc cref="DataSets.Files.FreeMemory"/>
    public Func<long> FreeMemory { get; init; } = DataSets.Files.FreeMemory.Now;
}
