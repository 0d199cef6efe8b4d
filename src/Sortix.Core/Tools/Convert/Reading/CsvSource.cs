using System.Text;
using Sortix.DataSets.Records;
using Sortix.Messages;
using Sortix.Tools.Convert.Making;
using Sortix.Tools.Show.Printers;

namespace Sortix.Tools.Convert.Reading;

/// <summary>The rows of CSV or TSV behind a header.</summary>
internal sealed class CsvSource : RowSource
{
    private const int PassedOver = -1;
    private const int Unnamed = -2;

    private readonly TextChunker _text;
    private readonly CsvDialect _dialect;

    /// <summary>For each of the file's columns up to the last with a name, the schema's.</summary>
    private readonly int[] _columns;
    private bool _endsWithTotal;

    public CsvSource(TextChunker text, CsvHeader header, char? point, RowTarget target, MessageLog log)
        : base(text.Name, "Row", target, new ValueStyle(header.NumberStyle(point), IsSpreadsheet: true), log)
    {
        _text = text;
        _dialect = header.Dialect;
        RowsPassed = header.Row;
        try
        {
            _columns = [.. header.Names.Select(ColumnOf).Reverse().SkipWhile(column => column == Unnamed).Reverse()];
            target.Columns.RequireAll(_columns.Where(column => column >= 0));
        }
        catch (BadRecordException bad)
        {
            throw bad.At($"Row {header.Row} of {text.Name}");
        }

        if (header.Row > 1)
        {
            log.Report(MessageId.RowsPassedOver, $"Row {header.Row} of {text.Name} is the header, and those above it give no records.");
        }
    }

    public override RecordReader CreateReader() => new Reader(this);

    public override void Complete(long records)
    {
        base.Complete(records);
        if (_endsWithTotal)
        {
            var text = $"The last row of {Name} looks like a total, and has become a record like the others.";
            Log.Report(new Diagnostic(MessageId.TotalRow, text, Hint: "If it is one, take it out, or leave it out with --include."));
        }
    }

    private bool Claim(ByteBuffer chunk, RowCutter cut)
    {
        var hasRows = _text.Claim(chunk, cut);
        ReadOnlySpan<byte> punctuation = [_dialect.Separator, (byte)'"', (byte)' ', (byte)':', (byte)'\r', (byte)'\n'];
        if (chunk.Span.TrimEnd(punctuation) is [_, ..] rows)
        {
            var last = rows[(rows.LastIndexOfAny("\r\n"u8) + 1)..].TrimStart(punctuation);
            var word = last.IndexOfAny(punctuation) is >= 0 and var end ? last[..end] : last;
            _endsWithTotal =
                Ascii.EqualsIgnoreCase(word, "total"u8) || Ascii.EqualsIgnoreCase(word, "totals"u8) || last.StartsWith("Grand Total"u8);
        }

        return hasRows;
    }

    private int ColumnOf(string name, int index) =>
        name == "" && !Target.Columns.Expects(index + 1) ? Unnamed : Target.Columns.Find(name, index + 1)?.At([]) ?? PassedOver;

    private sealed class Reader(CsvSource source) : RowReader(source)
    {
        private readonly ByteBuffer _chunk = new();
        private readonly CsvRows _rows = new(source._dialect);
        private readonly RowCutter _cut = source._dialect.LengthOfWholeRows;
        private readonly int[] _columns = source._columns;
        private readonly bool _hasUnnamed = source._columns.Contains(Unnamed);

        protected override bool HasMore => _rows.HasMore;

        protected override bool ClaimRows()
        {
            var hasRows = source.Claim(_chunk, _cut);
            _rows.Start(_chunk);
            return hasRows;
        }

        protected override bool ReadRow(int place)
        {
            var start = _rows.Position;
            var values = _rows.Read();
            if (AreBlank(values) && !IsRecordWithoutValues(_chunk.Span[start.._rows.Position]))
            {
                return false;
            }

            var columns = _columns;
            var cells = Cells;
            var stride = Stride;
            if (values.Length != columns.Length || _hasUnnamed)
            {
                RequireNamed(values);
            }

            for (var i = 0; i < columns.Length; i++)
            {
                if (columns[i] >= 0)
                {
                    cells[(columns[i] * stride) + place] = values[i];
                }
            }

            return true;
        }

        /// <summary>Such a one has quotes for its first value alone. A program that quotes every value does so in empty rows too.</summary>
        private static bool IsRecordWithoutValues(ReadOnlySpan<byte> row) => row is [(byte)'"', ..] && row.Count((byte)'"') == 2;

        private static bool AreBlank(ReadOnlySpan<Cell> values)
        {
            foreach (var value in values)
            {
                if (value.Bytes is [not (byte)' ', ..] || value.Bytes.ContainsAnyExcept((byte)' '))
                {
                    return false;
                }
            }

            return true;
        }

        private void RequireNamed(ReadOnlySpan<Cell> values)
        {
            if (values.Length < _columns.Length)
            {
                throw new BadRecordException(
                    MessageId.MalformedInput,
                    $"it ends after column {values.Length}, and the header has {_columns.Length}.",
                    "Give every row a value or an empty place for each column, and take out any total or note below the rows."
                );
            }

            for (var i = 0; i < values.Length; i++)
            {
                if ((i >= _columns.Length || _columns[i] == Unnamed) && !AreBlank(values.Slice(i, 1)))
                {
                    throw new BadRecordException(
                        MessageId.MalformedInput,
                        $"column {i + 1} has a value, and no name in the header.",
                        "Name it, or put quotes around a value that holds the separator. For decimal commas, give --decimal comma."
                    );
                }
            }
        }
    }
}
