using Sortix.Engine.Flow;
using Sortix.Engine.Reformatting;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Items;

/// <summary>SEQNUM. Threads take turns only to count, and compare the keys and print the numbers side by side.</summary>
internal sealed class SequenceKernel(SequenceItem item, int offset, Worktable table) : ItemKernel
{
    private readonly Relay<Memory> _relay = table.Turn.RelayFor(item, () => new Memory());
    private readonly CountPrinter _printer = new(item.Writer, item.Loss, offset);
    private readonly Column<bool> _restarts = new();
    private readonly Column<long> _counts = new();

    public override void Write(Worktable table, ReadOnlySpan<int> selected) => WriteBlock(table, selected);

    /// <summary>It takes any number of rows.</summary>
    protected override void WriteBlock(Worktable table, ReadOnlySpan<int> selected)
    {
        var restarts = _restarts.Cleared(selected.Length);
        var counts = _counts.Take(selected.Length);
        if (item.Restart is { } key)
        {
            KeyChanges.Within(table.Rows, key, selected, restarts);
        }

        var memory = _relay.Take(table.Turn);
        if (item.Restart is { } sameKey)
        {
            KeyChanges.Across(table.Rows, sameKey, selected, restarts, memory);
        }

        Count(table, selected, restarts, counts, memory);
        _relay.Pass(table.EndsClaim);
        _printer.Print(table, selected, counts);
    }

    private void Count(Worktable table, ReadOnlySpan<int> selected, Span<bool> restarts, Span<long> counts, Memory memory)
    {
        var start = item.Start;
        var step = item.Step;
        var count = memory.IsOpen ? memory.Count : start - step;
        for (var i = 0; i < counts.Length; i++)
        {
            count = restarts[i] ? start : count + step;
            if (count >= SequenceItem.Modulus)
            {
                count -= SequenceItem.Modulus;
                table.NoteLoss(item.Loss, selected[i]);
            }

            counts[i] = count;
        }

        memory.Count = count;
        memory.IsOpen = true;
    }
}
