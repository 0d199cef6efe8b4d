using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Sortix.DataSets.Records;

namespace Sortix.DataSets;

/// <summary>Which part of a spanned record a segment is; the values are those of the descriptor's third byte.</summary>
internal enum Segment : byte
{
    Whole = 0,
    First = 1,
    Last = 2,
    Middle = 3,

    /// <summary>A deleted or system record of a Micro Focus file, which is not data.</summary>
    NotData = 0xFF,
}

/// <summary>The prefix before each variable record of a file, in each of the forms that <see cref="Prefix"/> names.</summary>
/// <param name="Prefix">The form.</param>
/// <param name="Size">The length of the prefix.</param>
internal readonly record struct Framing(Prefix Prefix, int Size)
{
    public const int MicroFocusHeaderSize = 128;

    /// <summary>From this maximum up, a Micro Focus file has 4-byte prefixes.</summary>
    private const int MicroFocusLongRecords = 4095;
    private const int MicroFocusData = 4;

    private static ReadOnlySpan<byte> ShortHeaderMark => [0x30, 0x7E, 0x00, 0x00];

    private static ReadOnlySpan<byte> LongHeaderMark => [0x30, 0x00, 0x00, 0x7C];

    public static Framing ForReading(Prefix prefix, ReadOnlySpan<byte> head) =>
        Of(prefix, hasShortRecords: head.StartsWith(ShortHeaderMark));

    public static Framing ForWriting(Prefix prefix, int maxDataLength) =>
        Of(prefix, hasShortRecords: maxDataLength < MicroFocusLongRecords);

    /// <summary>The longest record's data, if the bytes start with the header of a Micro Focus sequential file.</summary>
    public static int? MicroFocusMaximum(ReadOnlySpan<byte> head) =>
        MicroFocusOrganisation(head) == 1 ? BinaryPrimitives.ReadInt32BigEndian(head[54..]) : null;

    /// <summary>1 for sequential, 2 for indexed or 3 for relative, if the bytes start with the header of a Micro Focus file.</summary>
    public static int? MicroFocusOrganisation(ReadOnlySpan<byte> head) =>
        head.Length >= MicroFocusHeaderSize
        && (head.StartsWith(ShortHeaderMark) || head.StartsWith(LongHeaderMark))
        && head[36..38] is [0, 0x3E]
            ? head[39]
            : null;

    /// <summary>A block's length with its descriptor word, or -1 if the word is not valid.</summary>
    public static int BlockLength(ReadOnlySpan<byte> word)
    {
        var length = word[..Rdw.Size] switch
        {
            [>= 0x80, ..] => BinaryPrimitives.ReadInt32BigEndian(word) & int.MaxValue,
            [_, _, 0, 0] => Rdw.Read(word),
            _ => -1,
        };
        return length >= 2 * Rdw.Size ? length : -1;
    }

    /// <summary>The creation time is left out, so that the same records always give the same file.</summary>
    public byte[] MicroFocusHeader(int maxDataLength)
    {
        var header = new byte[MicroFocusHeaderSize];
        (Size == 2 ? ShortHeaderMark : LongHeaderMark).CopyTo(header);
        header[37] = 0x3E;
        header[39] = 1;
        header[48] = 1;
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(54), maxDataLength);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(58), 1);
        return header;
    }

    /// <summary>The length of the data that a prefix announces; negative if the prefix is not valid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(ReadOnlySpan<byte> prefix, out Segment segment)
    {
        segment = Segment.Whole;
        switch (Prefix)
        {
            case Prefix.Rdw or Prefix.Bdw:
                segment = (Segment)prefix[2];
                return prefix[0] < 0x80 && segment <= Segment.Middle && prefix[3] == 0 ? Rdw.Read(prefix) - Rdw.Size : -1;
            case Prefix.GnuCobol:
                return prefix[2..4] is [0, 0] ? Rdw.Read(prefix) : -1;
            case Prefix.GnuCobol1 or Prefix.Record:
                return BinaryPrimitives.ReadInt32BigEndian(prefix);
            case Prefix.GnuCobol2:
                return BinaryPrimitives.ReadInt32LittleEndian(prefix);
            case Prefix.GnuCobol3:
                return Rdw.Read(prefix);
            case Prefix.LE1:
                return prefix[2..4] is [0, 0] ? BinaryPrimitives.ReadUInt16LittleEndian(prefix) - Rdw.Size : -1;
            case Prefix.LE2:
                return prefix[..2] is [0, 0] ? BinaryPrimitives.ReadUInt16LittleEndian(prefix[2..]) : -1;
            case Prefix.LE3:
                return prefix[..2] is [0, 0] ? BinaryPrimitives.ReadUInt16LittleEndian(prefix[2..]) - Rdw.Size : -1;
            case Prefix.LE4:
                return BinaryPrimitives.ReadUInt16LittleEndian(prefix);
            default:
                segment = prefix[0] >> 4 == MicroFocusData ? Segment.Whole : Segment.NotData;
                if (prefix[0] >> 4 is < 1 or > MicroFocusData)
                {
                    return -1;
                }

                return Size == 2 ? Rdw.Read(prefix) & 0x0FFF : BinaryPrimitives.ReadInt32BigEndian(prefix) & 0x0FFF_FFFF;
        }
    }

    /// <param name="prefix">Four bytes, even for a shorter prefix, whose data then goes over the rest.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int dataLength, Span<byte> prefix)
    {
        var word = Prefix switch
        {
            Prefix.Rdw or Prefix.Bdw => (dataLength + Rdw.Size) << 16,
            Prefix.GnuCobol or Prefix.GnuCobol3 => dataLength << 16,
            Prefix.GnuCobol1 or Prefix.Record or Prefix.None => dataLength,
            Prefix.GnuCobol2 or Prefix.LE4 => BinaryPrimitives.ReverseEndianness(dataLength),
            Prefix.LE1 => BinaryPrimitives.ReverseEndianness(dataLength + Rdw.Size),
            Prefix.LE2 => BinaryPrimitives.ReverseEndianness(dataLength << 16),
            Prefix.LE3 => BinaryPrimitives.ReverseEndianness((dataLength + Rdw.Size) << 16),
            _ => (MicroFocusData << 28) | (Size == 2 ? dataLength << 16 : dataLength),
        };
        BinaryPrimitives.WriteInt32BigEndian(prefix, word);
    }

    /// <summary>The filler after a record's data: Micro Focus starts each prefix at a multiple of 4.</summary>
    public int PaddingAfter(int dataLength) => Prefix == Prefix.MF ? -(Size + dataLength) & 3 : 0;

    private static Framing Of(Prefix prefix, bool hasShortRecords) =>
        prefix switch
        {
            Prefix.None => new(prefix, 0),
            Prefix.GnuCobol3 or Prefix.LE4 => new(prefix, 2),
            Prefix.MF when hasShortRecords => new(prefix, 2),
            _ => new(prefix, 4),
        };
}
