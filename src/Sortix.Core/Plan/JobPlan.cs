using Sortix.DataSets.Records;

namespace Sortix.Plan;

/// <summary>One operation, complete and immutable: where records come from, what is done to them in order, and where they go.</summary>
internal sealed record JobPlan(InputPlan Input, ImmutableArray<StagePlan> Stages, ImmutableArray<OutputPlan> Outputs)
{
    /// <summary>The records that end in the calling program, where none goes on to an output of the sort's own.</summary>
    public RecordLayout? TakenByCaller { get; init; }

    /// <summary>Null unless the job is to be spread over other processes, and can be bound again there.</summary>
    public SpreadPlan? Spread { get; init; }

    /// <summary>With those of a join's files.</summary>
    public ImmutableArray<StagePlan> AllStages =>
        Input is JoinPlan join ? [.. join.First.Stages, .. join.Second.Stages, .. Stages] : Stages;
}
