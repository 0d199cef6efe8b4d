using System.Buffers.Binary;
using Sortix.Fields;

namespace Sortix.DataSets.Clusters;

/// <summary>
/// The records of an alternate index, as VSAM has them: a header, an alternate key, and pointers to the base's records with that key.
/// The index is worked on as pairs, one for each pointer: the key, a rank that orders the pairs of one key, and the pointer.
/// </summary>
/// <param name="Key">The alternate key in a base record's data.</param>
/// <param name="PrimeKey">The base's key, which is the pointer. Null for an ESDS, whose pointers are addresses.</param>
/// <param name="IntervalSize">The base's, on which its addresses depend.</param>
internal sealed record IndexShape(ByteRange Key, ByteRange? PrimeKey, int IntervalSize, bool IsUnique)
{
    public const int HeaderSize = 5;
    public const int AddressSize = sizeof(uint);

    public int PointerLength => PrimeKey?.Length ?? AddressSize;

    /// <summary>In a pair: the key and the rank.</summary>
    public ByteRange Order => new(0, Key.Length + sizeof(long));

    /// <summary>In a pair.</summary>
    public ByteRange Pointer => new(Order.End, PointerLength);

    public int PairLength => Pointer.End;

    public ReadOnlySpan<byte> KeyOf(ReadOnlySpan<byte> pair) => pair[..Key.Length];

    public long RankOf(ReadOnlySpan<byte> pair) => BinaryPrimitives.ReadInt64BigEndian(pair[Key.Length..]);

    public void WritePair(Span<byte> pair, ReadOnlySpan<byte> key, long rank, ReadOnlySpan<byte> pointer)
    {
        key.CopyTo(pair);
        BinaryPrimitives.WriteInt64BigEndian(pair[Key.Length..], rank);
        pointer.CopyTo(Pointer.In(pair));
    }

    public void WriteHeader(Span<byte> data, int pointers)
    {
        data[0] = (byte)(PrimeKey is null ? 0 : 1);
        data[1] = (byte)PointerLength;
        BinaryPrimitives.WriteUInt16BigEndian(data[2..], (ushort)pointers);
        data[4] = (byte)Key.Length;
    }

    public bool IsIndexRecord(ReadOnlySpan<byte> data) =>
        data.Length > HeaderSize
        && data[1] == PointerLength
        && data[4] == Key.Length
        && data.Length >= HeaderSize + Key.Length + LengthOfPointers(data);

    public ReadOnlySpan<byte> KeyIn(ReadOnlySpan<byte> indexRecord) => indexRecord.Slice(HeaderSize, Key.Length);

    public ReadOnlySpan<byte> PointersIn(ReadOnlySpan<byte> indexRecord) =>
        indexRecord.Slice(HeaderSize + Key.Length, LengthOfPointers(indexRecord));

    /// <summary>As IDCAMS shows a pointer.</summary>
    public string Describe(ReadOnlySpan<byte> pointer) =>
        PrimeKey is null ? $"RBA IS {BinaryPrimitives.ReadUInt32BigEndian(pointer)}" : $"KEY IS {Convert.ToHexString(pointer)}";

    private int LengthOfPointers(ReadOnlySpan<byte> data) => BinaryPrimitives.ReadUInt16BigEndian(data[2..]) * PointerLength;
}
