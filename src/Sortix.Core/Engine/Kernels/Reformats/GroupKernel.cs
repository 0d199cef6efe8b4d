using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels.Filters;
using Sortix.Engine.Kernels.Items;
using Sortix.Engine.Reformatting;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Reformats;

/// <summary>WHEN=GROUP. Threads try the conditions and push the items side by side, and take turns only to number the rows.</summary>
internal sealed unsafe class GroupKernel(GroupAction action, Worktable table) : ActionKernel
{
    private const byte Begins = 1;
    private const byte Ends = 2;

    private readonly Relay<Memory> _relay = table.Turn.RelayFor(action, () => new Memory { FirstRecord = new byte[action.Pushed] });
    private readonly Filter? _begin = action.Begin is null ? null : Filter.For(action.Begin);
    private readonly Filter? _end = action.End is null ? null : Filter.For(action.End);
    private readonly CountPrinter?[] _counters = Array.ConvertAll(action.Items, item =>
        item.Counter is { } counter ? new CountPrinter(counter.Writer, counter.Loss, item.Offset) : null
    );

    /// <summary>The first record of the group that was open when these rows began.</summary>
    private readonly Scratch _carried = new(action.Pushed);
    private readonly Column<bool> _keyChanges = new();
    private readonly Column<byte> _marks = new();
    private readonly Column<int> _tried = new();

    // One of each for every row that is in a group.
    private readonly Column<int> _members = new();
    private readonly Column<long> _ids = new();
    private readonly Column<long> _places = new();
    private readonly Column<nint> _firsts = new();

    /// <summary>The plain path tries a condition only where it matters, and this tries it on every row.</summary>
    public static bool Suits(GroupAction action) =>
        !new[] { action.Begin, action.End }.Any(test => test is not null && Filter.CanFail(test));

    public override void Apply(Worktable table, ReadOnlySpan<int> selected)
    {
        table.Reach(selected, action.Extent);
        var marks = _marks.Cleared(table.Rows.Count);
        var keyChanges = _keyChanges.Cleared(selected.Length);
        Mark(_begin, Begins, table.Rows, selected, marks);
        Mark(_end, Ends, table.Rows, selected, marks);
        if (action.Key is { } key)
        {
            KeyChanges.Within(table.Rows, new Source(key), selected, keyChanges);
        }

        var group = _relay.Take(table.Turn);
        if (action.Key is { } sameKey)
        {
            KeyChanges.Across(table.Rows, new Source(sameKey), selected, keyChanges, group);
        }

        var count = Number(table.Rows, selected, marks, keyChanges, group);
        _relay.Pass(table.EndsClaim);
        Push(table, _members.Take(count));
    }

    private void Mark(Filter? test, byte mark, Rows rows, ReadOnlySpan<int> selected, Span<byte> marks)
    {
        var tried = test is null ? [] : _tried.CopyOf(selected);
        foreach (var row in tried[..(test?.Narrow(rows, tried) ?? 0)])
        {
            marks[row] |= mark;
        }
    }

    /// <returns>How many of the rows are in a group.</returns>
    private int Number(Rows rows, ReadOnlySpan<int> selected, Span<byte> marks, Span<bool> keyChanges, Memory group)
    {
        var members = _members.Take(selected.Length);
        var ids = _ids.Take(selected.Length);
        var places = _places.Take(selected.Length);
        var firsts = _firsts.Take(selected.Length);
        group.FirstRecord.CopyTo(_carried.First(action.Pushed));
        var isOpen = group.IsOpen;
        var id = group.Groups;
        var place = group.Count;
        var first = (nint)_carried.Start;
        var count = 0;
        var beginsWhenClosed = action.Begin is null && action.Key is null;
        var most = action.Records ?? -1;
        var starts = rows.Starts;
        for (var i = 0; i < selected.Length; i++)
        {
            var row = selected[i];
            if (keyChanges[i] | ((marks[row] & Begins) != 0) | (beginsWhenClosed & !isOpen))
            {
                isOpen = true;
                place = 0;
                id++;
                first = starts[row];
            }

            members[count] = row;
            ids[count] = id;
            places[count] = ++place;
            firsts[count] = first;
            count += Bytes.Bit(isOpen);
            isOpen &= (place != most) & ((marks[row] & Ends) == 0);
        }

        group.IsOpen = isOpen;
        group.Groups = id;
        group.Count = place;
        new ReadOnlySpan<byte>((byte*)first, action.Pushed).CopyTo(group.FirstRecord);
        return count;
    }

    private void Push(Worktable table, ReadOnlySpan<int> members)
    {
        var firsts = _firsts.Take(members.Length);
        KeepAside(firsts, table.Arena);
        table.Reach(members, action.Written, willChange: true);
        table.Lengthen(members, action.Written);
        table.WriteInPlace(members);
        var targets = table.Targets;
        for (var item = 0; item < _counters.Length; item++)
        {
            var (offset, (from, length), counter) = action.Items[item];
            _counters[item]?.Print(table, members, (counter!.CountsGroups ? _ids : _places).Take(members.Length));
            for (var i = 0; length > 0 && i < members.Length; i++)
            {
                Bytes.Copy((byte*)targets[members[i]] + offset, (byte*)firsts[i] + from, length);
            }
        }
    }

    /// <summary>Copies each group's first record, since the items may be pushed over the very bytes that they come from.</summary>
    private void KeepAside(Span<nint> firsts, Arena arena)
    {
        if (action.Pushed == 0)
        {
            return;
        }

        nint original = 0;
        nint copy = 0;
        foreach (ref var first in firsts)
        {
            if (first != original)
            {
                original = first;
                copy = (nint)arena.Take(action.Pushed);
                Overrun.Copy((byte*)copy, (byte*)original, action.Pushed);
            }

            first = copy;
        }
    }
}
