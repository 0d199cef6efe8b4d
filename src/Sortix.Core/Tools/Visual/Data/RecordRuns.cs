using Sortix.DataSets;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;

namespace Sortix.Tools.Visual.Data;

/// <summary>Finds where records start in a stretch from the middle of a file of text or of variable records.</summary>
internal sealed class RecordRuns
{
    private readonly byte[] _lineEnd = [];
    private readonly Framing _framing;

    private RecordRuns(DataSetFormat format)
    {
        _lineEnd = format.Text switch
        {
            null => [],
            { LineEnd: LineEnd.Cr } text => text.LineEndBytes(),
            var text => text.LineFeedBytes(),
        };
        _framing = Framing.ForReading(format.Prefix, []);
    }

    /// <returns>Null where a record can be found only by reading all those before it.</returns>
    public static RecordRuns? For(DataSetFormat format) =>
        format is { Text: not null } or { Recfm: { IsVariable: true, IsSpanned: false }, Prefix: not (Prefix.MF or Prefix.None) }
            ? new RecordRuns(format)
            : null;

    /// <summary>Walks over whole records, or whole blocks of them, until it has so many or the bytes give out.</summary>
    public (int Bytes, int Records) Walk(ReadOnlySpan<byte> bytes, long most)
    {
        var offset = 0;
        var count = 0;
        while (count < most && Next(bytes[offset..]) is (> 0 and var length, var records))
        {
            offset += length;
            count += records;
        }

        return (offset, count);
    }

    /// <summary>The first place from which the records reach the end of the bytes; -1 if there is none.</summary>
    public int FindStart(ReadOnlySpan<byte> bytes)
    {
        if (_lineEnd.Length > 0)
        {
            return Next(bytes).Bytes is > 0 and var length ? length : -1;
        }

        for (var start = 0; start < Math.Min(bytes.Length, ushort.MaxValue); start++)
        {
            if (start + Walk(bytes[start..], long.MaxValue).Bytes > bytes.Length - ushort.MaxValue)
            {
                // Data can look like a prefix that leads to a true one, so the first few are not trusted.
                return start + Walk(bytes[start..], most: 8).Bytes;
            }
        }

        return -1;
    }

    /// <returns>No bytes if what comes first is not whole, or not valid.</returns>
    private (int Bytes, int Records) Next(ReadOnlySpan<byte> bytes)
    {
        if (_lineEnd.Length > 0)
        {
            // A line end of UTF-16 lies at an even offset.
            for (var at = 0; bytes[at..].IndexOf(_lineEnd) is >= 0 and var distance; at += distance + 1)
            {
                if ((at + distance) % _lineEnd.Length == 0)
                {
                    return (at + distance + _lineEnd.Length, 1);
                }
            }

            return default;
        }

        if (_framing.Prefix != Prefix.Bdw)
        {
            return (Frame(bytes), 1);
        }

        var block = bytes.Length < Rdw.Size ? 0 : Framing.BlockLength(bytes);
        var offset = Rdw.Size;
        var records = 0;
        for (; block <= bytes.Length && offset < block && Frame(bytes[offset..block]) is > 0 and var length; records++)
        {
            offset += length;
        }

        return offset == block ? (block, records) : default;
    }

    private int Frame(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= _framing.Size
        && _framing.Read(bytes, out var segment) is >= 0 and <= RecordLayout.MaxSpannedLength and var length
        && segment == Segment.Whole
        && _framing.Size + length <= bytes.Length
            ? _framing.Size + length
            : 0;
}
