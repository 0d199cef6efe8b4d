using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.Engine.Flow;

/// <summary>Takes records in order. Calls never overlap, though they may come from different threads.</summary>
internal abstract class RecordSink
{
    /// <summary>No further record can change the result, so reading may stop.</summary>
    public virtual bool IsSatisfied => false;

    /// <param name="record">Good only during the call.</param>
    public abstract void Write(ReadOnlySpan<byte> record);

    /// <summary>Called once after the last record, and not at all if the job fails first.</summary>
    public virtual void Complete() { }

    /// <summary>A sink that can do part of its work on all threads at once overrides this.</summary>
    public virtual Lane OpenLane(Turn turn) => new Lane(this);

    /// <returns>How many of the records it took before it was satisfied.</returns>
    public int WriteAll(RecordBatch batch)
    {
        var index = 0;
        try
        {
            foreach (var record in batch)
            {
                if (IsSatisfied)
                {
                    break;
                }

                Write(record);
                index++;
            }

            return index;
        }
        catch (BadRecordException bad)
        {
            bad.IndexInBatch = index;
            throw;
        }
    }
}
