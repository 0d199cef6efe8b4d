using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Sortix.DataSets.Records;

/// <summary>
/// Work on runs of bytes whose lengths vary, in whole vectors and so with few branches. Each may touch up to
/// <see cref="ByteBuffer.Slack"/> bytes past the end.
/// </summary>
internal static unsafe class Overrun
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <param name="pinned">Bytes of a <see cref="ByteBuffer"/>, or of the stack.</param>
    [MethodImpl(Inline)]
    public static byte* AddressOf(ReadOnlySpan<byte> pinned) => (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(pinned));

    /// <summary>For places that do not overlap.</summary>
    [MethodImpl(Inline)]
    public static void Copy(byte* to, byte* from, int length)
    {
        nint done = 0;
        do
        {
            Vector128.Load(from + done).Store(to + done);
            Vector128.Load(from + done + 16).Store(to + done + 16);
            done += 32;
        } while (done < length);
    }

    [MethodImpl(Inline)]
    public static void Fill(byte* to, Vector128<byte> filler, int length)
    {
        nint done = 0;
        do
        {
            filler.Store(to + done);
            filler.Store(to + done + 16);
            done += 32;
        } while (done < length);
    }

    /// <summary>The length without the bytes at the end that are one of two kinds of padding.</summary>
    [MethodImpl(Inline)]
    public static int TrimmedLength(byte* bytes, int length, Vector128<byte> padding, Vector128<byte> otherPadding)
    {
        for (; length > 32; length -= 32)
        {
            if (Others(bytes + length - 32, padding, otherPadding) is not 0 and var found)
            {
                return length - 31 + BitOperations.Log2(found);
            }
        }

        return BitOperations.Log2(((Others(bytes, padding, otherPadding) & ((1UL << length) - 1)) << 1) | 1);
    }

    /// <summary>Bit n is on if byte n of 32 is neither of the two.</summary>
    [MethodImpl(Inline)]
    private static uint Others(byte* at, Vector128<byte> one, Vector128<byte> another)
    {
        var low = Vector128.Load(at);
        var high = Vector128.Load(at + 16);
        return ~(
            (Vector128.Equals(low, one) | Vector128.Equals(low, another)).ExtractMostSignificantBits()
            | ((Vector128.Equals(high, one) | Vector128.Equals(high, another)).ExtractMostSignificantBits() << 16)
        );
    }
}
