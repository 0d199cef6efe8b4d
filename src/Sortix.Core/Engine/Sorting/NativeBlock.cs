using System.Runtime.InteropServices;
using Sortix.DataSets.Files.Linux;
using Sortix.DataSets.Records;

namespace Sortix.Engine.Sorting;

/// <summary>One large block of native memory. The system backs only the pages that are touched.</summary>
internal sealed unsafe class NativeBlock : IDisposable
{
    private const long HugePage = 2 << 20;
    private const int AdviseDontNeed = 4;
    private const int AdviseHugePages = 14;

    /// <summary>Vector loads may run this far past the last key.</summary>
    private const int Slack = 64;

    private void* _allocation;

    /// <summary>Takes <paramref name="wanted"/> bytes, or if the system refuses, less, down to <paramref name="least"/>.</summary>
    public NativeBlock(long wanted, long least)
    {
        for (Capacity = Math.Max(wanted, least); !TryAllocate(mustSucceed: Capacity == least); )
        {
            Capacity = Math.Max(Capacity / 2, least);
        }

        // Faults on small pages cost more than the sort itself. The first pages stay small, so a small job clears little.
        var firstHuge = ((long)Start + (HugePage / 4) + HugePage - 1) & -HugePage;
        if (OperatingSystem.IsLinux() && firstHuge < (long)Start + Capacity)
        {
            _ = Libc.Advise((nint)firstHuge, (nint)((long)Start + Capacity - firstHuge), AdviseHugePages);
        }
    }

    public byte* Start => (byte*)_allocation;

    public long Capacity { get; }

    /// <summary>
    /// Has the system clear the huge pages a little way past some bytes that have just been filled. Threads that fill neighbouring
    /// stretches would otherwise all meet a new page at once, and each would clear one, of which all but the first are thrown away.
    /// </summary>
    public void TouchAhead(long offset, long length)
    {
        var end = (long)Start + Math.Min(offset + length + HugePage, Capacity);
        for (var page = ((long)Start + offset + (2 * HugePage) - 1) & -HugePage; offset >= HugePage && page < end; page += HugePage)
        {
            // Another thread may be filling it already.
            Interlocked.Add(ref *(int*)page, 0);
        }
    }

    /// <summary>Has the system back some bytes now, which nothing has filled yet.</summary>
    public void Touch(long from, long to, int threads) => Crew.ForEach(threads, threads, part =>
        {
            var (first, end) = (from + ((to - from) * part / threads), from + ((to - from) * (part + 1) / threads));
            for (var at = first; at < end; at += Environment.SystemPageSize)
            {
                Start[at] = 0;
            }
        });

    public void Dispose()
    {
        // The allocator may keep a freed block for its thread, so that each thread of a long sort would come to hold one.
        long page = Environment.SystemPageSize;
        var (first, end) = (((long)Start + page - 1) & -page, ((long)Start + Capacity) & -page);
        if (OperatingSystem.IsLinux() && Start != null && end - first >= HugePage / 2)
        {
            _ = Libc.Advise((nint)first, (nint)(end - first), AdviseDontNeed);
        }

        NativeMemory.Free(_allocation);
        _allocation = null;
    }

    private bool TryAllocate(bool mustSucceed)
    {
        try
        {
            _allocation = NativeMemory.Alloc((nuint)(Capacity + Slack));
            return true;
        }
        catch (OutOfMemoryException) when (!mustSucceed)
        {
            return false;
        }
    }
}
