using System.Text;
using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;

namespace Sortix.Tools.Show.Printers;

/// <summary>CSV and JSON lines: joins the cells of each row, and has the view write those that are hard.</summary>
internal sealed unsafe class DelimitedPrinter : Printer
{
    private readonly DelimitedView _view;
    private readonly CellGrid _grid;
    private readonly Scratch _constants;
    private readonly Lead[] _leads;
    private readonly Lead _lineEnd;
    private readonly int _longestLine;

    public DelimitedPrinter(DelimitedView view, Utf8Writer written)
        : base(view, written)
    {
        _view = view;
        _grid = new CellGrid(view.Fields, view.Rules);
        string[] constants = [.. view.Leads, view.LineEnd];
        _constants = new Scratch(Encoding.UTF8.GetBytes(string.Concat(constants)));
        var (leads, offset) = (new List<Lead>(), 0);
        foreach (var (column, constant) in constants.Index())
        {
            var isQuoted = view.Rules.IsQuoted && column < view.Fields.Length && view.Fields[column].IsInCharset;
            leads.Add(new Lead(offset, Encoding.UTF8.GetByteCount(constant), isQuoted ? 1 : 0));
            offset += leads[^1].Length;
        }

        _leads = [.. leads[..^1]];
        _lineEnd = leads[^1];
        _longestLine = offset + _grid.LongestRow + (2 * _leads.Length);
    }

    public override int RowsAtOnce => _grid.MostRows;

    public override void Print(Rows rows, ReadOnlySpan<int> selected, long firstNumber, ByteBuffer text)
    {
        _grid.Fill(rows, selected);
        for (var i = 0; i < selected.Length; i++)
        {
            for (var hard = Join(i, 0, text); hard < _leads.Length; hard = Join(i, hard + 1, text))
            {
                _view.WriteField(hard, rows[selected[i]]);
                Written.MoveTo(text);
            }
        }
    }

    /// <summary>Goes on with a row's line from a column, to its end or up to the first hard value.</summary>
    /// <returns>The column that it stopped at.</returns>
    private int Join(int rowOfBlock, int column, ByteBuffer text)
    {
        var start = Overrun.AddressOf(text.Room(_longestLine));
        var (leads, cells, stride) = (_leads, _grid.Cells, _grid.MostRows);
        var constants = _constants.Start;
        var to = start;
        for (var at = (column * stride) + rowOfBlock; column < leads.Length; column++, at += stride)
        {
            var (lead, cell) = (leads[column], cells[at]);
            Overrun.Copy(to, constants + lead.Offset, lead.Length);
            to += lead.Length;
            if (cell.IsHard)
            {
                text.Extend((int)(to - start));
                return column;
            }

            *to = (byte)'"';
            to += lead.Quotes;
            Overrun.Copy(to, cell.Start, cell.Length);
            to[cell.Length] = (byte)'"';
            to += cell.Length + lead.Quotes;
        }

        Overrun.Copy(to, constants + _lineEnd.Offset, _lineEnd.Length);
        text.Extend((int)(to - start) + _lineEnd.Length);
        return column;
    }

    /// <summary>Where the text before a value lies among the constants.</summary>
    /// <param name="Quotes">1 if an easy value has a quote on each side, or else 0.</param>
    private readonly record struct Lead(int Offset, int Length, int Quotes);
}
