using System.Text;
using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;

namespace Sortix.Tools.Show.Printers;

/// <summary>A step of a line: a constant, and then perhaps a value.</summary>
/// <param name="IsQuoted">An easy value has a quote on each side.</param>
internal sealed record LineStep(string Lead, int? Column = null, bool IsQuoted = false)
{
    /// <summary>The step is only for the rows that have this flag; 0 for all rows.</summary>
    public int When { get; init; }

    /// <summary>It is not for those that have this one; 0 for none.</summary>
    public int Unless { get; init; }
}

/// <summary>Joins the cells of a row into a line of CSV or JSON.</summary>
internal sealed unsafe class CellJoiner
{
    /// <summary>What <see cref="Join"/> gives once the line is whole.</summary>
    public const int Done = -1;

    private readonly CellGrid _grid;
    private readonly bool[] _flags;
    private readonly Scratch _leads;
    private readonly Step[] _steps;
    private readonly int _longestLine;

    /// <param name="flags">Laid out as the grid's cells are. Flag 0 is on for every row.</param>
    public CellJoiner(IReadOnlyList<LineStep> steps, CellGrid grid, bool[] flags)
    {
        _grid = grid;
        _flags = flags;
        _leads = new Scratch(Encoding.UTF8.GetBytes(string.Concat(steps.Select(step => step.Lead))));
        _steps = new Step[steps.Count];
        var offset = 0;
        var stride = grid.MostRows;
        foreach (var (index, step) in steps.Index())
        {
            var length = Encoding.UTF8.GetByteCount(step.Lead);
            _steps[index] = new(
                offset,
                length,
                step.IsQuoted ? 1 : 0,
                step.Column * stride ?? -1,
                step.When * stride,
                step.Unless * stride
            );
            offset += length;
        }

        _longestLine = offset + grid.LongestRow + (2 * steps.Count);
    }

    /// <summary>Goes on with a row's line from a step, to its end or up to the first hard value.</summary>
    /// <returns>The step whose value the caller must write, or <see cref="Done"/>.</returns>
    public int Join(int row, int first, ByteBuffer text)
    {
        var start = Overrun.AddressOf(text.Room(_longestLine));
        var steps = _steps;
        var cells = _grid.Cells;
        var leads = _leads.Start;
        var to = start;
        for (var index = first; index < steps.Length; index++)
        {
            ref readonly var step = ref steps[index];
            if ((step.When | step.Unless) != 0 && (!_flags[step.When + row] || (step.Unless != 0 && _flags[step.Unless + row])))
            {
                continue;
            }

            Overrun.Copy(to, leads + step.Offset, step.Length);
            to += step.Length;
            if (step.Cells < 0)
            {
                continue;
            }

            var cell = cells[step.Cells + row];
            if (cell.IsHard)
            {
                text.Extend((int)(to - start));
                return index;
            }

            *to = (byte)'"';
            to += step.Quotes;
            Overrun.Copy(to, cell.Start, cell.Length);
            to[cell.Length] = (byte)'"';
            to += cell.Length + step.Quotes;
        }

        text.Extend((int)(to - start));
        return Done;
    }

    /// <summary>A <see cref="LineStep"/> as offsets: of its lead, of its cells or else -1, and of its flags.</summary>
    /// <param name="Quotes">1 or 0.</param>
    private readonly record struct Step(int Offset, int Length, int Quotes, int Cells, int When, int Unless);
}
