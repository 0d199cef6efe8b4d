using Sortix.Plan.Conditions;

namespace Sortix.Plan;

/// <summary>SKIPREC.</summary>
internal sealed record SkipPlan(long Count) : StagePlan
{
    public override string Description => $"Skip the first {Count} records";
}

/// <summary>STOPAFT.</summary>
internal sealed record StopAfterPlan(long Count) : StagePlan
{
    public override string Description => $"Stop reading once {Count} records have come this far";

    public override bool CanEndReading => true;
}

/// <summary>INCLUDE, or with <paramref name="KeepsMatches"/> false, OMIT.</summary>
internal sealed record SelectPlan(RecordTest Test, bool KeepsMatches) : StagePlan
{
    public override string Description => $"{(KeepsMatches ? "Keep only" : "Drop")} the records where {Test.Description}";

    public override bool IsStateless => true;
}
