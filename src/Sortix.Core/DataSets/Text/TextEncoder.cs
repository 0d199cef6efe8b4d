using System.Buffers;
using System.Runtime.Intrinsics;
using System.Text;
using Sortix.DataSets.Records;
using Sortix.DataSets.Writing;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.DataSets.Text;

/// <summary>Makes a line of each record, as a text-mode transfer would: no RDW, no trailing blanks.</summary>
internal sealed class TextEncoder : RecordEncoder
{
    /// <summary>In the quick table, marks a byte that needs a closer look. No line keeps it as it is.</summary>
    private const byte Unusual = (byte)'\n';

    private readonly CharacterSet _charset;
    private readonly TextFormat _format;
    private readonly int _dataOffset;
    private readonly byte[] _lineEnd;

    /// <summary>The spellings that are one byte long.</summary>
    private readonly byte[] _quick;
    private readonly Translator _translator;

    /// <summary>The bytes of a record that are a line feed and a carriage return; -1 where there is none.</summary>
    private readonly int _lineFeed;
    private readonly int _carriageReturn;

    public TextEncoder(TextFormat format, RecordLayout layout, CharacterSet charset)
    {
        _format = format;
        _charset = charset;
        _dataOffset = layout.DataOffset;
        _lineEnd = format.LineEndBytes();
        _quick = Translation.Table(value => IsKnown(value) && Spell(value, format.Encoding) is [var only] ? only : Unusual);
        _translator = new Translator(_quick);
        _lineFeed = charset.Characters.IndexOf('\n');
        _carriageReturn = charset.Characters.IndexOf('\r');

        bool IsKnown(byte value) => format.OfPipe is null || char.IsAscii(charset.Characters[value]);
    }

    /// <summary>The file's bytes for each byte of a record; null for one that ends a line or that the encoding lacks.</summary>
    private byte[]?[] Spellings => field ??= [.. Enumerable.Range(0, 256).Select(value => Spell((byte)value, _format.FullEncoding))];

    public override void Start(Stream existing, ByteBuffer output)
    {
        if (existing is { CanSeek: true, Length: > 0 })
        {
            output.Append(TextEnding.Reopen(existing, _format));
        }
    }

    public override ReadOnlySpan<byte> Preamble => _format.Encoding.Mark;

    public override void Encode(ReadOnlySpan<byte> record, ByteBuffer output)
    {
        var data = record[_dataOffset..];
        data = data[..(data.LastIndexOfAnyExcept(_charset.Blank) + 1)];
        if (!data.IsEmpty && _charset.Characters[data[^1]] == '\r')
        {
            throw LineEndInside(data, data.Length - 1);
        }

        if (_format.LineEnd == LineEnd.Cr && data.IndexOf((byte)'\r') is >= 0 and var inside)
        {
            throw LineEndInside(data, inside);
        }

        if (_charset.IsAscii)
        {
            EncodeAscii(data, output);
        }
        else
        {
            EncodeEbcdic(data, output);
        }

        output.Append(_lineEnd);
    }

    public override void Encode(RecordBatch batch, ByteBuffer output)
    {
        var suitsOneRun = !_format.Encoding.IsUtf16 && _format.LineEnd != LineEnd.Cr && _lineFeed >= 0 && _carriageReturn >= 0;
        if (!suitsOneRun || !TryEncodeAsOneRun(batch, output))
        {
            base.Encode(batch, output);
        }
    }

    public static BadRecordException LineEndInside(ReadOnlySpan<byte> data, int offset, int dataOffset) =>
        new(
            MessageId.BadText,
            $"{Holds(data, offset, dataOffset)}, which would end the text line.",
            "Add FILEDATA=BINARY to the output's DD, or edit binary and packed fields into digits."
        );

    private int RoomFor(RecordBatch batch) => batch.Bytes.Length + (batch.Count * _lineEnd.Length);

    /// <summary>Translates all the lines as one run. A line feed too many then shows that some byte needs more care.</summary>
    private bool TryEncodeAsOneRun(RecordBatch batch, ByteBuffer output)
    {
        var lines = Gather(batch, output.Room(RoomFor(batch)));
        if (!_charset.IsAscii)
        {
            _translator.Apply(lines, lines);
        }

        if (lines.Count(Unusual) != batch.Count)
        {
            return !_charset.IsAscii && TryRespell(batch, lines, output);
        }

        output.Extend(lines.Length);
        return true;
    }

