using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Joining;

/// <summary>What became of one file's records.</summary>
/// <param name="Out">Those that reached the join.</param>
internal sealed record SideCounts(long In, long Inserted, long Deleted, long Out, long Paired)
{
    /// <summary>Checks them too.</summary>
    public void ReportTo(JoinSide side, MessageLog log)
    {
        var counts = new JobCounts
        {
            In = In,
            Inserted = Inserted,
            Deleted = Deleted,
            Out = Out,
        };
        counts.Check();
        log.Report(
            MessageId.JoinSideCounts,
            $"{side.Input.DdName}: READ {In}, OMITTED {Deleted}, PAIRED {Paired}, UNPAIRED {Out - Paired}"
        );
        if (log.Dialect != Dialect.Syncsort)
        {
            counts.ReportAsTaken(side.Records, side.Log ?? log);
        }
    }
}

internal sealed record JoinCounts(SideCounts First, SideCounts Second, long Joined)
{
    public void ReportTo(JoinPlan plan, EngineContext context)
    {
        var log = context.Log;
        context.Counts.ReadByJoin = First.In + Second.In;
        First.ReportTo(plan.First, log);
        Second.ReportTo(plan.Second, log);
        log.Report(MessageId.JoinedCount, $"JOINED RECORDS: COUNT={Joined}");
    }
}
