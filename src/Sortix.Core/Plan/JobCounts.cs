using Sortix.Messages;

namespace Sortix.Plan;

/// <summary>A job's totals. Stages count for themselves and add their totals when they complete, one at a time.</summary>
internal sealed class JobCounts
{
    public long In { get; set; }

    public long Inserted { get; set; }

    public long Deleted { get; set; }

    /// <summary>The records that were offered to the outputs.</summary>
    public long Out { get; set; }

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
