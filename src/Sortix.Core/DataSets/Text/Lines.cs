using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sortix.DataSets.Text;

/// <summary>The lines of some text, without their ends. Line ends are found 64 bytes at a time, and kept as bits until they are used.</summary>
internal ref struct Lines(ReadOnlySpan<byte> text, byte lineFeed = (byte)'\n', byte carriageReturn = (byte)'\r')
{
    private const int Block = 64;

    private readonly ReadOnlySpan<byte> _text = text;
    private readonly Vector128<byte> _lineFeeds = Vector128.Create(lineFeed);
    private int _block = -Block;
    private ulong _ends;

    public ReadOnlySpan<byte> Current { get; private set; }

    /// <summary>The bytes up to the start of the next line.</summary>
    public int Consumed { get; private set; }

    public readonly Lines GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (Consumed == _text.Length)
        {
            return false;
        }

        while (_ends == 0)
        {
            _block += Block;
            _ends = _text.Length - _block >= Block ? EndsIn(_text.Slice(_block, Block), _lineFeeds) : LastEnds(_text[_block..], _lineFeeds);
        }

        var end = _block + BitOperations.TrailingZeroCount(_ends);
        var line = _text[Consumed..end];
        _ends &= _ends - 1;
        Current = line is [.., var last] && last == carriageReturn ? line[..^1] : line;
        Consumed = Math.Min(end + 1, _text.Length);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EndsIn(ReadOnlySpan<byte> block, Vector128<byte> wanted) =>
        Vector128.Equals(Vector128.Create(block), wanted).ExtractMostSignificantBits()
        | ((ulong)Vector128.Equals(Vector128.Create(block[16..]), wanted).ExtractMostSignificantBits() << 16)
        | ((ulong)Vector128.Equals(Vector128.Create(block[32..]), wanted).ExtractMostSignificantBits() << 32)
        | ((ulong)Vector128.Equals(Vector128.Create(block[48..]), wanted).ExtractMostSignificantBits() << 48);

    /// <summary>The end of the text ends a line too.</summary>
    private static ulong LastEnds(ReadOnlySpan<byte> rest, Vector128<byte> wanted)
    {
        Span<byte> block = stackalloc byte[Block];
        rest.CopyTo(block);
        block[rest.Length] = wanted[0];
        return EndsIn(block, wanted);
    }
}
