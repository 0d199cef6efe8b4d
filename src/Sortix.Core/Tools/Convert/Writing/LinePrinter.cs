using System.Text;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;
using Sortix.Engine.Kernels;
using Sortix.Fields;
using Sortix.Messages;
using Sortix.Tools.Show;
using Sortix.Tools.Show.Printers;

namespace Sortix.Tools.Convert.Writing;

/// <summary>CSV, TSV and JSON lines, through the cells and the views of <c>show</c>.</summary>
internal sealed class LinePrinter : IPrinter
{
    private readonly Utf8Writer _written;
    private readonly ValueReader[] _readers;
    private readonly DelimitedView _view;
    private readonly List<LineStep> _steps;
    private readonly CellGrid _grid;
    private readonly RowBlock _block;
    private readonly CellJoiner _joiner;
    private readonly TextEncoding? _encoding;
    private readonly Column<char> _characters = new();

    /// <summary>The length of a line of CSV with no values; 0 for JSON.</summary>
    private readonly int _emptyLine;

    /// <param name="columns">Those of the schema to print, in their order. JSON has all of them.</param>
    /// <param name="style">Null for JSON.</param>
    /// <param name="encoding">Null for UTF-8.</param>
    public LinePrinter(
        Export export,
        ImmutableArray<int> columns,
        CsvStyle? style,
        TextEncoding? encoding,
        LossCounter losses,
        Utf8Writer written
    )
    {
        _written = written;
        _readers = [.. columns.Select(column => export.ReaderOf(column, losses))];
        ImmutableArray<FieldDecoder> fields = [.. _readers.Select(reader => reader.Decoder)];
        _view = style is null
            ? new JsonLinesView(_written, fields, showsHex: false)
            : new CsvView(_written, fields, showsHex: false, style);
        _steps = style is null ? LineSteps.OfJson(export.Schema, _view) : LineSteps.OfCsv(export.Schema, columns, _view);
        _grid = new CellGrid(fields, _view.Rules, export.UsesKernels);
        _block = new RowBlock(export, _grid.MostRows, losses);
        _joiner = new CellJoiner(_steps, _grid, _block.Presence.Flags);
        _encoding = encoding;
        _emptyLine = style is null ? 0 : columns.Length;
    }

    public int RowsAtOnce => _grid.MostRows;

    /// <summary>Adds the line of names, if the format has one.</summary>
    public void PrintHeader(ByteBuffer text)
    {
        var start = text.Length;
        _view.Start();
        _written.MoveTo(text);
        try
        {
            Encode(text, start);
        }
        catch (EncoderFallbackException)
        {
            throw new JobFailedException(MessageId.BadConversion, $"A field's name has a character that {_encoding!.Name} lacks.");
        }
    }

    public void Print(Rows rows, ReadOnlySpan<int> selected, long firstNumber, ByteBuffer text)
    {
        _block.Load(rows, selected);
        _grid.Fill(_block.Rows, _block.Rows.All);
        var start = text.Length;
        var lineStart = 0;
        var row = 0;
        try
        {
            for (; row < _block.Rows.Count; row++)
            {
                lineStart = text.Length;
                for (var hard = _joiner.Join(row, 0, text); hard != CellJoiner.Done; hard = _joiner.Join(row, hard + 1, text))
                {
                    PrintHard(_steps[hard].Column!.Value, _block.Rows[row], selected[row], text);
                }

                if (text.Length - lineStart == _emptyLine)
                {
                    MarkEmptyLine(text, lineStart);
                }
            }
        }
        catch (BadRecordException bad)
        {
            text.Truncate(lineStart);
            rows.NoteFault(selected[row], bad);
        }

        Encode(text, start);
    }

    /// <summary>Quotes tell a record with no values from the empty rows that spreadsheets leave.</summary>
    private static void MarkEmptyLine(ByteBuffer text, int start)
    {
        text.Extend(2);
        var line = text.Span[start..];
        line[..^2].CopyTo(line[2..]);
        "\"\""u8.CopyTo(line);
    }

    private void PrintHard(int column, ReadOnlySpan<byte> record, int rowOfBatch, ByteBuffer text)
    {
        var reader = _readers[column];
        var value = reader.Read(record, rowOfBatch);
        try
        {
            _encoding?.Encoding.GetByteCount(value.Text);
        }
        catch (EncoderFallbackException unknown)
        {
            var character = CharacterSet.Describe(unknown);
            var fault = $"{reader.Decoder.Field.Name} has {character}, and {_encoding!.Name} has not.";
            throw new BadRecordException(MessageId.ValueDoesNotFit, fault, "Leave ENCODING out, or give UTF-16.");
        }

        _view.WriteValue(value, reader.Decoder, record);
        _written.MoveTo(text);
    }

    private void Encode(ByteBuffer text, int start)
    {
        if (_encoding?.Encoding is { } encoding and not UTF8Encoding)
        {
            var room = _characters.Take(text.Length - start);
            var characters = room[..Encoding.UTF8.GetChars(text.Span[start..], room)];
            text.Truncate(start);
            text.Extend(encoding.GetBytes(characters, text.Room(encoding.GetMaxByteCount(characters.Length))));
        }
    }
}
