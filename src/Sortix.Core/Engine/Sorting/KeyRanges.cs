using System.Runtime.Intrinsics;
using Sortix.Engine.Kernels;

namespace Sortix.Engine.Sorting;

/// <summary>The least and the greatest value that each of some neighbouring bytes has, among many keys.</summary>
internal sealed unsafe class KeyRanges
{
    public const int MostBytes = 64;

    private const int Step = 16;

    private readonly byte[] _least = new byte[MostBytes];
    private readonly byte[] _greatest = new byte[MostBytes];

    /// <summary>The place in a key of the first of the bytes.</summary>
    public int Start { get; private set; }

    public int Length { get; private set; }

    /// <summary>Bit n is on if the keys differ in byte n.</summary>
    public ulong Varying
    {
        get
        {
            var same = 0UL;
            for (var at = 0; at < Length; at += Step)
            {
                var least = Vector128.Create(_least, at);
                same |= (ulong)Bytes.Where(least, Vector128.Max(least, Vector128.Create(_greatest, at))) << at;
            }

            return ~same & (ulong.MaxValue >> (MostBytes - Length));
        }
    }

    public (byte Least, byte Greatest) this[int index] => (_least[index], _greatest[index]);

    /// <summary>Starts again with no keys, and with as many of the <paramref name="length"/> bytes as there is room for.</summary>
    public void Reset(int start, int length)
    {
        Start = start;
        Length = Math.Min(length, MostBytes);
        _least.AsSpan(0, MostBytes).Fill(byte.MaxValue);
        _greatest.AsSpan(0, MostBytes).Clear();
    }

    public void Include(byte** keys, int count)
    {
        for (var at = 0; at < Length; at += Step)
        {
            var (least, greatest) = (Vector128<byte>.AllBitsSet, Vector128<byte>.Zero);
            nint offset = Start + at;
            for (var key = keys; key < keys + count; key++)
            {
                var bytes = Vector128.Load(*key + offset);
                least = Vector128.Min(least, bytes);
                greatest = Vector128.Max(greatest, bytes);
            }

            Widen(at, least, greatest);
        }
    }

    /// <param name="other">The ranges of the same bytes, among other keys.</param>
    public void Include(KeyRanges other)
    {
        for (var at = 0; at < Length; at += Step)
        {
            Widen(at, Vector128.Create(other._least, at), Vector128.Create(other._greatest, at));
        }
    }

    private void Widen(int at, Vector128<byte> least, Vector128<byte> greatest)
    {
        Vector128.Min(least, Vector128.Create(_least, at)).CopyTo(_least, at);
        Vector128.Max(greatest, Vector128.Create(_greatest, at)).CopyTo(_greatest, at);
    }
}
