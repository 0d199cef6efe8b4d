using Sortix.Engine;
using Sortix.Engine.Flow;
using Sortix.Plan;
using Sortix.Tools.Explain.Tracing;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Data;
using Sortix.Tools.Visual.Forms;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual.Previews;

/// <summary>Shows the way of a sample's record through the steps, as <c>--trace</c> does, starting from either end.</summary>
internal sealed class Tracer(Trial trial, Sample sample)
{
    private readonly PlanSteps _steps = new(trial.Draft, sample.Plan);
    private readonly List<TraceStep> _way = [];
    private byte[] _last = [];

    private JobPlan Plan => sample.Plan;

    public Trace Run(string ddName, long number)
    {
        var (traced, why) = sample.Records.TryGetValue(ddName, out var records)
            ? FromInput(ddName, records, number)
            : FromOutput(ddName, number);
        if (traced > 0)
        {
            trial.Run(context =>
            {
                var tracer = new RecordTracer(Plan, traced, context);
                try
                {
                    tracer.Run();
                }
                finally
                {
                    Describe(tracer.Sightings);
                }
            });
        }

        return new Trace(traced > 0 ? NameOf(traced) : why, [.. _way], trial.Findings);
    }

    private (long Traced, string WhyNone) FromInput(string ddName, List<byte[]> records, long number)
    {
        if (number < 1 || number > records.Count)
        {
            return (0, $"Record {number:N0} is not in the sample, which has the first {records.Count:N0} of {ddName}.");
        }

        if (Plan.Input is not JoinPlan join)
        {
            return (sample.Records.TakeWhile(input => input.Key != ddName).Sum(input => input.Value.Count) + number, "");
        }

        var traced = 0L;
        trial.Run(context => traced = FirstJoined(join, ddName, records[(int)number - 1], context));
        return (traced, $"Record {number:N0} of {ddName} is in no joined record: it is not selected, or the join does not keep it.");
    }

    /// <summary>Joins the record alone to see what it becomes, and looks for that among the joined records.</summary>
    private long FirstJoined(JoinPlan join, string ddName, byte[] record, EngineContext context)
    {
        using var alone = new RecordCursor(JobRunner.Open(join with { First = Alone(join.First), Second = Alone(join.Second) }, context));
        if (!alone.MoveNext())
        {
            return 0;
        }

        using var all = new RecordCursor(JobRunner.Open(join, context));
        while (all.Count < sample.Limit!.Count && all.MoveNext())
        {
            if (all.Record.SequenceEqual(alone.Record))
            {
                return all.Count;
            }
        }

        return 0;

        JoinSide Alone(JoinSide side) =>
            side.Input.DdName == ddName ? side with { Input = Sample.Holding(side.Input, [record]) } : side with { KeepsUnpaired = false };
    }

    private (long Traced, string WhyNone) FromOutput(string ddName, long number)
    {
        var (write, group) = _steps.Writes.FirstOrDefault(file => file.Write.Output.DdName == ddName);
        if (write is null)
        {
            return (0, $"The records of {ddName} are not traced back. Start from a record of the input.");
        }

        var traced = 0L;
        trial.Run(context => traced = new OriginFinder(Plan, context).Find(write, group, number));
        var why = group?.Report is null ? $"No input record leads to record {number:N0}." : "This line is a heading or a total.";
        return (traced, why);
    }

    private string NameOf(long traced)
    {
        if (Plan.Input is JoinPlan)
        {
            return $"Joined record {traced:N0}";
        }

        foreach (var (ddName, records) in sample.Records)
        {
            if (traced <= records.Count)
            {
                return $"Record {traced:N0} of {ddName}";
            }

            traced -= records.Count;
        }

        return $"Record {traced:N0}";
    }

    private void Describe(Dictionary<IPlanStep, Sighting> sightings)
    {
        var fields = trial.Draft.FieldsAt(StepKind.Select).Shown;
        var isJoin = Plan.Input is JoinPlan;
        Add(Plan.Input, isJoin ? "Join" : "Read", isJoin ? _steps.LineOf(StepKind.FirstFile) : 0, fields, []);
        IPlanStep[] stages = Plan.Input is MergePlan merge ? [.. merge.EachInput, merge.Keys, .. Plan.Stages] : [.. Plan.Stages];
        foreach (var stage in stages.Where(stage => !ReferenceEquals(stage, sample.Limit)))
        {
            var kind = PlanSteps.KindOf(stage);
            fields = kind is StepKind.Inrec or StepKind.Outrec ? trial.Draft.FieldsAt(kind.Value + 1).Shown : fields;
            Add(stage, kind is { } step ? Vocabulary.TitleOf(step) : ((StagePlan)stage).Description, _steps.LineOf(kind), fields, []);
        }

        foreach (var (write, group) in _steps.Writes)
        {
            var notes = group is null ? null : sightings.GetValueOrDefault(group)?.Notes;
            Add(write, write.Output.DdName, _steps.LineOf(write, group), _steps.FieldsOf(group), notes ?? []);
        }

        void Add(IPlanStep step, string title, int line, DeckField[] known, List<string> earlier)
        {
            if (sightings.GetValueOrDefault(step) is not { IsReached: true } sighting)
            {
                return;
            }

            var rows = new Rows(known, sighting.Layout, trial.Rules);
            string?[] verdicts =
            [
                sighting.Verdict(step, _last, step is SortPlan or SortKeys),
                sighting.More > 0 ? $"And {sighting.More} more." : null,
            ];
            _way.Add(
                new TraceStep(
                    title,
                    line,
                    [.. earlier, .. sighting.Notes, .. verdicts.OfType<string>()],
                    rows.Fields,
                    [.. sighting.Records.Select(record => rows.Of(record.Number, record.Bytes))]
                )
            );
            _last = step is WritePlan || sighting.Records.Count == 0 ? _last : sighting.Records[^1].Bytes;
        }
    }
}
