using System.Buffers.Text;
using System.Runtime.Intrinsics;
using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;
using Sortix.Engine.Kernels.Numbers;

namespace Sortix.Tools.Show.Printers;

/// <summary>Sets each cell in its column. A hard value may move those after it, so the view writes all of its line.</summary>
internal sealed unsafe class TablePrinter(TableView view, Utf8Writer written) : Printer(view, written)
{
    private const int MostDigitsOfANumber = 19;

    private readonly CellGrid _grid = new(view.Fields, new TextRules());
    private readonly (int Width, bool IsAtRight)[] _columns = [.. view.Widths.Zip(view.Fields.Select(field => field.IsNumber))];
    private readonly int _longestLine = MostDigitsOfANumber + view.Width;

    public override int RowsAtOnce => _grid.MostRows;

    public override void Print(Rows rows, ReadOnlySpan<int> selected, long firstNumber, ByteBuffer text)
    {
        _grid.Fill(rows, selected);
        for (var i = 0; i < selected.Length; i++)
        {
            if (!TrySet(i, firstNumber + selected[i], text))
            {
                base.Print(rows, selected.Slice(i, 1), firstNumber, text);
            }
        }
    }

    private bool TrySet(int rowOfBlock, long number, ByteBuffer text)
    {
        var line = text.Room(_longestLine);
        var blanks = Vector128.Create((byte)' ');
        var start = Overrun.AddressOf(line);
        Overrun.Fill(start, blanks, line.Length);
        var indent = RecordView.NumberWidth - 1;
        while (indent > 0 && number >= Digits.PowersOfTen[RecordView.NumberWidth - indent])
        {
            indent--;
        }

        Utf8Formatter.TryFormat(number, line[indent..], out var digits);
        var end = indent + digits;
        var columnEnd = indent + digits;
        var at = rowOfBlock;
        foreach (var (width, isAtRight) in _columns)
        {
            var cell = _grid.Cells[at];
            if (cell.IsHard || cell.Length > width)
            {
                return false;
            }

            columnEnd += TableView.Gap + width;
            var offset = columnEnd - (isAtRight ? cell.Length : width);
            Bytes.Copy(start + offset, cell.Start, cell.Length);
            end = cell.Length > 0 ? offset + cell.Length : end;
            at += _grid.MostRows;
        }

        line[end] = (byte)'\n';
        text.Extend(end + 1);
        return true;
    }
}
