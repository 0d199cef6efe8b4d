using Sortix.DataSets.Records;
using Sortix.Plan;

namespace Sortix.Engine.Sorting;

/// <summary>Shares a sort's memory between its rows and the buffers of its threads.</summary>
internal static class SortBudget
{
    /// <summary>One part in so many of the memory is left for what grows with the rows: the sample, and the tables of buckets.</summary>
    private const int SpareShare = 64;

    /// <summary>The buffers of two threads come on top of the memory. Those of any more are taken out of it.</summary>
    private const int FreeThreads = 2;
    private const long BytesForAThread = 20 * RecordBatch.TargetBytes;

    /// <summary>As many of the threads as half of the memory pays for.</summary>
    public static int Threads(Resources resources) =>
        (int)Math.Min(resources.Threads, FreeThreads + (resources.Memory / 2 / BytesForAThread));

    public static long RowBytes(Resources resources) =>
        resources.Memory - (resources.Memory / SpareShare) - (Math.Max(0, Threads(resources) - FreeThreads) * BytesForAThread);
}
