using System.Runtime.InteropServices;
using Sortix.DataSets.Records;

namespace Sortix.Engine.Spreading.Tasks;

/// <summary>
/// Where one reducer's range ends and the next starts. Records are in the order of their keys, then of their pieces, then of their
/// places in those, so a bound can lie among equal keys and the sort is stable still. It is one record of the sample's result.
/// </summary>
internal sealed class Bound(int keyLength, int pieces)
{
    /// <summary>For <see cref="Piece"/>: all the records of the key come before the bound.</summary>
    public const int AfterKey = int.MaxValue;

    /// <summary>For <see cref="Piece"/>: the bound is at the marks themselves, and has no key.</summary>
    public const int AtMarks = -1;

    public byte[] Bytes { get; } = new byte[((1 + (2 * pieces)) * sizeof(long)) + keyLength];

    public RecordLayout Layout => RecordLayout.Fixed(Bytes.Length);

    /// <summary>That of the last record before the bound.</summary>
    public Span<byte> Key => Bytes.AsSpan(^keyLength);

    /// <summary>The piece that has that record, at its mark.</summary>
    public int Piece
    {
        get => (int)Numbers[0];
        set => Numbers[0] = value;
    }

    private Span<long> Numbers => MemoryMarshal.Cast<byte, long>(Bytes.AsSpan(..^keyLength));

    /// <summary>A piece's mark: the start of a block that is not past the bound, and how many records come before that.</summary>
    public (long Offset, long Ordinal) this[int piece]
    {
        get => (Numbers[1 + (2 * piece)], Numbers[2 + (2 * piece)]);
        set => (Numbers[1 + (2 * piece)], Numbers[2 + (2 * piece)]) = value;
    }

    public bool ComesAfter(ReadOnlySpan<byte> key, int piece, long ordinal) =>
        key.SequenceCompareTo(Key) switch
        {
            0 => piece < Piece || (piece == Piece && ordinal <= this[piece].Ordinal),
            var order => order < 0,
        };
}
