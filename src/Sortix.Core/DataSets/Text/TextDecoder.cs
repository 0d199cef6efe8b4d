using System.Text;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.DataSets.Text;

/// <summary>Makes a record of each line: translated for an EBCDIC job, then padded with blanks or given an RDW.</summary>
internal sealed class TextDecoder : RecordDecoder
{
    private readonly LineChunker _chunker;
    private readonly TextFormat _format;
    private readonly CharacterSet _charset;
    private readonly int _maxColumns;

    /// <summary>The job's byte for each ASCII character; null if the code page lacks one of them.</summary>
    private readonly byte[]? _fromAscii;

    /// <param name="lrecl">The longest record that a line may make.</param>
    public TextDecoder(InputFile file, TextFormat format, RecordLayout layout, int lrecl, CharacterSet charset)
    {
        (_chunker, _format, _charset) = (new LineChunker(file, format), format, charset);
        _maxColumns = lrecl - layout.DataOffset;
        _fromAscii = charset.TryEncode(string.Concat(Enumerable.Range(0, 256).Select(value => (char)(value & 0x7F))), out _);
    }

    public override bool Claim(ByteBuffer raw, RecordBatch batch)
    {
        if (!_chunker.Next(raw))
        {
            _format.OfPipe?.RequireOneEncoding();
            return false;
        }

        _format.OfPipe?.Watch(raw.Span);
        return true;
    }

    public override int Decode(ReadOnlySpan<byte> raw, RecordBatch batch)
    {
        var layout = batch.Layout;
        var lines = new Lines(raw);
        var areAllOneToOne = _charset.IsAscii || (_fromAscii is not null && Ascii.IsValid(raw));
        var hasMalformed = _format.Encoding.IsUtf16 && raw.IndexOf(TextEncoding.Malformed) >= 0;
        while (!batch.IsFull && lines.MoveNext())
        {
            var line = lines.Current;
            if (hasMalformed)
            {
                RequireUtf16(line);
            }

            var isOneToOne = areAllOneToOne || (_fromAscii is not null && Ascii.IsValid(line));
            var columns = isOneToOne ? line.Length : CheckedColumns(line);
            if (columns > _maxColumns)
            {
                throw new BadRecordException(
                    MessageId.RecordTooLong,
                    $"the line has {columns} columns, and a record holds {_maxColumns}.",
                    $"Give a larger LRECL; the limit is {RecordLayout.MaxFixedLength}."
                );
            }

            var record = batch.Extend(layout.IsVariable ? Rdw.Size + columns : layout.Length);
            var data = record[layout.DataOffset..];
            if (_charset.IsAscii)
            {
                line.CopyTo(data);
            }
            else if (isOneToOne)
            {
                Translation.Apply(_fromAscii, line, data);
            }
            else
            {
                Translate(line, data);
            }

            if (columns < data.Length)
            {
                data[columns..].Fill(_charset.Blank);
            }

            if (layout.IsVariable)
            {
                Rdw.Write(record);
            }
        }

        return lines.Consumed;
    }

    public override void Dispose() => _chunker.Dispose();

    private static void RequireUtf16(ReadOnlySpan<byte> line)
    {
        if (line.IndexOf(TextEncoding.Malformed) is >= 0 and var offset)
        {
            throw new BadRecordException(
                MessageId.BadText,
                $"column {Encoding.UTF8.GetCharCount(line[..offset]) + 1} is not UTF-16, as the start of the file is.",
                "The file may be cut short or damaged. If it is not text, add FILEDATA=BINARY to its DD."
            );
        }
    }

    /// <summary>Counts the line's characters, and refuses one that is malformed or that the code page lacks.</summary>
    private int CheckedColumns(ReadOnlySpan<byte> line)
    {
        var columns = 0;
        while (!line.IsEmpty)
        {
            columns++;
            var start = line;
            var character = TakeCharacter(ref line);
            if (character < 0)
            {
                throw new BadRecordException(
                    MessageId.BadText,
                    $"column {columns} holds {DiagnosticFormatter.Hex(start[..1])}, which is not {_format.FullEncoding.Name}.",
                    "Give the file's ENCODING on its DD, such as ENCODING=WINDOWS-1252, or take the bytes as they are with --charset ascii."
                );
            }

            if (character >= 0xFFFD || _charset.Find((char)character) < 0)
            {
                throw new BadRecordException(
                    MessageId.CharacterNotInCodePage,
                    $"column {columns} holds {CharacterSet.Describe(character)}, which {_charset.Name} lacks.",
                    "Take the bytes as they are with --charset ascii, or choose a --codepage that has the character (1140 has the euro sign)."
                );
            }
        }

        return columns;
    }

    private void Translate(ReadOnlySpan<byte> line, Span<byte> data)
    {
        for (var column = 0; !line.IsEmpty; column++)
        {
            data[column] = (byte)_charset.Find((char)TakeCharacter(ref line));
        }
    }

    /// <returns>The character's number in Unicode, or -1 if the bytes are none.</returns>
    private int TakeCharacter(ref ReadOnlySpan<byte> line)
    {
        var encoding = _format.FullEncoding.OfLines;
        if (!encoding.IsSingleByte)
        {
            var status = Rune.DecodeFromUtf8(line, out var rune, out var length);
            line = line[length..];
            return status == System.Buffers.OperationStatus.Done ? rune.Value : -1;
        }

        try
        {
            Span<char> character = stackalloc char[1];
            encoding.GetChars(line[..1], character);
            line = line[1..];
            return character[0];
        }
        catch (DecoderFallbackException)
        {
            return -1;
        }
    }
}
