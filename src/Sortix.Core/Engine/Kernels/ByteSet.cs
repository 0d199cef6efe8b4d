using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sortix.Engine.Kernels;

/// <summary>A few bytes to look for, sixteen places at a time.</summary>
internal readonly unsafe struct ByteSet
{
    public const int MostBytes = 4;

    private readonly Vector128<byte> _first;
    private readonly Vector128<byte> _second;
    private readonly Vector128<byte> _third;
    private readonly Vector128<byte> _fourth;

    /// <param name="bytes">One to <see cref="MostBytes"/>.</param>
    public ByteSet(ReadOnlySpan<byte> bytes)
    {
        _first = Vector128.Create(bytes[0]);
        _second = Vector128.Create(bytes[1 % bytes.Length]);
        _third = Vector128.Create(bytes[2 % bytes.Length]);
        _fourth = Vector128.Create(bytes[3 % bytes.Length]);
    }

    public static byte[] MembersOf(SearchValues<byte> set) =>
        [.. Enumerable.Range(0, 256).Select(value => (byte)value).Where(set.Contains)];

    /// <summary>Bit n is on if byte n of the sixteen at <paramref name="at"/> is in the set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint In(byte* at)
    {
        var bytes = Vector128.Load(at);
        var pair = Vector128.Equals(bytes, _first) | Vector128.Equals(bytes, _second);
        return (pair | Vector128.Equals(bytes, _third) | Vector128.Equals(bytes, _fourth)).ExtractMostSignificantBits();
    }

    /// <summary>The first offset from <paramref name="from"/> whose byte is in the set; <paramref name="end"/> or more if none is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(byte* bytes, int from, int end)
    {
        for (; from < end; from += 16)
        {
            if (In(bytes + from) is not 0 and var found)
            {
                return from + BitOperations.TrailingZeroCount(found);
            }
        }

        return from;
    }
}
