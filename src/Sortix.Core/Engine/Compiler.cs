using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels;
using Sortix.Engine.Kernels.Reformats;
using Sortix.Plan;

namespace Sortix.Engine;

/// <summary>Reads all the stages of a leg, and chooses for each a kernel or the plain path.</summary>
internal static class Compiler
{
    private delegate BatchStage Maker(BatchStage next, Turn turn);

    /// <summary>One thread's copy of the stages.</summary>
    /// <returns>The first of them.</returns>
    public static BatchStage Link(ImmutableArray<StagePlan> stages, RecordLayout layout, BatchStage last, Turn turn, EngineContext context)
    {
        var (makers, leastPlain) = (new List<Maker>(), MustBePlain(stages, context));
        for (var start = 0; start < stages.Length; )
        {
            var end = start;
            while (end < stages.Length && (end < leastPlain || KernelFor(stages[end], stages[..end].LayoutAfter(layout)) is null))
            {
                end++;
            }

            var (plain, before) = (stages[start..end], stages[..start].LayoutAfter(layout));
            makers.Add(
                plain.IsEmpty ? KernelFor(stages[start], before)! : (next, own) => new PlainStages(plain, before, next, own, context)
            );
            start = Math.Max(end, start + 1);
        }

        return Enumerable.Reverse(makers).Aggregate(last, (next, make) => make(next, turn));
    }

    /// <param name="layout">The layout of the records that reach the stage.</param>
    /// <returns>Null if the stage has none.</returns>
    private static Maker? KernelFor(StagePlan stage, RecordLayout layout) =>
        stage switch
        {
            SkipPlan skip => (next, turn) => new SkipKernel(skip, next, turn),
            StopAfterPlan stop => (next, turn) => new StopAfterKernel(stop, next, turn),
            SelectPlan select => (next, _) => new SelectKernel(select, next),
            RequireLengthPlan require => (next, _) => layout.IsVariable ? new RequireLengthKernel(require, next) : next,
            ReformatPlan reformat when ReformatKernel.Suits(reformat.Reformat) => (next, turn) =>
                new ReformatStageKernel(reformat, layout, next, turn),
            _ => null,
        };

    /// <summary>
    /// Where a stage can end the reading, the counts must be those of the records up to there. A kernel ahead of it would have gone
    /// on to the end of its batch, which only STOPAFT, behind stages that only drop records, knows how to take back.
    /// </summary>
    /// <returns>How many stages from the first are plain for that reason.</returns>
    private static int MustBePlain(ImmutableArray<StagePlan> stages, EngineContext context)
    {
        if (!context.Resources.UsesKernels)
        {
            return stages.Length;
        }

        var last = stages.Index().Where(stage => stage.Item.CanEndReading).Select(stage => stage.Index).DefaultIfEmpty(-1).Max();
        var isKernel =
            last >= 0 && stages[last] is StopAfterPlan && stages[..last].All(stage => stage is SkipPlan or SelectPlan or RequireLengthPlan);
        return isKernel ? 0 : last + 1;
    }
}
