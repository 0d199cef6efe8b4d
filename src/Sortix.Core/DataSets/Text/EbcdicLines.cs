using System.Buffers;
using System.Text;
using Sortix.DataSets.Files;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Fields.CodePages;

namespace Sortix.DataSets.Text;

/// <summary>EBCDIC text as UTF-8 with line feeds. It is converted in whole lines, each of which starts in single bytes.</summary>
internal sealed class EbcdicLines : OneWayStream
{
    /// <summary>What z/OS UNIX ends a line with.</summary>
    public const byte NewLine = 0x15;

    /// <summary>What most converters elsewhere make of a line feed.</summary>
    public const byte LineFeed = 0x25;

    private const byte BeyondAscii = 0x80;

    private readonly ByteSource _source;
    private readonly TextEncoding _encoding;
    private readonly Translator _toAscii;
    private readonly ByteBuffer _raw = new();
    private readonly ByteBuffer _lines = new();
    private int _given;
    private bool _atEnd;

    public EbcdicLines(ByteSource source, TextEncoding encoding)
        : base(canRead: true)
    {
        _source = source;
        _encoding = encoding;
        _toAscii = new Translator(
            Translation.Table(value =>
                value switch
                {
                    _ when value == encoding.NewLine => (byte)'\n',
                    NewLine or LineFeed or MixedCodePage.ShiftOut or MixedCodePage.ShiftIn => BeyondAscii,
                    _ => (byte)Math.Min(encoding.Ebcdic!.Characters[value], (char)BeyondAscii),
                }
            )
        );
    }

    /// <summary>The bytes below the blank that text has: a tab, a form feed, a return, the shifts, and the two line ends.</summary>
    private static ReadOnlySpan<byte> Controls => [0x05, 0x0C, 0x0D, MixedCodePage.ShiftOut, MixedCodePage.ShiftIn, NewLine, LineFeed];

    /// <summary>The commoner of the two ends a file's lines, and the other is data.</summary>
    public static byte LineEndOf(ReadOnlySpan<byte> head) => head.Count(LineFeed) > head.Count(NewLine) ? LineFeed : NewLine;

    /// <summary>Whether a file starts as lines of EBCDIC. ASCII's blanks and line ends rule that out, as binary fields do.</summary>
    public static bool Starts(ReadOnlySpan<byte> head)
    {
        var end = LineEndOf(head);
        var lines = head.Count(end);
        if (lines == 0 || (lines == 1 && head[^1] != end))
        {
            return false;
        }

        var odd = 0;
        var words = 0;
        for (var i = 0; i < head.Length && odd * 10 <= lines; i++)
        {
            odd += head[i] < 0x40 && !Controls.Contains(head[i]) ? 1 : 0;
            words += head[i] is 0x40 or > 0x80 ? 1 : 0;
        }

        return odd * 10 <= lines && words * 3 >= head.Length - lines && words > 0;
    }

    public override int Read(Span<byte> buffer)
    {
        while (_given == _lines.Length && !_atEnd)
        {
            Refill();
        }

        var count = Math.Min(buffer.Length, _lines.Length - _given);
        _lines.Span.Slice(_given, count).CopyTo(buffer);
        _given += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _source.Dispose();
        base.Dispose(disposing);
    }

    private void Refill()
    {
        _atEnd = _raw.Extend(_source.Fill(_raw.Room(RecordBatch.TargetBytes))).Length < RecordBatch.TargetBytes;

        // So long a line fits no record, and is refused whichever way it is cut.
        var whole = !_atEnd && _raw.Span.LastIndexOf(_encoding.NewLine) is >= 0 and var last ? last + 1 : _raw.Length;
        _given = 0;
        _lines.Clear();
        _toAscii.Apply(_raw.Span[..whole], _lines.Extend(whole));
        if (!Ascii.IsValid(_lines.Span))
        {
            Convert(_raw.Span[..whole]);
        }

        _raw.Span[whole..].CopyTo(_raw.Span);
        _raw.Truncate(_raw.Length - whole);
    }

    private void Convert(ReadOnlySpan<byte> bytes)
    {
        var text = ArrayPool<char>.Shared.Rent(bytes.Length + 1);
        var page = _encoding.Ebcdic!.Mixed?.Exact ?? _encoding.Encoding;
        var length = 0;
        foreach (var range in bytes.Split(_encoding.NewLine))
        {
            var line = text.AsSpan(length, page.GetChars(bytes[range], text.AsSpan(length)));
            line.Replace('\n', '\u0085');
            line.Replace(SystemConverter.Unassigned, '\uFFFF');
            length += line.Length;
            text[length++] = '\n';
        }

        _lines.Clear();
        _lines.Extend(Encoding.UTF8.GetBytes(text.AsSpan(0, length - 1), _lines.Room(Encoding.UTF8.GetMaxByteCount(length))));
        ArrayPool<char>.Shared.Return(text);
    }
}
