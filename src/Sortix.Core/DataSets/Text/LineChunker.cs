using System.Text;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;

namespace Sortix.DataSets.Text;

/// <summary>Cuts a text file into chunks of whole lines, without its byte-order mark or a closing X'1A'.</summary>
/// <remarks>Lines that end in CR are given LF, and UTF-16 and EBCDIC become UTF-8, so that the chunks have one form.</remarks>
internal sealed class LineChunker : IDisposable
{
    /// <summary>A line of more characters may come in pieces, so its length is not known.</summary>
    public const int LongestWhole = RecordBatch.TargetBytes / 5;

    private const byte EndOfFileMark = 0x1A;

    /// <summary>The closing mark may have a CRLF of its own, so this many bytes wait until the end is known.</summary>
    private const int HeldBack = 3;

    /// <summary>How much of a file is looked at to find a line end to cut at.</summary>
    private const int ProbeSize = 2048;

    private readonly ByteSource _source;
    private readonly bool _endsFile;
    private readonly bool _endsWithReturns;
    private readonly ByteBuffer _carried = new();
    private bool _atEnd;

    public LineChunker(InputFile file, TextFormat format)
    {
        var stream = file.OpenRecords();
        if (file.Slice is not { Start: > 0 } && file.Head.StartsWith(format.Encoding.Encoding.Preamble))
        {
            stream.ReadExactly(new byte[format.Encoding.Encoding.Preamble.Length]);
        }

        var lines = format.Encoding switch
        {
            { IsUtf16: true } wide => Encoding.CreateTranscodingStream(stream, wide.Lenient, wide.OfLines),
            { Ebcdic: not null } ebcdic => new EbcdicLines(new ByteSource(file.Name, stream), ebcdic),
            _ => stream,
        };
        _source = new ByteSource(file.Name, lines);
        _endsFile = file.Slice is null || file.Slice.End == file.Length;
        _endsWithReturns = format.LineEnd == LineEnd.Cr;
    }

    /// <summary>The size that chunks of a file aim at. Those of a pipe are always the size of a batch.</summary>
    public int ChunkSize
    {
        get;
        init => field = Math.Max(value, ProbeSize);
    } = RecordBatch.TargetBytes;

    /// <summary>Gives an empty stretch the next chunk. A line too long for any record comes in pieces that are too.</summary>
    /// <returns>False at the end of the file.</returns>
    public bool Next(Stretch stretch) => !_atEnd && (TryReserve(stretch) || Read(stretch.Bytes));

    public void Dispose() => _source.Dispose();

    /// <summary>Reads only enough to find where the chunk ends, and leaves the rest to the thread that takes it.</summary>
    private bool TryReserve(Stretch stretch)
    {
        if (_endsWithReturns || !_source.CanReserve(ChunkSize + HeldBack))
        {
            return false;
        }

        Span<byte> probe = stackalloc byte[ProbeSize];
        _source.Peek(ChunkSize - ProbeSize, probe);
        if (probe.LastIndexOf((byte)'\n') is not (>= 0 and var last))
        {
            return false;
        }

        stretch.Bytes.Set(_carried.Span);
        _carried.Clear();
        stretch.Reserve(_source, ChunkSize - ProbeSize + last + 1);
        return true;
    }

    private bool Read(ByteBuffer chunk)
    {
        chunk.Set(_carried.Span);
        var missing = RecordBatch.TargetBytes - _source.Fill(chunk.Extend(RecordBatch.TargetBytes));
        chunk.Truncate(chunk.Length - missing);
        _atEnd = missing > 0;
        if (!_atEnd)
        {
            var kept = LengthOfWholeLines(chunk.Span);
            _carried.Set(chunk.Span[kept..]);
            chunk.Truncate(kept);
        }

        if (_endsWithReturns)
        {
            chunk.Truncate(ReplaceReturns(chunk.Span));
        }

        if (_atEnd && _endsFile)
        {
            chunk.Truncate(LengthWithoutEndMark(chunk.Span));
        }

        return chunk.Length > 0;
    }

    private static int LengthWithoutEndMark(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [.., EndOfFileMark] => bytes.Length - 1,
            [.., (byte)'\n', EndOfFileMark, (byte)'\n'] or [EndOfFileMark, (byte)'\n'] => bytes.Length - 2,
            [.., (byte)'\n', EndOfFileMark, (byte)'\r', (byte)'\n'] or [EndOfFileMark, (byte)'\r', (byte)'\n'] => bytes.Length - 3,
            _ => bytes.Length,
        };

    /// <summary>Makes one LF of each CR or CRLF.</summary>
    /// <returns>The new length.</returns>
    private static int ReplaceReturns(Span<byte> bytes)
    {
        var length = 0;
        for (var rest = bytes; !rest.IsEmpty; )
        {
            var pair = rest.IndexOf("\r\n"u8);
            var piece = pair < 0 ? rest : rest[..pair];
            rest = pair < 0 ? [] : rest[(pair + 1)..];
            piece.CopyTo(bytes[length..]);
            length += piece.Length;
        }

        bytes[..length].Replace((byte)'\r', (byte)'\n');
        return length;
    }

    private int LengthOfWholeLines(ReadOnlySpan<byte> bytes)
    {
        var last = _endsWithReturns ? bytes[..^HeldBack].LastIndexOfAny("\r\n"u8) : bytes[..^HeldBack].LastIndexOf((byte)'\n');
        if (last < 0)
        {
            return bytes.Length;
        }

        return last + (bytes[last..].StartsWith("\r\n"u8) ? 2 : 1);
    }
}
