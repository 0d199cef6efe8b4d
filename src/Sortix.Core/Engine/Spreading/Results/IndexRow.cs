using System.Buffers.Binary;
using Sortix.DataSets.Records;

namespace Sortix.Engine.Spreading.Results;

/// <summary>
/// The start of a block in a result, with the key of its first record. Such rows lie at even steps, so those of a sorted piece are a
/// sample of its keys too.
/// </summary>
internal readonly ref struct IndexRow(ReadOnlySpan<byte> bytes)
{
    private const int NumberBytes = 3 * sizeof(long);

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public ReadOnlySpan<byte> Key => _bytes[..^NumberBytes];

    /// <summary>The number of the map that made it.</summary>
    public int Piece => (int)Number(3);

    public long Offset => Number(2);

    /// <summary>How many records come before the block.</summary>
    public long Ordinal => Number(1);

    public static RecordLayout Layout(int keyLength) => RecordLayout.Fixed(keyLength + NumberBytes);

    /// <summary>Fills in all but the key.</summary>
    public static void Write(Span<byte> row, int piece, long offset, long ordinal)
    {
        BinaryPrimitives.WriteInt64LittleEndian(row[^(3 * sizeof(long))..], piece);
        BinaryPrimitives.WriteInt64LittleEndian(row[^(2 * sizeof(long))..], offset);
        BinaryPrimitives.WriteInt64LittleEndian(row[^sizeof(long)..], ordinal);
    }

    private long Number(int fromEnd) => BinaryPrimitives.ReadInt64LittleEndian(_bytes[^(fromEnd * sizeof(long))..]);
}
