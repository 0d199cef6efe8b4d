using System.Runtime.CompilerServices;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels;
using Sortix.Engine.Kernels.Numbers;
using Sortix.Engine.Reformatting;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Outfil.Lanes;

/// <summary>The values that some rows add to the figures of trailers. They are read side by side, and added in turn.</summary>
internal sealed class FigureColumns(CaptionWriter[] trailers, LossCounter losses)
{
    private readonly FigureColumn[] _figures = [.. FiguresOf(trailers)];
    private readonly Workspace _plain = new(0, 0, 0, losses);
    private int _count;

    /// <summary>The memory that a row takes here.</summary>
    public static int RowBytes(CaptionWriter[] trailers) => Unsafe.SizeOf<Int128>() * FiguresOf(trailers).Count();

    /// <returns>The first row with a field that is not a number.</returns>
    public OutputFault? Read(Intake intake, ReadOnlySpan<int> selected)
    {
        _count = selected.Length;
        foreach (var figure in _figures)
        {
            var values = figure.Values.Take(_count);
            for (var start = 0; start < _count; start += Rows.Block)
            {
                ReadBlock(figure, intake.Rows, selected.Slice(start, Math.Min(Rows.Block, _count - start)), values[start..]);
            }
        }

        return intake.TakeFault();
    }

    /// <summary>Counts some of the selected rows into the figures.</summary>
    public void AddTo(int start, int count)
    {
        foreach (var figure in _figures)
        {
            figure.Trailer.Fold(figure.Slot, figure.Values.Take(_count).Slice(start, count));
        }

        foreach (var trailer in trailers)
        {
            trailer.Count(count);
        }
    }

    private static IEnumerable<FigureColumn> FiguresOf(CaptionWriter[] trailers) =>
        from trailer in trailers
        from slot in Enumerable.Range(0, trailer.Caption.Figures.Length)
        where trailer.Caption.Figures[slot].Field is not null
        select new FigureColumn(trailer, slot, trailer.Caption.Figures[slot].Field!);

    [SkipLocalsInit]
    private void ReadBlock(FigureColumn figure, Rows rows, ReadOnlySpan<int> block, Span<Int128> values)
    {
        Span<int> whole = stackalloc int[block.Length];
        Span<long> easy = stackalloc long[block.Length];
        var lengths = rows.Lengths;
        var extent = figure.Trailer.Caption.Extent;
        easy.Fill(NumberColumn.Hard);
        figure.Column?.Fill(rows, rows.AtLeast(extent, block, whole), easy);
        for (int i = 0, read = 0; i < block.Length; i++)
        {
            var value = lengths[block[i]] >= extent ? easy[read++] : NumberColumn.Hard;
            values[i] = value != NumberColumn.Hard ? value : ReadPlainly(figure, rows, block[i]);
        }
    }

    private Int128 ReadPlainly(FigureColumn figure, Rows rows, int row)
    {
        try
        {
            losses.Record = row + 1;
            return row < rows.FaultRow ? figure.Field.Evaluate(figure.Trailer.Padded(rows[row], _plain), _plain).Value : 0;
        }
        catch (BadRecordException bad)
        {
            rows.NoteFault(row, bad);
            return 0;
        }
    }

    private sealed record FigureColumn(CaptionWriter Trailer, int Slot, Expression Field)
    {
        public NumberColumn? Column { get; } = NumberColumn.For(Field);

        public Column<Int128> Values { get; } = new();
    }
}
