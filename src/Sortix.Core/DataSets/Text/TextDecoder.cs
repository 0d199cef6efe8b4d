using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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

    private readonly Translator? _translator;

    /// <summary>What <see cref="CharacterSet.Find"/> gives for the first characters, of which most text is made.</summary>
    private int[]? _common;

    /// <param name="lrecl">The longest record that a line may make.</param>
    public TextDecoder(InputFile file, TextFormat format, RecordLayout layout, int lrecl, CharacterSet charset)
    {
        _chunker = new LineChunker(file, format) { ChunkSize = BytesForABatch(file.Head, layout) };
        _format = format;
        _charset = charset;
        _maxColumns = lrecl - layout.DataOffset;
        _fromAscii = charset.TryEncode(string.Concat(Enumerable.Range(0, 256).Select(value => (char)(value & 0x7F))), out _);
        _translator = _fromAscii is null ? null : new Translator(_fromAscii);
    }

    public override bool Claim(Stretch stretch, RecordBatch batch)
    {
        if (!_chunker.Next(stretch))
        {
            _format.OfPipe?.RequireOneEncoding();
            return false;
        }

        _format.OfPipe?.Watch(stretch.Rest);
        return true;
    }

    public override bool Load(Stretch stretch, RecordBatch batch)
    {
        if (stretch.Decoded == 0)
        {
            stretch.Fetch();
            stretch.IsTranslated = TryTranslateWhole(stretch.Rest);
        }

        stretch.Decoded += stretch.IsTranslated ? CopyLines(stretch.Rest, batch) : TranslateLines(stretch.Rest, batch);
        return !stretch.Rest.IsEmpty;
    }

    public override void Dispose() => _chunker.Dispose();

    /// <summary>How much text makes about one batch, if its lines are like the first.</summary>
    private static int BytesForABatch(ReadOnlySpan<byte> head, RecordLayout layout)
    {
        var lines = head.Count((byte)'\n') + 1L;
        var made = layout.IsVariable ? head.Length + (lines * Rdw.Size) : lines * layout.Length;
        var weight = Math.Max(made, lines * RecordBatch.LeastWeight);
        return (int)(RecordBatch.TargetBytes * (long)head.Length / Math.Max(weight, head.Length));
    }

    /// <summary>Puts text into the job's character set where it lies, line ends and all, if each of its bytes is a column.</summary>
    private bool TryTranslateWhole(Span<byte> text)
    {
        if (_charset.IsAscii)
        {
            return !_format.Encoding.IsRecoded || text.IndexOf(TextEncoding.Malformed) < 0;
        }

        if (_translator is null || !Ascii.IsValid(text))
        {
            return false;
        }

        _translator.Apply(text, text);
        return true;
    }

    /// <returns>How many of the bytes it used.</returns>
    private unsafe int CopyLines(ReadOnlySpan<byte> text, RecordBatch batch)
    {
        var (isVariable, length) = batch.Layout;
        var blanks = Vector128.Create(_charset.Blank);
        var lines = new Lines(text, _fromAscii!['\n'], _fromAscii['\r']);
        while (HasRoom(batch) && lines.MoveNext())
        {
            var line = lines.Current;
            var columns = line.Length <= _maxColumns ? line.Length : throw TooLong(line.Length);
            var record = batch.Extend(isVariable ? Rdw.Size + columns : length);
            if (isVariable)
            {
                Rdw.Write(record);
                Overrun.Copy(Overrun.AddressOf(record) + Rdw.Size, Overrun.AddressOf(line), columns);
            }
            else
            {
                Overrun.Copy(Overrun.AddressOf(record), Overrun.AddressOf(line), columns);
                Overrun.Fill(Overrun.AddressOf(record) + columns, blanks, length - columns);
            }
        }

        return lines.Consumed;
    }

    /// <returns>How many of the bytes it used.</returns>
    private int TranslateLines(ReadOnlySpan<byte> text, RecordBatch batch)
    {
        var layout = batch.Layout;
        var lines = new Lines(text);
        while (HasRoom(batch) && lines.MoveNext())
        {
            var line = lines.Current;
            if (_format.Encoding.IsRecoded)
            {
                RequireWellFormed(line);
            }

            var isOneToOne = _charset.IsAscii || (_fromAscii is not null && Ascii.IsValid(line));
            var columns = isOneToOne ? line.Length : CheckedColumns(line);
            if (columns > _maxColumns)
            {
                throw TooLong(columns);
            }

            var record = batch.Extend(layout.IsVariable ? Rdw.Size + columns : layout.Length);
            var data = record[layout.DataOffset..];
            if (_charset.IsAscii)
            {
                line.CopyTo(data);
            }
            else if (isOneToOne)
            {
                _translator!.Apply(line, data);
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

    private BadRecordException TooLong(int columns) =>
        new(
            MessageId.RecordTooLong,
            $"the line has {(columns > LineChunker.LongestWhole ? $"over {LineChunker.LongestWhole}" : columns)} columns, "
                + $"and a record holds {_maxColumns}.",
            $"Give a larger LRECL; the limit is {RecordLayout.MaxFixedLength}."
        );

    private void RequireWellFormed(ReadOnlySpan<byte> line)
    {
        if (line.IndexOf(TextEncoding.Malformed) is >= 0 and var offset)
        {
            var name = _format.Encoding.IsUtf16 ? "UTF-16" : _format.Encoding.Name;
            throw new BadRecordException(
                MessageId.BadText,
                $"column {Encoding.UTF8.GetCharCount(line[..offset]) + 1} is not {name}, as the start of the file is.",
                "The file may be cut short or damaged. If it is not text, add FILEDATA=BINARY to its DD."
            );
        }
    }

    /// <summary>Counts the line's bytes as a record, and refuses a character that is malformed or that the code page lacks.</summary>
    private int CheckedColumns(ReadOnlySpan<byte> line)
    {
        var whole = line;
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

            if (_charset.Mixed is null && (character >= 0xFFFD || Find(character) < 0))
            {
                throw Lacks(columns, CharacterSet.Describe(character));
            }
        }

        try
        {
            return _charset.Mixed is { } mixed ? MixedLines.Length(whole, _format.FullEncoding, mixed) : columns;
        }
        catch (EncoderFallbackException unknown)
        {
            throw Lacks(unknown.Index + 1, CharacterSet.Describe(unknown));
        }
    }

    private BadRecordException Lacks(int column, string character) =>
        new(
            MessageId.CharacterNotInCodePage,
            $"column {column} holds {character}, which {_charset.Name} lacks.",
            "Take the bytes as they are with --charset ascii, or choose a --codepage that has the character (1140 has the euro sign)."
        );

    private void Translate(ReadOnlySpan<byte> line, Span<byte> data)
    {
        if (_charset.Mixed is { } mixed)
        {
            MixedLines.Encode(line, _format.FullEncoding, mixed, data);
            return;
        }

        for (var column = 0; !line.IsEmpty; column++)
        {
            data[column] = (byte)Find(TakeCharacter(ref line));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(int character) => character < 256 ? (_common ??= FindCommon())[character] : _charset.Find((char)character);

    private int[] FindCommon() => [.. Enumerable.Range(0, 256).Select(value => _charset.Find((char)value))];

    /// <returns>The character's number in Unicode, or -1 if the bytes are none.</returns>
    private int TakeCharacter(ref ReadOnlySpan<byte> line)
    {
        var first = line[0];
        if (!Ascii.IsValid(first))
        {
            return TakeCharacterBeyondAscii(ref line);
        }

        line = line[1..];
        return first;
    }

    /// <inheritdoc cref="TakeCharacter"/>
    private int TakeCharacterBeyondAscii(ref ReadOnlySpan<byte> line)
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
