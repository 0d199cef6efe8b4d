using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sortix.Engine.Sorting;

/// <summary>Sorts 64-bit numbers by their leading bits first, choosing the bits from the range that the numbers span.</summary>
internal static unsafe class RadixSort
{
    private const int InsertionLimit = 24;
    private const int MostBits = 13;

    /// <param name="scratch">Room for as many numbers again.</param>
    [SkipLocalsInit]
    public static void Sort(ulong* numbers, ulong* scratch, int count)
    {
        if (count <= InsertionLimit)
        {
            InsertionSort(numbers, numbers, count);
            return;
        }

        if (IsSorted(numbers, count))
        {
            return;
        }

        // With about a bucket for each number, one pass leaves little for insertion to do.
        var (least, greatest) = Bounds(numbers, count);
        var bits = Math.Min(MostBits, BitOperations.Log2((uint)count) + 1);
        var shift = Math.Max(0, BitOperations.Log2(greatest - least) + 1 - bits);
        var buckets = (int)((greatest - least) >> shift) + 1;
        var next = stackalloc int[buckets];
        new Span<int>(next, buckets).Clear();
        for (var i = 0; i < count; i++)
        {
            next[(numbers[i] - least) >> shift]++;
        }

        var largest = 0;
        for (int bucket = 0, start = 0; bucket < buckets; bucket++)
        {
            largest = Math.Max(largest, next[bucket]);
            (next[bucket], start) = (start, start + next[bucket]);
        }

        for (var i = 0; i < count; i++)
        {
            scratch[next[(numbers[i] - least) >> shift]++] = numbers[i];
        }

        for (int bucket = 0, start = 0; largest > InsertionLimit && bucket < buckets; start = next[bucket++])
        {
            if (next[bucket] - start > InsertionLimit)
            {
                Sort(scratch + start, numbers + start, next[bucket] - start);
            }
        }

        InsertionSort(scratch, numbers, count);
    }

    private static bool IsSorted(ulong* numbers, int count)
    {
        var sorted = 1;
        while (sorted < count && numbers[sorted - 1] <= numbers[sorted])
        {
            sorted++;
        }

        return sorted == count;
    }

    private static (ulong Least, ulong Greatest) Bounds(ulong* numbers, int count)
    {
        var least = *numbers;
        var span = 0UL;
        for (var end = numbers + count; numbers < end; numbers++)
        {
            // One test does for both bounds, as a number below the least wraps round.
            if (*numbers - least > span)
            {
                var greatest = Math.Max(least + span, *numbers);
                least = Math.Min(least, *numbers);
                span = greatest - least;
            }
        }

        return (least, least + span);
    }

    /// <summary>The source and the target may be the same.</summary>
    private static void InsertionSort(ulong* source, ulong* target, int count)
    {
        for (var i = 0; i < count; i++)
        {
            var (number, at) = (source[i], i);
            for (; at > 0 && target[at - 1] > number; at--)
            {
                target[at] = target[at - 1];
            }

            target[at] = number;
        }
    }
}
