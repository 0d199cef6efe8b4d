using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Plan;

namespace Sortix.Engine.Spreading;

/// <summary>One sort and the stages around it, divided between maps, reducers and the submitting command.</summary>
/// <param name="Input">Null for joined records.</param>
/// <param name="Source">The layout of the records that enter <paramref name="Before"/>.</param>
/// <param name="Reduced">The stages after the sort that each reducer can run on its own range of keys.</param>
/// <param name="Rest">Those after them, which see all the records in order.</param>
internal sealed record SortDivision(
    Input? Input,
    RecordLayout Source,
    ImmutableArray<StagePlan> Before,
    SortPlan Sort,
    ImmutableArray<StagePlan> Reduced,
    ImmutableArray<StagePlan> Rest
)
{
    /// <summary>Of the records that are sorted.</summary>
    public RecordLayout Layout => Before.LayoutAfter(Source);

    public RecordLayout ReducedLayout => Reduced.LayoutAfter(Layout);

    /// <summary>A key's records must all go to one reducer.</summary>
    public bool IsKeyed => Reduced.Any(stage => stage is SumPlan or PickPlan);

    /// <summary>The summing that maps may start; null if there is none.</summary>
    public SumPlan? EarlySum => Summing.EarlySum.Before(Sort, Reduced.FirstOrDefault());

    /// <summary>Why the input cannot go through the stages in slices, as the end of a sentence; null if it can.</summary>
    public string? WhyNotMapped
    {
        get
        {
            // The first map of a file can do all the skipping.
            var stages = Before is [SkipPlan, .. var later] && Input is not null ? later : Before;
            if (stages.FirstOrDefault(stage => !stage.IsStateless) is { } stage)
            {
                return WhyInOrder(stage);
            }

            return Input is null ? null : FileCutter.Obstacle(Input);
        }
    }

    /// <returns>Null if the stages have no sort.</returns>
    public static SortDivision? Of(Input? input, RecordLayout source, ImmutableArray<StagePlan> stages)
    {
        if (stages.OfType<SortPlan>().FirstOrDefault() is not { } sort)
        {
            return null;
        }

        var at = stages.IndexOf(sort);
        var after = stages[(at + 1)..];
        var reduced = after.TakeWhile(stage => SuitsReducer(stage, sort.Keys)).Count();
        return new SortDivision(input, source, stages[..at], sort, after[..reduced], after[reduced..]);
    }

    /// <summary>Why a stage must see all the records, as the end of a sentence.</summary>
    public static string WhyInOrder(StagePlan stage) =>
        stage switch
        {
            ReformatPlan reformat => $"SEQNUM or WHEN=GROUP in {reformat.Statement} depends on the records before",
            ExitPlan exit => $"the {exit.Title} must see every record in order",
            StopAfterPlan => "STOPAFT counts the records in order",
            SkipPlan => "SKIPREC counts the records in order",
            ExpectCountPlan exact => $"an exact {exact.Keyword} counts all the records",
            VerifyOrderPlan => "VERIFY or EQUCOUNT compares each key with the one before",
            SumPlan or PickPlan => "the records that SUM or DUPKEYS drops go to an output of their own",
            _ => $"one step needs all the records in order ({stage.Description})",
        };

    private static bool SuitsReducer(StagePlan stage, SortKeys keys) =>
        stage switch
        {
            SumPlan sum => sum.Discards.IsEmpty && sum.Keys == keys,
            PickPlan pick => pick.Discards.IsEmpty && pick.Keys == keys,
            _ => stage.IsStateless,
        };
}
