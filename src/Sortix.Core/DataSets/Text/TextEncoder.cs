using System.Buffers;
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

    public TextEncoder(TextFormat format, RecordLayout layout, CharacterSet charset)
    {
        (_format, _charset, _dataOffset) = (format, charset, layout.DataOffset);
        _lineEnd = format.LineEndBytes();
        _quick = Translation.Table(value => IsKnown(value) && Spell(value, format.Encoding) is [var only] ? only : Unusual);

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

    /// <summary>Takes every byte for a plain one, and goes through the records with care only if a line feed too many shows otherwise.</summary>
    public override void Encode(RecordBatch batch, ByteBuffer output)
    {
        var (start, length, blank, isAscii) = (output.Length, 0, _charset.Blank, _charset.IsAscii);
        var room = output.Extend(batch.Bytes.Length + (batch.Count * _lineEnd.Length));
        var isPlain = !_format.Encoding.IsUtf16 && _format.LineEnd != LineEnd.Cr;
        foreach (var record in batch)
        {
            var data = record[_dataOffset..];
            data = data is [.., var last] && last != blank ? data : data[..(data.LastIndexOfAnyExcept(blank) + 1)];
            if (isAscii)
            {
                data.CopyTo(room[length..]);
            }
            else
            {
                Translation.Apply(_quick, data, room[length..]);
            }

            length += data.Length;
            isPlain &= data.IsEmpty || room[length - 1] != '\r';
            foreach (var value in _lineEnd)
            {
                room[length++] = value;
            }
        }

        isPlain = isPlain && room[..length].Count(Unusual) == batch.Count;
        output.Truncate(start + (isPlain ? length : 0));
        if (!isPlain)
        {
            base.Encode(batch, output);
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
        Translation.Apply(_quick, data, line);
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

    private BadRecordException LineEndInside(ReadOnlySpan<byte> data, int offset) =>
        Unfit(
            data,
            offset,
            "would end the text line",
            "Add FILEDATA=BINARY to the output's DD, or edit binary and packed fields into digits."
        );

    private BadRecordException NotEncodable(ReadOnlySpan<byte> data, int offset) =>
        Unfit(
            data,
            offset,
            $"cannot be written in {_format.FullEncoding.Name}",
            "Add ENCODING=UTF-8 or FILEDATA=BINARY to the output's DD."
        );

    private BadRecordException Unfit(ReadOnlySpan<byte> data, int offset, string why, string hint) =>
        new(
            MessageId.BadText,
            $"position {_dataOffset + offset + 1} holds {DiagnosticFormatter.Hex(data.Slice(offset, 1))}, which {why}.",
            hint
        );
}
