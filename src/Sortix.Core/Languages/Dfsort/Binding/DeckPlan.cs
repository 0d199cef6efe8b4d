using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Binding;

/// <summary>The work that a deck does on records, in the parts between which a caller such as ICETOOL may add its own.</summary>
/// <param name="BeforeOrdering">From SKIPREC to INREC, and the checks that the keys need.</param>
/// <param name="Keys">Null for a copy.</param>
/// <param name="AfterOrdering">From SUM to OUTREC.</param>
internal sealed record DeckPlan(
    Technique Technique,
    ImmutableArray<StagePlan> BeforeOrdering,
    SortKeys? Keys,
    ImmutableArray<StagePlan> AfterOrdering
)
{
    /// <summary>What the input must keep up to date for &amp;MULTIINDD.</summary>
    public CurrentFile? CurrentFile { get; init; }

    /// <summary>The stages of a sort or a copy, in order.</summary>
    public ImmutableArray<StagePlan> Stages =>
        Keys is null ? [.. BeforeOrdering, .. AfterOrdering] : [.. BeforeOrdering, new SortPlan(Keys), .. AfterOrdering];

    public RecordLayout LayoutAfter(RecordLayout input) => Stages.LayoutAfter(input);
}
