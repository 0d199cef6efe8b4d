using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels;
using Sortix.Engine.Kernels.Reformats;
using Sortix.Engine.Selection;
using Sortix.Engine.Summing;
using Sortix.Engine.Tabulating;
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
        var makers = new List<Maker>();
        var leastPlain = LeastPlain(stages, context);
        for (var start = 0; start < stages.Length; )
        {
            var end = start;
            while (end < stages.Length && (end < leastPlain || KernelFor(stages[end], stages[..end].LayoutAfter(layout), context) is null))
            {
                end++;
            }

            var plain = stages[start..end];
            var before = stages[..start].LayoutAfter(layout);
            makers.Add(
                plain.IsEmpty
                    ? KernelFor(stages[start], before, context)!
                    : (next, own) => new PlainStages(plain, before, next, own, context)
            );
            start = Math.Max(end, start + 1);
        }

        return Enumerable.Reverse(makers).Aggregate(last, (next, make) => make(next, turn));
    }

    /// <param name="layout">The layout of the records that reach the stage.</param>
    /// <returns>Null if the stage has none.</returns>
    private static Maker? KernelFor(StagePlan stage, RecordLayout layout, EngineContext context) =>
        stage switch
        {
            SkipPlan skip => (next, turn) => new SkipKernel(skip, next, turn),
            StopAfterPlan stop => (next, turn) => new StopAfterKernel(stop, next, turn),
            SelectPlan select => (next, _) => new SelectKernel(select, next),
            RequireLengthPlan require => (next, _) => layout.IsVariable ? new RequireLengthKernel(require, next) : next,
            ReformatPlan reformat when ReformatKernel.Suits(reformat.Reformat) => (next, turn) =>
                new ReformatStageKernel(reformat, layout, next, turn),
            SumPlan sum => (next, turn) => new SumKernel(sum, layout, next, turn, context),
            PickPlan pick => (next, turn) => new PickKernel(pick, layout, next, turn, context),
            ExtractPlan extract => (next, _) => new ExtractKernel(extract, layout, next),
            MeterPlan meter => (next, turn) => new MeterKernel(meter, next, turn),
            CountRecordPlan count => (next, turn) => new CountRecordKernel(count, layout, next, turn, context),
            VerifyPlan verify => (next, turn) => new VerifyKernel(verify, layout, next, turn, context),
            StatsPlan stats => (next, turn) => new StatsKernel(stats, layout, next, turn, context),
            RangePlan range => (next, turn) => new RangeKernel(range, layout, next, turn, context),
            ListPlan list when ListKernel.Suits(list, layout) => (next, turn) => new ListKernel(list, layout, next, turn, context),
            _ => null,
        };

    /// <summary>
    /// Where a stage can end the reading, the counts must be those of the records up to there. A kernel ahead of it would have gone
    /// on to the end of its batch, which only STOPAFT, behind stages that only drop records, knows how to take back.
    /// Behind stages that count nothing, there is nothing to take back.
    /// </summary>
    /// <returns>How many stages from the first are plain for that reason.</returns>
    private static int LeastPlain(ImmutableArray<StagePlan> stages, EngineContext context)
    {
        // Behind an exit, &MULTIINDD changes within a batch.
        if (!context.Resources.UsesKernels || stages.Any(stage => stage is ExitPlan { CurrentFile: not null }))
        {
            return stages.Length;
        }

        var last = stages.Index().Where(stage => stage.Item.CanEndReading).Select(stage => stage.Index).DefaultIfEmpty(-1).Max();
        var isKernel =
            last >= 0 && stages[last] is StopAfterPlan && stages[..last].All(stage => stage is SkipPlan or SelectPlan or RequireLengthPlan);
        var countsNothing = last >= 0 && stages[..last].All(stage => stage is ExtractPlan or RequireLengthPlan or RequireTextPlan);
        return isKernel || countsNothing ? 0 : last + 1;
    }
}
