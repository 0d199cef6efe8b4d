using System.Runtime.ExceptionServices;
using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.Engine.Flow;

/// <summary>The first record of a batch that an output could not take, and why.</summary>
internal sealed record OutputFault(int Row, Exception Error)
{
    public static bool Covers(Exception error) => error is BadRecordException or JobFailedException;

    /// <summary>Of two outputs' faults, the one that a record at a time would have met.</summary>
    public static OutputFault? First(OutputFault? ofEarlier, OutputFault? ofLater) =>
        ofEarlier is null || ofLater?.Row < ofEarlier.Row ? ofLater : ofEarlier;
}

/// <summary>One of a job's outputs.</summary>
internal abstract class OutputSink : RecordSink
{
    public abstract override OutputLane OpenLane(Turn turn);
}

/// <summary>A way into an output. It hands a fault back, since another output may have one at an earlier record of the batch.</summary>
internal abstract class OutputLane(RecordSink sink) : Lane(sink)
{
    /// <param name="wanted">The rows from this one on need not be written, as the job ends there.</param>
    public abstract OutputFault? TryCommit(RecordBatch batch, int wanted);

    public override int Commit(RecordBatch batch)
    {
        if (TryCommit(batch, batch.Count) is (var row, var error))
        {
            (error as BadRecordException)?.IndexInBatch = row;
            ExceptionDispatchInfo.Throw(error);
        }

        return batch.Count;
    }

    /// <summary>Gives a sink the records one at a time.</summary>
    public static OutputFault? WriteSingly(Action<ReadOnlySpan<byte>> write, RecordBatch batch, int wanted)
    {
        var row = 0;
        try
        {
            for (var records = batch.GetEnumerator(); row < wanted && records.MoveNext(); row++)
            {
                write(records.Current);
            }

            return null;
        }
        catch (Exception error) when (OutputFault.Covers(error))
        {
            return new OutputFault(row, error);
        }
    }
}
