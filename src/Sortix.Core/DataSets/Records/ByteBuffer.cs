using System.Runtime.InteropServices;

namespace Sortix.DataSets.Records;

/// <summary>
/// Bytes that grow at the end. It is reused, so it stops allocating once it has reached its working size. The bytes move only
/// when it grows, so a kernel may hold their address until then.
/// </summary>
internal sealed class ByteBuffer
{
    /// <summary>So many bytes past the end may always be read and written, which spares a loop over vectors its last odd step.</summary>
    public const int Slack = 64;

    private const int CacheLine = 64;

    private byte[] _bytes = [];

    /// <summary>Where the bytes start in the array: at a cache line, to and from which the system copies fastest.</summary>
    private int _origin;

    public int Length { get; private set; }

    public Span<byte> Span => _bytes.AsSpan(_origin, Length);

    /// <summary>The same bytes, for a class to hold on to until the buffer next changes.</summary>
    public ArraySegment<byte> Segment => new(_bytes, _origin, Length);

    /// <summary>Adds <paramref name="count"/> bytes for the caller to fill.</summary>
    public Span<byte> Extend(int count)
    {
        var start = Length;
        if (count > _bytes.Length - _origin - Slack - start)
        {
            Grow(start + count);
        }

        Length = start + count;
        return _bytes.AsSpan(_origin + start, count);
    }

    /// <summary>Room past the end, for a caller who may fill only some of it. <see cref="Extend"/> then takes in what was filled.</summary>
    public Span<byte> Room(int count)
    {
        var room = Extend(count);
        Length -= count;
        return room;
    }

    public void Append(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Extend(bytes.Length));

    /// <summary>Makes the buffer a copy of <paramref name="bytes"/>.</summary>
    public void Set(ReadOnlySpan<byte> bytes)
    {
        Clear();
        Append(bytes);
    }

    public void Truncate(int length) => Length = length;

    public void Clear() => Length = 0;

    private void Grow(int needed)
    {
        var size = Math.Max(needed + Slack + CacheLine, _bytes.Length + (_bytes.Length / 2));
        var larger = GC.AllocateUninitializedArray<byte>(size, pinned: true);
        var origin = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(larger, 0) & (CacheLine - 1));
        Span.CopyTo(larger.AsSpan(origin));
        _bytes = larger;
        _origin = origin;
    }
}
