using System.Runtime.CompilerServices;
using Sortix.Engine.Kernels.Numbers;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Items;

/// <summary>Any item that is a column of numbers, printed.</summary>
internal sealed class NumberKernel(Item item, int offset, NumberColumn column, NumberPrinter printer) : ItemKernel
{
    public static NumberKernel? For(Item item, int offset, NumberColumn? column, NumberPrinter? printer) =>
        column is null || printer is null ? null : new(item, offset, column, printer);

    [SkipLocalsInit]
    protected override void WriteBlock(Worktable table, ReadOnlySpan<int> selected)
    {
        Span<long> values = stackalloc long[selected.Length];
        Span<int> left = stackalloc int[selected.Length];
        column.Fill(table.Rows, selected, values);
        foreach (var place in left[..printer.Print(values, selected, table.Targets, offset, left)])
        {
            table.WritePlainly(item, selected[place], offset);
        }
    }
}

/// <summary>WEEKDAY, WEEKNUM and AGE.</summary>
internal sealed unsafe class DateFactKernel(ConvertedDateItem item, int offset, NumberColumn days) : ItemKernel
{
    private readonly Scratch _fact = new(item.Length);

    [SkipLocalsInit]
    protected override void WriteBlock(Worktable table, ReadOnlySpan<int> selected)
    {
        Span<long> values = stackalloc long[selected.Length];
        days.Fill(table.Rows, selected, values);
        var fact = _fact.First(item.Length);
        for (var i = 0; i < selected.Length; i++)
        {
            if (values[i] != NumberColumn.Hard && item.Writer.TryWrite(DateOnly.FromDayNumber((int)values[i]), fact))
            {
                Bytes.Copy((byte*)table.Targets[selected[i]] + offset, _fact.Start, fact.Length);
            }
            else
            {
                table.WritePlainly(item, selected[i], offset);
            }
        }
    }
}

/// <summary>Prints the counts of SEQNUM, ID or SEQ.</summary>
internal sealed class CountPrinter(NumberWriter writer, Loss loss, int offset)
{
    private readonly NumberPrinter? _printer = NumberPrinter.For(writer);

    /// <param name="counts">One for each of the selected rows, of which there may be any number.</param>
    [SkipLocalsInit]
    public void Print(Worktable table, ReadOnlySpan<int> selected, ReadOnlySpan<long> counts)
    {
        Span<int> left = stackalloc int[Rows.Block];
        for (var start = 0; start < selected.Length; start += Rows.Block)
        {
            var block = selected.Slice(start, Math.Min(Rows.Block, selected.Length - start));
            var places = _printer is null
                ? table.Rows.All[..block.Length]
                : left[.._printer.Print(counts[start..], block, table.Targets, offset, left)];
            foreach (var place in places)
            {
                table.WritePlainly(counts[start + place], writer, loss, block[place], offset);
            }
        }
    }
}
