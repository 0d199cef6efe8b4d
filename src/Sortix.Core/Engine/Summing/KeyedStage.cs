using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Sorting;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Summing;

/// <summary>
/// A stage that deals with each run of equal keys by itself. Later faults are laid at its results, and not at the records that it took,
/// as those differ with how many were folded before the sort.
/// </summary>
/// <param name="results">What messages call the results, as in "Record 12 of the summed records".</param>
internal abstract class KeyedStage(
    SortKeys keys,
    string results,
    ImmutableArray<OutputPlan> discards,
    RecordLayout layout,
    RecordSink next,
    EngineContext context
) : DiscardingStage(discards, layout, next, context)
{
    private readonly KeyTracker _keys = new(keys);
    private bool _isInRun;

    public string Results => results;

    public long Taken { get; private set; }

    public long Sent { get; private set; }

    public sealed override void Write(ReadOnlySpan<byte> record)
    {
        if (_keys.Advance(record) != 0)
        {
            Flush();
        }

        Taken++;
        var isFirst = !_isInRun;
        _isInRun = true;
        Take(record, isFirst);
    }

    /// <summary>For a kernel: the next record has another key.</summary>
    public void EndRun() => Flush();

    /// <summary>For a kernel, which has dealt with some records itself.</summary>
    /// <param name="dropped">Not counting those that it gave to <see cref="Drop"/>.</param>
    public void Count(int taken, int sent, int dropped)
    {
        Taken += taken;
        Sent += sent;
        Deleted += dropped;
    }

    /// <summary>For a kernel: a record for the discards.</summary>
    public void Drop(ReadOnlySpan<byte> record) => Discard(record);

    protected abstract void Take(ReadOnlySpan<byte> record, bool isFirst);

    /// <summary>Keeps or discards whatever is still held of a run that has ended.</summary>
    protected abstract void FinishRun();

    protected sealed override void Flush()
    {
        if (_isInRun)
        {
            _isInRun = false;
            FinishRun();
        }
    }

    protected sealed override void Send(ReadOnlySpan<byte> record)
    {
        try
        {
            Sent++;
            Next.Write(record);
        }
        catch (BadRecordException bad)
        {
            throw bad.At(new RecordPlace(Sent, results));
        }
    }
}
