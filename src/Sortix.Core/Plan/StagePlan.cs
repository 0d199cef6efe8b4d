using Sortix.DataSets.Records;

namespace Sortix.Plan;

/// <summary>One thing that is done to the stream of records.</summary>
internal abstract record StagePlan : IPlanStep
{
    /// <summary>What happens here, in plain words.</summary>
    public abstract string Description { get; }

    /// <summary>Each record's fate depends on that record alone, so every thread may run a copy of the stage.</summary>
    public virtual bool IsStateless => false;

    /// <summary>The stage may come to want no more records, and the job then reads no more.</summary>
    public virtual bool CanEndReading => false;

    /// <summary>The layout of the records that leave the stage.</summary>
    public virtual RecordLayout LayoutAfter(RecordLayout input) => input;
}

internal static class StagePlans
{
    public static RecordLayout LayoutAfter(this IEnumerable<StagePlan> stages, RecordLayout input) =>
        stages.Aggregate(input, (layout, stage) => stage.LayoutAfter(layout));
}
