using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sortix.Engine.Kernels;

/// <summary>Where the bytes for each row of a move come from.</summary>
internal unsafe interface IMoveSource
{
    /// <param name="place">The row's place in the selection.</param>
    byte* Of(int place, int row);
}

/// <summary>Copies a field of one length into each of some rows. The size of the moves is chosen once, outside the loop.</summary>
internal static unsafe class Moves
{
    /// <summary>Writes no byte outside the field, which may overlap its source.</summary>
    public static void Fill<TSource>(ReadOnlySpan<int> selected, nint[] targets, int offset, int length, TSource source)
        where TSource : struct, IMoveSource =>
        _ = length switch
        {
            0 => 0,
            1 => Fill<TSource, byte>(selected, targets, offset, length, source),
            < 4 => Fill<TSource, ushort>(selected, targets, offset, length, source),
            < 8 => Fill<TSource, uint>(selected, targets, offset, length, source),
            < 16 => Fill<TSource, ulong>(selected, targets, offset, length, source),
            <= 32 => Fill<TSource, Vector128<byte>>(selected, targets, offset, length, source),
            _ => FillLong(selected, targets, offset, length, source),
        };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Fill<TSource, TMove>(ReadOnlySpan<int> selected, nint[] targets, nint offset, int length, TSource source)
        where TSource : struct, IMoveSource
        where TMove : unmanaged
    {
        for (var i = 0; i < selected.Length; i++)
        {
            Bytes.CopyEnds<TMove>((byte*)targets[selected[i]] + offset, source.Of(i, selected[i]), length);
        }

        return length;
    }

    private static int FillLong<TSource>(ReadOnlySpan<int> selected, nint[] targets, nint offset, int length, TSource source)
        where TSource : struct, IMoveSource
    {
        for (var i = 0; i < selected.Length; i++)
        {
            Bytes.Copy((byte*)targets[selected[i]] + offset, source.Of(i, selected[i]), length);
        }

        return length;
    }

    /// <summary>A field of each row.</summary>
    internal readonly struct Field(nint[] bases, nint offset) : IMoveSource
    {
        public byte* Of(int place, int row) => (byte*)bases[row] + offset;
    }

    /// <summary>Cells that follow one another in the order of the selection; with a stride of 0, a constant.</summary>
    internal readonly struct Cells(byte* first, nint stride) : IMoveSource
    {
        public byte* Of(int place, int row) => first + (place * stride);
    }
}
