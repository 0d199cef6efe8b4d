using System.Runtime.CompilerServices;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels;
using Sortix.Engine.Kernels.Numbers;
using Sortix.Engine.Reformatting;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Outfil.Lanes;

/// <summary>What a report needs to know of some rows: where sections begin, and the values that its figures are made of.</summary>
internal sealed unsafe class ReportColumns(Report report, ReportPlan plan, LossCounter losses)
{
    private readonly FigureColumn[] _figures = [.. FiguresOf(report)];
    private readonly Workspace _plain = new(0, 0, 0, losses);
    private readonly Rows _rows = new();
    private readonly Arena _padded = new();
    private readonly Column<int> _levels = new();

    /// <summary>The level of a row that begins no section.</summary>
    public int SameSections { get; } = plan.Sections.Length;

    /// <summary>For each row but the first, how many levels of sections it shares with the one before.</summary>
    public ReadOnlySpan<int> Levels => _levels.Take(_rows.Count);

    /// <summary>The most memory that a row takes here.</summary>
    public static int RowBytes(Report report, RecordLayout input) =>
        (input.IsVariable ? report.Extent : 0) + (sizeof(Int128) * FiguresOf(report).Count());

    /// <returns>The first row with a field that is not a number.</returns>
    public OutputFault? Read(Rows input, ReadOnlySpan<int> selected)
    {
        Lay(input, selected);
        FindLevels();
        foreach (var figure in _figures)
        {
            var values = figure.Values.Take(selected.Length);
            for (var start = 0; start < values.Length; start += Rows.Block)
            {
                ReadBlock(figure, _rows.All.Slice(start, Math.Min(Rows.Block, values.Length - start)), selected, values);
            }
        }

        return _rows.Fault is { } fault ? new OutputFault(selected[_rows.FaultRow], fault) : null;
    }

    /// <summary>Counts some of the rows into the report's figures.</summary>
    public void AddTo(int start, int count)
    {
        foreach (var figure in _figures)
        {
            figure.Trailer.Fold(figure.Slot, figure.Values.Take(_rows.Count).Slice(start, count));
        }

        foreach (var trailer in report.Trailers)
        {
            trailer.Count(count);
        }
    }

    private static IEnumerable<FigureColumn> FiguresOf(Report report) =>
        from trailer in report.Trailers
        from slot in Enumerable.Range(0, trailer.Caption.Figures.Length)
        where trailer.Caption.Figures[slot].Field is not null
        select new FigureColumn(trailer, slot, trailer.Caption.Figures[slot].Field!);

    /// <summary>The bytes that a short row lacks count as zeros, in keys and in figures.</summary>
    private void Lay(Rows input, ReadOnlySpan<int> selected)
    {
        _rows.Reset(selected.Length);
        _padded.Clear();
        var (starts, extent) = (_rows.Starts, report.Extent);
        _rows.Lengths.AsSpan(0, selected.Length).Fill(extent);
        for (var i = 0; i < selected.Length; i++)
        {
            starts[i] = input.Starts[selected[i]];
            if (input.Lengths[selected[i]] < extent)
            {
                starts[i] = (nint)_padded.Take(extent);
                var padded = new Span<byte>((byte*)starts[i], extent);
                padded.Clear();
                input[selected[i]].CopyTo(padded);
            }
        }
    }

    private void FindLevels()
    {
        var starts = _rows.Starts;
        var levels = _levels.Take(_rows.Count);
        levels.Fill(SameSections);
        for (var level = SameSections - 1; level >= 0; level--)
        {
            var (offset, length) = plan.Sections[level].Key;
            for (var i = 1; i < levels.Length; i++)
            {
                var differs = Bytes.Bit(!Bytes.AreEqual((byte*)starts[i] + offset, (byte*)starts[i - 1] + offset, length));
                levels[i] += differs * (level - levels[i]);
            }
        }
    }

    /// <param name="origins">Each row's place in the batch, by which a loss is numbered.</param>
    [SkipLocalsInit]
    private void ReadBlock(FigureColumn figure, ReadOnlySpan<int> block, ReadOnlySpan<int> origins, Span<Int128> values)
    {
        Span<long> easy = stackalloc long[block.Length];
        easy.Fill(NumberColumn.Hard);
        figure.Column?.Fill(_rows, block, easy);
        for (var i = 0; i < block.Length; i++)
        {
            values[block[i]] = easy[i] != NumberColumn.Hard ? easy[i] : ReadPlainly(figure.Field, block[i], origins[block[i]]);
        }
    }

    private Int128 ReadPlainly(Expression field, int row, int origin)
    {
        try
        {
            losses.Record = origin + 1;
            return row < _rows.FaultRow ? field.Evaluate(_rows[row], _plain).Value : 0;
        }
        catch (BadRecordException bad)
        {
            _rows.NoteFault(row, bad);
            return 0;
        }
    }

    private sealed record FigureColumn(CaptionWriter Trailer, int Slot, Expression Field)
    {
        public NumberColumn? Column { get; } = NumberColumn.For(Field);

        public Column<Int128> Values { get; } = new();
    }
}
