using Sortix.DataSets.Records;
using Sortix.Engine;
using Sortix.Engine.Flow;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Tools.Explain.Tracing;

/// <summary>
/// Follows one input record through a plan, and writes nothing. The records go through the engine's own stages on one thread,
/// with a probe behind each stage, so sequence numbers, groups and totals come out as in a real run.
/// </summary>
internal sealed class RecordTracer(JobPlan plan, long number, EngineContext context)
{
    private readonly List<Probe> _probes = [];

    /// <summary>What became of the record at the input, at each stage that it reached, and at each output that it reached.</summary>
    public Dictionary<IPlanStep, Sighting> Sightings { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>Reads no further than it must. If a bad record stops it, <see cref="Sightings"/> holds the way so far.</summary>
    public void Run()
    {
        using var serial = new SerialStages(context);
        var (input, stages) = serial.Prepare(plan);
        var head = Link(serial, input.Layout, stages);
        using var cursor = new RecordCursor(JobRunner.Open(input, context));
        try
        {
            while (!head.IsSatisfied && (cursor.Count < number || IsHeld) && cursor.MoveNext())
            {
                context.Cancellation.ThrowIfCancellationRequested();
                head.Write(cursor.Record);
            }

            if (cursor.Count < number)
            {
                var why = head.IsSatisfied ? "STOPAFT ends the reading" : "the input ends";
                throw new JobFailedException(MessageId.NoSuchRecord, $"There is no record {number}: {why} after record {cursor.Count}.");
            }
        }
        catch (BadRecordException bad)
        {
            throw bad.At(cursor.Place);
        }

        try
        {
            if (IsHeld)
            {
                head.Complete();
            }
        }
        catch (BadRecordException bad)
        {
            throw bad.At("After the last record");
        }
    }

    private bool IsHeld => _probes.Exists(probe => probe.IsWaiting);

    private Probe Link(SerialStages serial, RecordLayout layout, ImmutableArray<StagePlan> stages)
    {
        _probes.Add(new NumberProbe(SightingAt(plan.Input, layout), number));
        foreach (var stage in stages)
        {
            // The sort that stands in for a merge is no step of the plan, so it goes by the merge's keys.
            var before = _probes[^1];
            var step = stage is SortPlan && plan.Input is MergePlan merge ? merge.Keys : (IPlanStep)stage;
            var sighting = SightingAt(step, stage.LayoutAfter(layout));
            Probe after = stage switch
            {
                SortPlan or PickPlan => new ReorderProbe(sighting, before, keepsLast: stage is PickPlan { KeepsLast: true }),
                SumPlan => new SumProbe(sighting, before),
                _ => new PassProbe(sighting, before, (stage as SelectPlan)?.Test),
            };
            OutputWatch.WatchClauses((stage as ReformatPlan)?.Reformat, before, sighting, context.Watchers);
            before.Next = serial.Create(stage, layout, after);
            _probes.Add(after);
            layout = sighting.Layout;
        }

        var watch = new OutputWatch(_probes[^1], SightingAt, context.Watchers);
        _probes[^1].Next = serial.Create([.. plan.Outputs.Select(watch.Watched)], layout);
        return _probes[0];
    }

    private Sighting SightingAt(IPlanStep step, RecordLayout layout) => Sightings[step] = new Sighting(layout);
}
