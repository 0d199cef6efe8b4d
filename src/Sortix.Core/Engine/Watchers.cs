using Sortix.Plan;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine;

/// <summary>What a trace wants to be told, for each part of the plan. Only the plain path tells it.</summary>
internal sealed class Watchers
{
    /// <summary>Each is shown every record that is written, with its number.</summary>
    public Dictionary<WritePlan, Action<long, ReadOnlySpan<byte>>> OfWrites { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>Each is told of every clause that is tried, and whether it applies.</summary>
    public Dictionary<Reformat, Action<Clause, bool>> OfClauses { get; } = new(ReferenceEqualityComparer.Instance);
}
