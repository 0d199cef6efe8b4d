using System.Text;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;

namespace Sortix.DataSets.Text;

/// <summary>Cuts a text file into chunks of whole lines, without its byte-order mark or a closing X'1A'.</summary>
/// <remarks>Lines that end in CR are given LF, and UTF-16 becomes UTF-8, so that those who take the chunks know one form.</remarks>
internal sealed class LineChunker : IDisposable
{
    private const byte EndOfFileMark = 0x1A;

    /// <summary>The closing mark may have a CRLF of its own, so this many bytes wait until the end is known.</summary>
    private const int HeldBack = 3;

    private readonly ByteSource _source;
    private readonly bool _endsWithReturns;
    private readonly ByteBuffer _carried = new();
    private bool _atEnd;

    public LineChunker(InputFile file, TextFormat format)
    {
        var stream = file.Open();
        if (file.Head.StartsWith(format.Encoding.Encoding.Preamble))
        {
            stream.ReadExactly(new byte[format.Encoding.Encoding.Preamble.Length]);
        }

        _source = format.Encoding.IsUtf16
            ? new ByteSource(file.Name, Encoding.CreateTranscodingStream(stream, format.Encoding.Lenient, format.Encoding.OfLines))
            : new ByteSource(file.Name, stream);
        _endsWithReturns = format.LineEnd == LineEnd.Cr;
    }

    /// <summary>Replaces the content of <paramref name="chunk"/>. A line too long for any record comes in pieces that are too.</summary>
    /// <returns>False at the end of the file.</returns>
    public bool Next(ByteBuffer chunk)
    {
        if (_atEnd)
        {
            return false;
        }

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

        if (_atEnd)
        {
            chunk.Truncate(LengthWithoutEndMark(chunk.Span));
        }

        return chunk.Length > 0;
    }

    public void Dispose() => _source.Dispose();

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
        return last < 0 ? bytes.Length : last + (bytes[last..].StartsWith("\r\n"u8) ? 2 : 1);
    }
}
