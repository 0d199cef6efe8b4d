using Sortix.Engine.Sorting;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Joining;

/// <summary>One side of a join, with counts of its own as DFSORT's subtask has.</summary>
internal sealed class JoinReader(string ddName, KeyedCursor cursor, JobCounts counts) : IDisposable
{
    private long _paired;

    public bool HasRecord { get; private set; }

    public ReadOnlySpan<byte> Record => cursor.Record;

    public ReadOnlySpan<byte> Key => cursor.Key;

    /// <summary>Runs the side's sort, if it has one, and takes its first record in hand.</summary>
    public static JoinReader Open(JoinSide side, EngineContext job)
    {
        var context = job with { Counts = new JobCounts() };
        var (feed, rest) = JobRunner.RunSorts(new ReadPlan(side.Input), side.Stages, context);
        var source = Flow.StagedSource.Of(feed, rest, context);
        var cursor = new KeyedCursor(source, new KeyEncoder(side.Keys), side.ChecksOrder ? MessageId.JoinOutOfSequence : null);
        try
        {
            return new JoinReader(side.Input.DdName, cursor, context.Counts) { HasRecord = cursor.MoveNext() };
        }
        catch
        {
            cursor.Dispose();
            throw;
        }
    }

    public bool HasKey(ReadOnlySpan<byte> key) => HasRecord && Key.SequenceEqual(key);

    public void Advance(bool wasPaired)
    {
        _paired += wasPaired ? 1 : 0;
        HasRecord = cursor.MoveNext();
    }

    /// <summary>Checks and reports the side's counts.</summary>
    public void Complete(EngineContext job)
    {
        counts.Out = cursor.Count;
        counts.Check();
        job.Log.Report(
            MessageId.JoinSideCounts,
            $"{ddName}: READ {counts.In}, OMITTED {counts.Deleted}, PAIRED {_paired}, UNPAIRED {cursor.Count - _paired}"
        );
        if (job.Log.Dialect != Dialect.Syncsort)
        {
            job.Log.Report(MessageId.RecordsInAndOut, $"RECORDS - IN: {counts.In}, OUT: 0");
        }
    }

    public void Dispose() => cursor.Dispose();
}
