using Sortix.Plan;

namespace Sortix;

/// <summary>The counts of a step that has written its outputs.</summary>
public sealed class SortResult
{
    private readonly JobCounts _counts;

    internal SortResult(int returnCode, JobCounts counts)
    {
        ReturnCode = returnCode;
        _counts = counts;
    }

    /// <summary>0, or 4 where the deck asks for it, as with <c>OVFLO=RC4</c>.</summary>
    public int ReturnCode { get; }

    /// <summary>The records that were read.</summary>
    public long RecordsIn => _counts.In;

    /// <summary>The records that a join or an exit added.</summary>
    public long RecordsInserted => _counts.Inserted;

    /// <summary>The records that were skipped, omitted or summed away.</summary>
    public long RecordsDeleted => _counts.Deleted;

    /// <summary>The records that reached SORTOUT and OUTFIL.</summary>
    public long RecordsOut => _counts.Out;
}
