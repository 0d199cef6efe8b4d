using Sortix.DataSets.Records;
using Sortix.Engine;
using Sortix.Engine.Flow;
using Sortix.Engine.Sorting;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Tools.Explain.Tracing;

/// <summary>The engine's stages as one chain on one thread, in which each record can be watched. None writes a file.</summary>
internal sealed class SerialStages(EngineContext context) : IDisposable
{
    private readonly List<IDisposable> _owned = [];

    /// <summary>Gives the plan as one input and one row of stages, and loads their exits.</summary>
    public (InputPlan Input, ImmutableArray<StagePlan> Stages) Prepare(JobPlan plan)
    {
        var (input, stages) = AsOneStream(plan);
        _owned.Add(context.Exits);
        context.Exits.Load(stages, context);
        return (input, stages);
    }

    public RecordSink Create(StagePlan stage, RecordLayout layout, RecordSink next) => Own(StageFor(stage, layout, next));

    /// <param name="outputs">They must write to nowhere.</param>
    public RecordSink Create(ImmutableArray<OutputPlan> outputs, RecordLayout layout) => Own(new OutputsSink(outputs, layout, context));

    public void Dispose() => _owned.ForEach(part => part.Dispose());

    /// <summary>A stable sort of a merge's inputs, end to end, gives the merge's result, and gives each record a number.</summary>
    private static (InputPlan Input, ImmutableArray<StagePlan> Stages) AsOneStream(JobPlan plan) =>
        plan.Input switch
        {
            MergePlan merge when merge.EachInput.Any(stage => stage is ReformatPlan { IsStateless: false }) => throw new JobFailedException(
                MessageId.NotSupported,
                "A merge whose INREC has SEQNUM or WHEN=GROUP cannot be traced.",
                "Trace it as a SORT."
            ),
            MergePlan merge => (
                new ReadPlan(merge.Inputs[0] with { Parts = [.. merge.Inputs.SelectMany(input => input.Parts)] }),
                [.. merge.EachInput, new SortPlan(merge.Keys), .. plan.Stages]
            ),
            _ => (plan.Input, plan.Stages),
        };

    private RecordSink Own(RecordSink sink)
    {
        if (sink is IDisposable owned)
        {
            _owned.Add(owned);
        }

        return sink;
    }

    private RecordSink StageFor(StagePlan stage, RecordLayout layout, RecordSink next) =>
        stage switch
        {
            SortPlan sort => new SortStage(new Sorter(sort.Keys, layout, context), next, context),
            SumPlan sum => Parts.CreateStage(sum with { Discards = [] }, layout, next, context),
            PickPlan pick => Parts.CreateStage(pick with { Discards = [] }, layout, next, context),
            ExitPlan exit => Parts.CreateStage(exit with { KeepsInStep = true }, layout, next, context),
            _ => Parts.CreateStage(stage, layout, next, context),
        };

    private sealed class SortStage(Sorter sorter, RecordSink next, EngineContext context) : RecordStage(next, context), IDisposable
    {
        public override void Write(ReadOnlySpan<byte> record) => sorter.Write(record);

        public void Dispose() => sorter.Dispose();

        protected override void Finish()
        {
            sorter.Complete();
            using var sorted = new RecordCursor(sorter.TakeSorted());
            try
            {
                while (sorted.MoveNext())
                {
                    Context.Cancellation.ThrowIfCancellationRequested();
                    Next.Write(sorted.Record);
                }
            }
            catch (BadRecordException bad)
            {
                throw bad.At(sorted.Place);
            }
        }
    }
}
