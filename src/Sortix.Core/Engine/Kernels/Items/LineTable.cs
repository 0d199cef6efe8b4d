using System.Runtime.Intrinsics;
using Sortix.DataSets.Records;
using Sortix.Engine.Reformatting;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Items;

/// <summary>The lines that BUILDs with slashes have made of the rows in hand. A row that has none is its own line.</summary>
internal sealed unsafe class LineTable(Reformat plan, Rows rows)
{
    private readonly int _most = plan.MostLines;
    private readonly Column<(nint Start, int Length)> _lines = new();
    private readonly Column<int> _counts = new();

    public void Clear()
    {
        _lines.Take(rows.Count * _most);
        _counts.Cleared(rows.Count);
    }

    public void Add(int row, nint start, int length)
    {
        _lines.Take(rows.Count * _most)[(row * _most) + _counts.Take(rows.Count)[row]++] = (start, length);
        if (length > plan.Output.Length && plan is { Output.IsVariable: true, CutsLongRecords: false })
        {
            rows.NoteFault(row, Reformatter.TooLong(plan, length));
        }
    }

    /// <summary>Makes a record of each line, up to the first bad row.</summary>
    /// <returns>How many each of the good rows has.</returns>
    public ReadOnlySpan<int> MoveTo(RecordBatch output)
    {
        var counts = _counts.Take(rows.Count);
        for (var row = 0; row < counts.Length; row++)
        {
            if (counts[row] == 0)
            {
                Add(row, rows.Starts[row], rows.Lengths[row]);
            }
        }

        counts = counts[..Math.Min(counts.Length, rows.FaultRow)];
        var lines = _lines.Take(rows.Count * _most);
        var (isVariable, most) = plan.Output;
        var blanks = Vector128.Create(plan.Blank);
        for (var row = 0; row < counts.Length; row++)
        {
            foreach (var (start, length) in lines.Slice(row * _most, counts[row]))
            {
                var kept = Bytes.Min(length, most);
                var record = output.Extend(isVariable ? kept : most);
                Overrun.Copy(Overrun.AddressOf(record), (byte*)start, kept);
                if (isVariable)
                {
                    Rdw.Write(record);
                }
                else
                {
                    Overrun.Fill(Overrun.AddressOf(record) + kept, blanks, most - kept);
                }
            }
        }

        return counts;
    }
}
