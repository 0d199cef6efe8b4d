using System.Runtime.Intrinsics;
using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;
using Sortix.Fields;

namespace Sortix.Tools.Show.Printers;

/// <summary>Texts without their padding. They are gathered end to end, so that one long run is translated and searched.</summary>
internal sealed unsafe class TextCells : CellColumn
{
    private const byte BeyondAscii = 0xFF;

    private readonly ByteRange _range;
    private readonly byte _blank;
    private readonly TextRules _rules;
    private readonly Translator? _toAscii;
    private readonly Scratch _texts;
    private readonly Arena _quoted = new();

    /// <summary>The first bytes that call for a look at how a text opens.</summary>
    private readonly bool[] _mayOpen = new bool[256];

    public TextCells(ByteRange range, CharacterSet charset, TextRules rules, int mostRows)
    {
        _range = range;
        _blank = charset.Blank;
        _rules = rules;
        _toAscii = charset.IsAscii ? null : new(Translation.Table(value => (byte)Math.Min(charset.Characters[value], (char)BeyondAscii)));
        _texts = new Scratch(mostRows * range.Length);
        foreach (var opener in rules.Openers)
        {
            _mayOpen[opener] = true;
            _mayOpen[' '] = true;
        }
    }

    public override int Longest => _range.Length + 2;

    public override void Fill(Rows rows, ReadOnlySpan<int> selected, Span<Cell> cells)
    {
        var texts = _texts.First(Gather(rows, selected, cells));
        _toAscii?.Apply(texts, texts);
        var hasSpecials = texts.ContainsAnyExcept(_rules.Ordinary);
        var mayOpen = _mayOpen;
        var leastLength = _rules.MarksEmpty ? 1 : 0;
        _quoted.Clear();
        foreach (ref var cell in cells)
        {
            if (cell.Length < leastLength || (mayOpen[*cell.Start] && cell.Bytes.TrimStart((byte)' ') is [var first, ..] && mayOpen[first]))
            {
                cell = Cell.Hard;
            }
            else if (hasSpecials && cell.Bytes.ContainsAnyExcept(_rules.Ordinary))
            {
                cell = cell.Bytes.ContainsAnyExcept(_rules.OrdinaryInQuotes) ? Cell.Hard : Quoted(cell);
            }
        }
    }

    /// <returns>The length of all the texts.</returns>
    private int Gather(Rows rows, ReadOnlySpan<int> selected, Span<Cell> cells)
    {
        var starts = rows.Starts;
        var lengths = rows.Lengths;
        var (offset, longest) = _range;
        var blanks = Vector128.Create(_blank);
        var to = _texts.Start;
        for (var i = 0; i < selected.Length; i++)
        {
            var length = Math.Min(lengths[selected[i]] - offset, longest);
            if (length <= 0)
            {
                cells[i] = Cell.Hard;
                continue;
            }

            var from = (byte*)starts[selected[i]] + offset;
            length = Overrun.TrimmedLength(from, length, blanks, Vector128<byte>.Zero);
            Overrun.Copy(to, from, length);
            cells[i] = new Cell(to, length);
            to += length;
        }

        return (int)(to - _texts.Start);
    }

    private Cell Quoted(Cell cell)
    {
        var room = _quoted.Take(cell.Length + 2);
        Overrun.Copy(room + 1, cell.Start, cell.Length);
        room[0] = (byte)'"';
        room[cell.Length + 1] = (byte)'"';
        return new Cell(room, cell.Length + 2);
    }
}
