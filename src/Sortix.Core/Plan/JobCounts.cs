using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.Plan;

/// <summary>A job's totals. Stages count for themselves and add their totals when they complete, one at a time.</summary>
internal sealed class JobCounts
{
    public long In { get; set; }

    /// <summary>The records of a join's two files, which DFSORT does not count as in.</summary>
    public long ReadByJoin { get; set; }

    public long Inserted { get; set; }

    public long Deleted { get; set; }

    /// <summary>The records that were offered to the outputs.</summary>
    public long Out { get; set; }

    public void ReportTo(MessageLog log)
    {
        var isSyncsort = log.Dialect == Dialect.Syncsort;
        log.Report(
            MessageId.RecordsInsertedAndDeleted,
            isSyncsort ? $"INSERT {Inserted, 10}, DELETE {Deleted, 10}" : $"INSERT {Inserted}, DELETE {Deleted}"
        );
        log.Report(MessageId.RecordsInAndOut, isSyncsort ? $"RCD IN {In, 10}, OUT {Out, 10}" : $"RECORDS - IN: {In}, OUT: {Out}");
    }

    /// <summary>On z/OS, ICETOOL and a join take their records in an E35 exit, so the sort counts every one as deleted.</summary>
    public void ReportAsTaken(RecordLayout records, MessageLog log)
    {
        if (log.Dialect != Dialect.Syncsort)
        {
            log.Report(MessageId.TakenAttributes, $"OUTPUT LRECL = {records.Length}, TYPE = {(records.IsVariable ? 'V' : 'F')}");
        }

        new JobCounts { In = In, Deleted = In }.ReportTo(log);
    }

    /// <summary>Stops the job if a record is not accounted for.</summary>
    public void Check()
    {
        if (In + Inserted != Out + Deleted)
        {
            throw new JobFailedException(
                MessageId.CountsDisagree,
                $"{In} records in and {Inserted} inserted are not {Out} out and {Deleted} deleted.",
                "This is a fault in Sortix. Please report it with the deck."
            );
        }
    }
}
