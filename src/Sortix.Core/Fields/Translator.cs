using System.Runtime.InteropServices;

namespace Sortix.Fields;

/// <summary>
/// A table of <see cref="Translation"/> for long runs of bytes, which it looks up two at a time. Text has so few different pairs
/// that they stay in the nearest cache, and that beats shuffles of 16 entries each. Threads may share one.
/// </summary>
internal sealed unsafe class Translator(byte[] table)
{
    private const int PairsInAStep = 8;

    /// <summary>Until so many bytes have come, the table of pairs would cost more than it saves.</summary>
    private const int BytesThatPay = 512 * 1024;

    /// <summary>A job may have a thousand text outputs, which then share one table of pairs.</summary>
    private static Translator? _latest;

    private readonly byte[] _table = table;
    private ushort[]? _pairs;
    private int _bytesSeen;

    /// <param name="target">It may be the source.</param>
    public void Apply(ReadOnlySpan<byte> source, Span<byte> target)
    {
        var done = 0;
        if (source.Length >= 2 * PairsInAStep && (_pairs ?? PairsOnceTheyPay(source.Length)) is { } pairs)
        {
            done = source.Length & -(2 * PairsInAStep);
            ApplyToPairs(pairs, MemoryMarshal.Cast<byte, ushort>(source[..done]), MemoryMarshal.Cast<byte, ushort>(target[..done]));
        }

        Translation.Apply(_table, source[done..], target[done..]);
    }

    private static void ApplyToPairs(ushort[] pairs, ReadOnlySpan<ushort> source, Span<ushort> target)
    {
        fixed (
            ushort* entries = pairs,
                first = source,
                results = target
        )
        {
            var end = first + source.Length;
            for (ushort* from = first, to = results; from < end; from += PairsInAStep, to += PairsInAStep)
            {
                to[0] = entries[(nuint)from[0]];
                to[1] = entries[(nuint)from[1]];
                to[2] = entries[(nuint)from[2]];
                to[3] = entries[(nuint)from[3]];
                to[4] = entries[(nuint)from[4]];
                to[5] = entries[(nuint)from[5]];
                to[6] = entries[(nuint)from[6]];
                to[7] = entries[(nuint)from[7]];
            }
        }
    }

    /// <summary>Threads that race here at worst miscount, or make the same table twice.</summary>
    private ushort[]? PairsOnceTheyPay(int bytes)
    {
        _bytesSeen += bytes;
        if (_bytesSeen >= BytesThatPay)
        {
            _pairs = _latest is { _pairs: { } shared } latest && latest._table.AsSpan().SequenceEqual(_table) ? shared : MakePairs();
            _latest = this;
        }

        return _pairs;
    }

    private ushort[] MakePairs()
    {
        var pairs = new ushort[ushort.MaxValue + 1];
        for (var pair = 0; pair < pairs.Length; pair++)
        {
            pairs[pair] = (ushort)((_table[pair >> 8] << 8) | _table[pair & 0xFF]);
        }

        return pairs;
    }
}
