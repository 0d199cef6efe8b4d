using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Restarting;
using Sortix.Engine.Sorting;
using Sortix.Engine.Spreading;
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
    /// <param name="spread">Null unless the job is under <c>--on</c>.</param>
    public static void Run(JobPlan plan, EngineContext context, SpreadJob? spread = null)
    {
        if (plan.Input.Sorts + plan.Stages.OfType<SortPlan>().Count() is > 0 and var sorts)
        {
            var share = context.Resources with { Memory = context.Resources.Memory / sorts };
            context = context with { Resources = share with { Threads = SortBudget.Threads(share) } };
        }

        // Outputs are opened first, so that a bad path is found before the work and not after it.
        using var outputs = new OutputsSink(plan.Outputs, plan.Stages.LayoutAfter(plan.Input.Layout), context);
        using var exits = context.Exits;
        exits.Load(plan.Stages, context);
        using var restartable = RestartableSort.For(plan, context);
        var (feed, stages) = spread?.TryRun(plan, restartable is { IsUnderway: true }, context)
            ?? RunSorts(plan.Input, plan.Stages, context, restartable);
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

    /// <summary>The records of an input, counted, as a source to pull from.</summary>
    public static IRecordSource Open(InputPlan input, EngineContext context) =>
        StagedSource.Of(Parts.OpenInput(input, context), [], context);

    /// <summary>Runs any sorts among the stages now.</summary>
    /// <returns>The last one's records, and the stages that they have still to go through.</returns>
    public static (Feed Feed, ImmutableArray<StagePlan> Remaining) RunSorts(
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
                feed = restartable.Run(feed, SortDivision.Of((input as ReadPlan)?.Input, source.Layout, stages)!);
                stages = after;
            }
            else if (after is [MeterPlan { Meter: var meter }, .. var rest])
            {
                // Records are counted on their way in, since some may be folded there. None has come out if the sort fails.
                var taken = new Meter();
                feed = Sort(feed, [.. before, new MeterPlan(taken)], sort, rest.FirstOrDefault(), context);
                stages = rest;
                meter.Count = taken.Count;
            }
            else
            {
                feed = Sort(feed, before, sort, after.FirstOrDefault(), context);
                stages = after;
            }
        }

        return (feed, stages);
    }

    /// <summary>Sorts the records that <paramref name="fill"/> gives to a sink, which it must complete.</summary>
    /// <param name="sum">What may be summed on the way in.</param>
    /// <param name="inputs">Those that the records come from, if all of them do.</param>
    public static Feed Sort(
        SortKeys keys,
        RecordLayout layout,
        SumPlan? sum,
        ImmutableArray<Input> inputs,
        EngineContext context,
        Action<RecordSink> fill
    )
    {
        var memory = context.Resources.Memory;
        var left = context.Resources with { Memory = sum is null ? memory : memory - EarlySum.ShareOf(memory) };
        using var sorter = new Sorter(keys, layout, context with { Resources = left });
        using (var early = sum is null ? null : new EarlySum(sum, inputs, layout, sorter, context))
        {
            fill(early ?? (RecordSink)sorter);
        }

        return new Feed(sorter.TakeSorted()) { Size = sorter.Bytes };
    }

    /// <param name="next">The stage that will take the sorted records.</param>
    private static Feed Sort(Feed feed, ImmutableArray<StagePlan> before, SortPlan sort, StagePlan? next, EngineContext context)
    {
        var sum = context.Resources.UsesKernels ? EarlySum.Before(sort, next) : null;
        return Sort(sort.Keys, before.LayoutAfter(feed.Source.Layout), sum, feed.Inputs, context, sink =>
        {
            context.Meter.Begin(SortPhase.Read, feed);
            feed.Tally(Pump.Run(feed.Source, before, sink, context));
            context.Meter.Begin(SortPhase.Sort);
        });
    }
}
