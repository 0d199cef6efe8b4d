using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Restarting;
using Sortix.Engine.Sorting;
using Sortix.Engine.Summing;
using Sortix.Plan;

namespace Sortix.Engine;

/// <summary>
/// Runs a plan. A sort cuts the stages into legs: each leg pumps records from a source through its stages into a sink,
/// and the sorter is the sink of one leg and the source of the next.
/// </summary>
internal static class JobRunner
{
    /// <summary>Runs the job and, only if all of it succeeds, replaces its outputs.</summary>
    public static void Run(JobPlan plan, EngineContext context)
    {
        var sorts = Math.Max(1, plan.Input.Sorts + plan.Stages.OfType<SortPlan>().Count());
        context = context with { Resources = context.Resources with { Memory = context.Resources.Memory / sorts } };

        // Outputs are opened first, so that a bad path is found before the work and not after it.
        using var outputs = new OutputsSink(plan.Outputs, plan.Stages.LayoutAfter(plan.Input.Layout), context);
        using var exits = context.Exits;
        exits.Load(plan.Stages, context);
        using var restartable = RestartableSort.For(plan, context);
        var (feed, stages) = RunSorts(plan.Input, plan.Stages, context, restartable);
        using (feed.Source)
        {
            context.Meter.Begin(feed.Inputs.IsEmpty ? SortPhase.Write : SortPhase.Copy, feed);
            feed.Tally(Pump.Run(feed.Source, stages, outputs, context));
        }

        context.Counts.Check();
        context.Cancellation.ThrowIfCancellationRequested();
        context.Losses.ReportTo(context.Log);
        context.Outputs.Commit();
        restartable?.Clear();
        context.Meter.End();
    }

    /// <summary>Runs any sorts among the stages now, and gives the result of all the stages as a source to pull from.</summary>
    public static IRecordSource Open(InputPlan input, ImmutableArray<StagePlan> stages, EngineContext context)
    {
        var (feed, rest) = RunSorts(input, stages, context);
        var isCounted = rest.IsEmpty && !stages.IsEmpty;
        return isCounted ? feed.Source : new StagedSource(feed, new StagedSource.Chain(rest, feed.Source.Layout, users: 1, context));
    }

    private static (Feed Feed, ImmutableArray<StagePlan> Remaining) RunSorts(
        InputPlan input,
        ImmutableArray<StagePlan> stages,
        EngineContext context,
        RestartableSort? restartable = null
    )
    {
        var feed = Parts.OpenInput(input, context);
        while (stages.OfType<SortPlan>().FirstOrDefault() is { } sort)
        {
            var at = stages.IndexOf(sort);
            var (before, after) = (stages[..at], stages[(at + 1)..]);
            using var source = feed.Source;
            if (restartable is not null && sort.Breakpoints is not null)
            {
                (feed, stages) = (restartable.Run(feed, before, sort.Keys), after);
                continue;
            }

            var layout = before.LayoutAfter(source.Layout);
            var sorter = new Sorter(sort.Keys, layout, context);
            try
            {
                var sink =
                    after is [SumPlan sum, ..] && sum.Keys == sort.Keys && EarlySum.Suits(sum)
                        ? new EarlySum(sum, sorter, context)
                        : (RecordSink)sorter;
                context.Meter.Begin(SortPhase.Read, feed);
                feed.Tally(Pump.Run(source, before, sink, context));
                context.Meter.Begin(SortPhase.Sort);
                (feed, stages) = (new Feed(sorter.TakeSorted()) { Size = sorter.Bytes }, after);
            }
            finally
            {
                sorter.Dispose();
            }
        }

        return (feed, stages);
    }
}
