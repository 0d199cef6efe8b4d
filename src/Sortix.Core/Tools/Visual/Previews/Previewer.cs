using Sortix.Engine;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Data;
using Sortix.Tools.Visual.Forms;

namespace Sortix.Tools.Visual.Previews;

/// <summary>Runs a sample through the engine, counts what leaves each step, and catches what the outputs would be given.</summary>
internal sealed class Previewer(Trial trial, Sample sample)
{
    private const int UsualRows = 200;
    private const int MostBytes = 64 << 20;

    /// <summary>What a record costs beyond its bytes.</summary>
    private const int Overhead = 64;

    private readonly PlanSteps _steps = new(trial.Draft, sample.Plan);
    private readonly List<(StepCount Step, Meter Meter)> _meters = [];
    private readonly List<Caught> _outputs = [];
    private long _bytes;

    public Preview Run(PreviewRequest request)
    {
        trial.Run(context => JobRunner.Run(Watched(sample.Plan, context.Watchers), context));
        var isCut = sample.Limit?.Count <= _meters.Find(count => count.Step.Title == Vocabulary.TitleOf(StepKind.Pairing)).Meter?.Count;
        if (isCut)
        {
            trial.Note(Trial.Limited($"The preview takes only the first {sample.Limit!.Count:N0} joined records."));
        }

        var first = Math.Max(request.First ?? 1, 1);
        var count = Math.Clamp(request.Count ?? UsualRows, 1, Rows.Most);
        return new Preview(
            sample.Note,
            sample.IsWhole && !trial.IsLimited,
            [
                .. sample.Records.Select(input => new StepCount(input.Key, 0, input.Value.Count)),
                .. _meters.Select(metered => metered.Step with { Records = metered.Meter.Count }),
                .. _outputs.Select(output => new StepCount(output.Write.Output.DdName, output.Line, output.Records.Count)),
            ],
            [.. _outputs.Select(output => View(output, first, count))],
            trial.Findings
        );
    }

    private JobPlan Watched(JobPlan plan, Watchers watchers)
    {
        var input = plan.Input switch
        {
            MergePlan merge => merge with { EachInput = Metered(merge.EachInput, watchers) },
            JoinPlan join => join with
            {
                First = Metered(join.First, StepKind.FirstFile, watchers),
                Second = Metered(join.Second, StepKind.SecondFile, watchers),
            },
            var other => other,
        };
        var stages = Metered(plan.Stages, watchers);
        return new JobPlan(input, stages, [.. plan.Outputs.Select(output => Watched(output, watchers))]);
    }

    private JoinSide Metered(JoinSide side, StepKind kind, Watchers watchers) =>
        side with
        {
            Stages = [.. side.Stages.Select(stage => WithoutFiles(stage, watchers)), MeterFor(Vocabulary.TitleOf(kind), kind)],
        };

    private ImmutableArray<StagePlan> Metered(ImmutableArray<StagePlan> stages, Watchers watchers)
    {
        var metered = new List<StagePlan>();
        foreach (var stage in stages)
        {
            metered.Add(WithoutFiles(stage, watchers));
            var kind = ReferenceEquals(stage, sample.Limit) && sample.Plan.Input is JoinPlan ? StepKind.Pairing : PlanSteps.KindOf(stage);
            if (kind is not null || stage is SkipPlan or StopAfterPlan or ExitPlan)
            {
                metered.Add(MeterFor(kind is { } step ? Vocabulary.TitleOf(step) : stage.Description, kind));
            }
        }

        return [.. metered];
    }

    private MeterPlan MeterFor(string title, StepKind? kind)
    {
        _meters.Add((new StepCount(title, _steps.LineOf(kind), 0), new Meter()));
        return new MeterPlan(_meters[^1].Meter);
    }

    private StagePlan WithoutFiles(StagePlan stage, Watchers watchers) =>
        stage switch
        {
            SumPlan sum => sum with { Discards = [.. sum.Discards.Select(output => Watched(output, watchers))] },
            PickPlan pick => pick with { Discards = [.. pick.Discards.Select(output => Watched(output, watchers))] },
            _ => stage,
        };

    private OutputPlan Watched(OutputPlan output, Watchers watchers) =>
        PlanSteps.Changed(output, (write, group) => Watched(write, group, watchers));

    private WritePlan Watched(WritePlan write, OutfilGroup? group, Watchers watchers)
    {
        var caught = new Caught(write, group, _steps.LineOf(write, group), []);
        var watched = write.ToNowhere();
        _outputs.Add(caught);
        watchers.OfWrites[watched] = (_, record) =>
        {
            if ((_bytes += record.Length + Overhead) > MostBytes)
            {
                throw new JobFailedException(Trial.Limited($"The preview was stopped when its outputs reached {MostBytes >> 20} MB."));
            }

            caught.Records.Add(record.ToArray());
        };
        return watched;
    }

    private OutputView View(Caught output, int first, int count)
    {
        var written = output.Write.Output;
        var records = output.Records;
        var isLast = output.Write.Role != OutputRole.Outfil || output.Group is not null;
        var fields = isLast ? _steps.FieldsOf(output.Group) : trial.Draft.FieldsAt(StepKind.Sum).Shown;
        var rows = new Rows(fields, written.Format.Layout, trial.Rules);
        var description = DataView.Describe(written.Format, written.Charset);
        if (output.Group?.Report is { } report)
        {
            var pages = new ReportPages(written.Format.Layout, trial.Rules, report.AddsControl || written.Format.Recfm.Control == 'A');
            var all = pages.Split(records, report.LinesPerPage);
            return new OutputView(written.DdName, description, records.Count, [], [], pages.Print(all, records, first, count), all.Count);
        }

        var shown = Rows.Fitting(records.Skip(first - 1).Take(count));
        return new OutputView(
            written.DdName,
            description,
            records.Count,
            rows.Fields,
            [.. shown.Select((record, index) => rows.Of(first + index, record))],
            null,
            0
        );
    }

    private sealed record Caught(WritePlan Write, OutfilGroup? Group, int Line, List<byte[]> Records);
}
