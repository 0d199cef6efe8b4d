using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Sortix.Engine.Sorting;

/// <summary>Asks for memory some time before it is needed. Any address will do.</summary>
internal static unsafe class Prefetch
{
    public const int CacheLine = 64;

    /// <summary>Of a longer record the processor foresees the rest.</summary>
    public const int MostBytes = 256;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Line(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(address);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Lines(byte* start, nint length)
    {
        for (nint offset = 0; offset < length - 1; offset += CacheLine)
        {
            Line(start + offset);
        }

        Line(start + length - 1);
    }
}
