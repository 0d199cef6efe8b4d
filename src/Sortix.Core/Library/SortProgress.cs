namespace Sortix;

/// <summary>A part of a job's work.</summary>
public enum SortPhase
{
    /// <summary>Records go into the sort, which writes runs to work files whenever its memory is full.</summary>
    Read,

    /// <summary>The records in memory are put in order, and runs are merged until one pass can take them all.</summary>
    Sort,

    /// <summary>Sorted or joined records go to the outputs.</summary>
    Write,

    /// <summary>Records go straight from the inputs to the outputs, as in a copy or a merge.</summary>
    Copy,
}

/// <summary>How far a job has come.</summary>
public sealed class SortProgress
{
    internal SortProgress(SortPhase phase, long bytes, long? totalBytes, TimeSpan elapsed)
    {
        Phase = phase;
        Bytes = bytes;
        TotalBytes = totalBytes;
        Elapsed = elapsed;
    }

    /// <summary>The phase in hand.</summary>
    public SortPhase Phase { get; }

    /// <summary>The bytes that the phase has worked through.</summary>
    public long Bytes { get; }

    /// <summary>The bytes that the phase has in all; null where that is not known, as for a stream.</summary>
    public long? TotalBytes { get; }

    /// <summary>The time since the phase began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>Null unless the work is that of a spread sort's tasks.</summary>
    internal (int Done, int All)? Tasks { get; init; }
}