    /// <summary>Puts in the characters that take several bytes, and leaves any fault to the single records.</summary>
    /// <param name="lines">As the quick table gave them, in the room of <paramref name="output"/>.</param>
    private bool TryRespell(RecordBatch batch, ReadOnlySpan<byte> lines, ByteBuffer output)
    {
        var room = ArrayPool<byte>.Shared.Rent(lines.Length + RoomFor(batch) + ByteBuffer.Slack);
        lines.CopyTo(room);
        var quick = room.AsSpan(0, lines.Length);
        var originals = Gather(batch, room.AsSpan(lines.Length));
        var start = output.Length;
        var copied = 0;
        var isSound = originals.Count((byte)_lineFeed) == batch.Count;
        for (var marks = new Lines(quick, Unusual); isSound && marks.MoveNext(); )
        {
            if (originals[marks.Consumed - 1] is var original && original != _lineFeed)
            {
                var spelling = Spellings[original];
                output.Append(quick[copied..(marks.Consumed - 1)]);
                output.Append(spelling);
                copied = marks.Consumed;
                isSound = spelling is not null;
            }
        }

        output.Append(quick[copied..]);
        output.Truncate(isSound ? output.Length : start);
        ArrayPool<byte>.Shared.Return(room);
        return isSound;
    }

    /// <summary>Lays the lines end to end, still in the job's character set, or none if one ends in a carriage return.</summary>
    /// <param name="room">With slack behind it.</param>
    private unsafe Span<byte> Gather(RecordBatch batch, Span<byte> room)
    {
        var blanks = Vector128.Create(_charset.Blank);
        var offset = _dataOffset;
        var carriageReturn = _carriageReturn;
        var endLength = _lineEnd.Length;
        fixed (byte* start = room)
        {
            var to = start;
            foreach (var record in batch)
            {
                var data = Overrun.AddressOf(record) + offset;
                var length = Overrun.TrimmedLength(data, record.Length - offset, blanks, blanks);
                if (length > 0 && data[length - 1] == carriageReturn)
                {
                    return [];
                }

                Overrun.Copy(to, data, length);
                to[length] = (byte)carriageReturn;
                to += length + endLength;
                to[-1] = (byte)_lineFeed;
            }

            return room[..(int)(to - start)];
        }
    }

    private void EncodeAscii(ReadOnlySpan<byte> data, ByteBuffer output)
    {
        if (data.IndexOf((byte)'\n') is >= 0 and var lineFeed)
        {
            throw LineEndInside(data, lineFeed);
        }

        if (!_format.Encoding.IsUtf16)
        {
            output.Append(data);
            return;
        }

        Span<char> units = stackalloc char[2];
        for (var offset = 0; offset < data.Length; )
        {
            if (Rune.DecodeFromUtf8(data[offset..], out var rune, out var length) != OperationStatus.Done)
            {
                throw NotEncodable(data, offset);
            }

            var count = rune.EncodeToUtf16(units);
            _format.Encoding.Encoding.GetBytes(units[..count], output.Extend(2 * count));
            offset += length;
        }
    }

    private void EncodeEbcdic(ReadOnlySpan<byte> data, ByteBuffer output)
    {
        var start = output.Length;
        var line = output.Extend(data.Length);
        _translator.Apply(data, line);
        if (line.IndexOf(Unusual) is not (>= 0 and var first))
        {
            return;
        }

        output.Truncate(start + first);
        for (var offset = first; offset < data.Length; offset++)
        {
            output.Append(
                Spellings[data[offset]] ?? throw (EndsLine(data[offset]) ? LineEndInside(data, offset) : NotEncodable(data, offset))
            );
        }
    }

    /// <summary>X'25' is a line feed and X'15' is z/OS's own new line.</summary>
    private bool EndsLine(byte value) => _charset.Characters[value] is '\n' or '\u0085';

    private byte[]? Spell(byte value, TextEncoding encoding)
    {
        try
        {
            return _charset.IsAscii || EndsLine(value) || _charset.Characters[value] == '\uFFFD'
                ? null
                : encoding.Encoding.GetBytes([_charset.Characters[value]]);
        }
        catch (EncoderFallbackException)
        {
            return null;
        }
    }

    private BadRecordException LineEndInside(ReadOnlySpan<byte> data, int offset) => LineEndInside(data, offset, _dataOffset);

    private BadRecordException NotEncodable(ReadOnlySpan<byte> data, int offset) =>
        new(
            MessageId.BadText,
            $"{Holds(data, offset, _dataOffset)}, which cannot be written in {_format.FullEncoding.Name}.",
            "Add ENCODING=UTF-8 or FILEDATA=BINARY to the output's DD."
        );

    private static string Holds(ReadOnlySpan<byte> data, int offset, int dataOffset) =>
        $"position {dataOffset + offset + 1} holds {DiagnosticFormatter.Hex(data.Slice(offset, 1))}";
}
