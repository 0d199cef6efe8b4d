using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;

namespace Sortix.Plan;

/// <summary>Where a job's records come from.</summary>
internal abstract record InputPlan : IPlanStep
{
    public abstract RecordLayout Layout { get; }

    /// <summary>The sorts that run inside the input, and hold their memory while the job's stages run.</summary>
    public virtual int Sorts => 0;

    /// <summary>What happens here, in plain words.</summary>
    public abstract string Description { get; }
}

/// <summary>Reads one DD.</summary>
internal sealed record ReadPlan(Input Input) : InputPlan
{
    public override RecordLayout Layout => Input.Layout;

    public override string Description => $"Read {Input.DdName}";
}

/// <summary>Merges inputs that are each in key order. Ties leave in the order of the inputs.</summary>
/// <param name="Inputs">All of one layout.</param>
/// <param name="EachInput">What is done to a record between being read and being compared.</param>
/// <param name="Keys">Positions in the result of <paramref name="EachInput"/>.</param>
internal sealed record MergePlan(ImmutableArray<Input> Inputs, ImmutableArray<StagePlan> EachInput, SortKeys Keys) : InputPlan
{
    public override RecordLayout Layout => EachInput.LayoutAfter(Inputs[0].Layout);

    public override string Description => $"Merge {string.Join(", ", Inputs.Select(input => input.DdName))} by {Keys}";
}
