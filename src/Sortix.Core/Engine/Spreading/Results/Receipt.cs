using Sortix.Engine.Joining;
using Sortix.Messages;

namespace Sortix.Engine.Spreading.Results;

/// <summary>What a task has done, which it writes at the end of its result.</summary>
internal sealed record Receipt
{
    /// <summary>The records that it took.</summary>
    public required long In { get; init; }

    /// <summary>Those that it dropped or folded.</summary>
    public long Deleted { get; init; }

    /// <summary>Those that a map has summed early; of the sample, those of all the maps.</summary>
    public long Folded { get; init; }

    /// <summary>Those that it made.</summary>
    public long Out { get; init; }

    /// <summary>The bytes that a reducer took from the pieces.</summary>
    public long Load { get; init; }

    /// <summary>Of each stretch that a map has read; or of the records that were handed out.</summary>
    public ulong[] Checksums { get; set; } = [];

    /// <summary>For each numbering of records that a message could use, how many were here.</summary>
    public Dictionary<string, long> Numbered { get; set; } = [];

    public StoredLosses Losses { get; set; } = StoredLosses.None;

    /// <summary>Of a join's reducer.</summary>
    public JoinCounts? Join { get; init; }

    /// <summary>Where the blocks of records end, and those of the index start.</summary>
    public long RecordsEnd { get; init; }

    public long IndexEnd { get; init; }
}
