using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sortix.Engine.Kernels;

namespace Sortix.Engine.Sorting;

/// <summary>Compares encoded keys of one length. Up to 64 bytes, no branch depends on what they hold.</summary>
internal readonly unsafe struct KeyOrder(int length)
{
    private const int QuickBytes = 64;

    private readonly int _length = length;
    private readonly ulong _lastByte = 1UL << (Math.Min(length, QuickBytes) - 1);

    /// <summary>A bound on the length that is known when a loop is compiled, which leaves out the steps for longer keys.</summary>
    public interface ILimit
    {
        static abstract int MostBytes { get; }
    }

    public int Length => _length;

    /// <returns>Below 0 if the left comes first, 0 if they are equal, and otherwise above 0.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Compare(byte* left, byte* right) => Compare<AnyLength>(left, right);

    /// <inheritdoc cref="Compare"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Compare<TLimit>(byte* left, byte* right)
        where TLimit : struct, ILimit
    {
        var same = Same(left, right, 0);
        if (TLimit.MostBytes > 16 && _length > 16)
        {
            same |= Same(left, right, 16);
            if (_length > 32)
            {
                same |= Same(left, right, 32) | (TLimit.MostBytes > 48 && _length > 48 ? Same(left, right, 48) : 0);
                if (TLimit.MostBytes > QuickBytes && _length > QuickBytes && same == ulong.MaxValue)
                {
                    return CompareLong(left, right, _length);
                }
            }
        }

        var at = (nuint)(uint)BitOperations.TrailingZeroCount(~same | _lastByte);
        return left[at] - right[at];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Same(byte* left, byte* right, int at) =>
        (ulong)Bytes.Where(Vector128.Load(left + at), Vector128.Load(right + at)) << at;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int CompareLong(byte* left, byte* right, int length) =>
        new ReadOnlySpan<byte>(left, length).SequenceCompareTo(new ReadOnlySpan<byte>(right, length));

    public readonly struct OneVector : ILimit
    {
        public static int MostBytes => 16;
    }

    public readonly struct ThreeVectors : ILimit
    {
        public static int MostBytes => 48;
    }

    public readonly struct AnyLength : ILimit
    {
        public static int MostBytes => int.MaxValue;
    }
}
