using Sortix.DataSets.Records;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Flow;

/// <summary>The end of a job: counts the records, and offers each to every output.</summary>
internal sealed class OutputsSink(ImmutableArray<OutputPlan> plans, RecordLayout layout, EngineContext context) : RecordSink, IDisposable
{
    private readonly OutputSink[] _outputs = [.. plans.Select(plan => Parts.CreateOutput(plan, layout, context))];
    private readonly JobCounts _counts = context.Counts;

    public override void Write(ReadOnlySpan<byte> record)
    {
        try
        {
            foreach (var output in _outputs)
            {
                output.Write(record);
            }
        }
        catch (BadRecordException bad)
        {
            throw bad.At(Place(0));
        }

        _counts.Out++;
    }

    public override void Complete() => Array.ForEach(_outputs, output => output.Complete());

    /// <summary>Lanes write a batch at a time, so outputs that share a stream would be mixed wherever the batches happen to end.</summary>
    public override Lane OpenLane(Turn turn) =>
        context.Resources.UsesKernels && !context.Outputs.HasSharedStream
            ? new AllLanes(this, [.. _outputs.Select(output => output.OpenLane(turn))])
            : base.OpenLane(turn);

    public void Dispose()
    {
        foreach (var output in _outputs.OfType<IDisposable>())
        {
            output.Dispose();
        }
    }

    private string Place(int ahead) => $"Record {_counts.Out + ahead + 1} of those for the outputs";

    private OutputFault? CommitToAll(OutputLane[] lanes, RecordBatch batch, int wanted)
    {
        OutputFault? first = null;
        foreach (var lane in lanes)
        {
            first = OutputFault.First(first, lane.TryCommit(batch, Math.Min(wanted, first?.Row ?? wanted)));
        }

        _counts.Out += first is null ? batch.Count : 0;
        return first is { Error: BadRecordException bad } ? first with { Error = bad.At(Place(first.Row)) } : first;
    }

    private sealed class AllLanes(OutputsSink sink, OutputLane[] lanes) : OutputLane(sink)
    {
        private readonly OutputsSink _sink = sink;

        public override void Prepare(RecordBatch batch)
        {
            foreach (var lane in lanes)
            {
                lane.Prepare(batch);
            }
        }

        public override OutputFault? TryCommit(RecordBatch batch, int wanted) => _sink.CommitToAll(lanes, batch, wanted);
    }
}
