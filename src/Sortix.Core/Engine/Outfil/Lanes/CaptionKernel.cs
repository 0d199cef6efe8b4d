using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;
using Sortix.Engine.Kernels.Numbers;
using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Outfil.Lanes;

/// <summary>One line of a header or trailer. Each time that it is printed, it notes what will not last; the rest is filled in by columns.</summary>
internal sealed unsafe class CaptionKernel
{
    private static readonly int[] Places = [.. Enumerable.Range(0, Rows.Block)];

    private readonly CaptionWriter _caption;
    private readonly int _width;
    private readonly List<(int Offset, byte[] Bytes)> _constants = [];
    private readonly List<(int Offset, ByteRange Field)> _copies = [];
    private readonly List<FigureColumn> _figures = [];
    private readonly List<(int Start, long Number)> _printings = [];
    private readonly nint[] _targets = new nint[Rows.Block];

    public CaptionKernel(CaptionWriter caption, Item[] items)
    {
        _caption = caption;
        foreach (var item in items)
        {
            switch (item)
            {
                case ConstantItem constant:
                    _constants.Add((_width, constant.Bytes));
                    break;
                case CopyItem copy:
                    _copies.Add((_width, copy.Source.Range));
                    break;
                case NumberItem { Value: FigureExpression figure } number:
                    _figures.Add(new FigureColumn(_width, figure.Slot, number));
                    break;
                default:
                    throw new UnreachableException(item.GetType().Name);
            }

            _width += item.Length;
        }
    }

    /// <summary>Adds room for the line to <paramref name="lines"/>.</summary>
    /// <param name="number">The record that a loss is laid at.</param>
    public Span<byte> Note(ByteBuffer lines, ReadOnlySpan<byte> record, long page, long number)
    {
        _printings.Add((lines.Length, number));
        var line = lines.Extend(_width);
        foreach (var (offset, field) in CollectionsMarshal.AsSpan(_copies))
        {
            var present = field.PartIn(record);
            present.CopyTo(line[offset..]);
            if (present.Length < field.Length)
            {
                line[(offset + present.Length)..(offset + field.Length)].Fill(_caption.Caption.Blank);
            }
        }

        foreach (var figure in CollectionsMarshal.AsSpan(_figures))
        {
            figure.Values.Add(_caption.ValueOf(figure.Slot, page));
        }

        return line;
    }

    /// <summary>Finishes the lines that have been noted, and forgets them.</summary>
    public void Fill(ByteBuffer lines, LossCounter losses)
    {
        var first = (nint)Overrun.AddressOf(lines.Span);
        for (var start = 0; start < _printings.Count; start += Rows.Block)
        {
            var targets = _targets.AsSpan(0, Math.Min(Rows.Block, _printings.Count - start));
            for (var i = 0; i < targets.Length; i++)
            {
                targets[i] = first + _printings[start + i].Start;
            }

            foreach (var (offset, bytes) in _constants)
            {
                FillConstant(targets, offset, bytes);
            }

            foreach (var figure in _figures)
            {
                FillFigure(figure, start, targets.Length, losses);
            }
        }

        _printings.Clear();
        _figures.ForEach(figure => figure.Values.Clear());
    }

    private static void FillConstant(ReadOnlySpan<nint> targets, int offset, byte[] bytes)
    {
        fixed (byte* constant = bytes)
        {
            foreach (var target in targets)
            {
                Bytes.Copy((byte*)target + offset, constant, bytes.Length);
            }
        }
    }

    [SkipLocalsInit]
    private void FillFigure(FigureColumn figure, int start, int count, LossCounter losses)
    {
        Span<long> easy = stackalloc long[count];
        Span<int> left = stackalloc int[count];
        var values = CollectionsMarshal.AsSpan(figure.Values).Slice(start, count);
        for (var i = 0; i < values.Length; i++)
        {
            easy[i] = values[i] == (long)values[i] ? (long)values[i] : NumberColumn.Hard;
        }

        var places = Places.AsMemory(0, count);
        var writer = figure.Item.Writer;
        var hard = figure.Printer is { } printer ? left[..printer.Print(easy, places.Span, _targets, figure.Offset, left)] : places.Span;
        foreach (var place in hard)
        {
            var value = Number.From(values[place]);
            writer.Write(value, new Span<byte>((byte*)_targets[place] + figure.Offset, writer.Length));
            if (!writer.Capacity.Holds(value))
            {
                losses.Record = _printings[start + place].Number;
                losses.Note(figure.Item.Loss);
            }
        }
    }

    private sealed record FigureColumn(int Offset, int Slot, NumberItem Item)
    {
        public NumberPrinter? Printer { get; } = NumberPrinter.For(Item.Writer);

        public List<Int128> Values { get; } = [];
    }
}
