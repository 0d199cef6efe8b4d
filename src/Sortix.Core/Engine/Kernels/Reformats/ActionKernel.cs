using System.Diagnostics;
using Sortix.Engine.Kernels.Items;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Reformats;

/// <summary>Something that a clause does, for all the rows that it applies to.</summary>
internal abstract class ActionKernel
{
    public static ActionKernel For(RecordAction action, Worktable table) =>
        action switch
        {
            BuildAction { LineCount: > 1 } build => new SlashesKernel(build, table),
            BuildAction build => new BuildKernel(build, table),
            OverlayAction overlay => new OverlayKernel(overlay, table),
            FindRepAction findRep when ByteSwapKernel.Suits(findRep) => new ByteSwapKernel(findRep),
            FindRepAction findRep => new FindRepKernel(findRep),
            _ => throw new UnreachableException(action.GetType().Name),
        };

    /// <param name="selected">Any number of rows, even none.</param>
    public abstract void Apply(Worktable table, ReadOnlySpan<int> selected);
}

/// <summary>One line of a BUILD.</summary>
internal sealed unsafe class BuildKernel : ActionKernel
{
    private readonly BuildAction _action;
    private readonly List<ItemKernel> _items = [];
    private readonly TailItem? _tail;
    private readonly int _length;
    private readonly Column<(nint Start, int Length)> _built = new();

    public BuildKernel(BuildAction action, Worktable table, int line = 0)
    {
        _action = action;
        foreach (var item in action.Lines[line])
        {
            _items.Add(ItemKernel.For(item, _length, table));
            _tail = item as TailItem;
            _length += item.Length;
        }
    }

    /// <summary>Each line has one length for all rows.</summary>
    public static bool HasFixedLines(BuildAction action) =>
        !action.Lines.Any(line => line.Any(item => item is TailItem or JustifyItem { IsVariable: true }));

    public static BuildKernel[] ForLines(BuildAction action, Worktable table) =>
        [.. Enumerable.Range(0, action.LineCount).Select(line => new BuildKernel(action, table, line))];

    public override void Apply(Worktable table, ReadOnlySpan<int> selected)
    {
        var built = Build(table, selected);
        for (var i = 0; i < selected.Length; i++)
        {
            table.Adopt(selected[i], (byte*)built[i].Start, built[i].Length);
        }
    }

    /// <summary>Builds the line for each row in the arena, and leaves the rows as they are.</summary>
    public ReadOnlySpan<(nint Start, int Length)> Build(Worktable table, ReadOnlySpan<int> selected)
    {
        table.Reach(selected, _action.Extent, filler: _action.Filler);
        var built = _built.Take(selected.Length);
        var targets = table.Targets;
        var lengths = table.Rows.Lengths;
        var length = _length;
        for (var i = 0; i < selected.Length; i++)
        {
            var room = table.RoomFor(length + (_tail?.LengthFor(lengths[selected[i]]) ?? 0));
            targets[selected[i]] = built[i].Start = (nint)table.Arena.Take(room);
        }

        WriteItems(table, selected);

        // An item whose length varies has moved the target by the difference.
        for (var i = 0; i < selected.Length; i++)
        {
            built[i].Length = length + (int)(targets[selected[i]] - built[i].Start);
        }

        return built;
    }

    /// <summary>Builds all the rows in their last place, so many bytes apart, which takes a fixed length.</summary>
    public void BuildAt(byte* output, int stride, Worktable table)
    {
        table.Reach(table.Rows.All, _action.Extent, filler: _action.Filler);
        foreach (ref var target in table.Targets.AsSpan(0, table.Rows.Count))
        {
            target = (nint)output;
            output += stride;
        }

        WriteItems(table, table.Rows.All);
    }

    private void WriteItems(Worktable table, ReadOnlySpan<int> selected)
    {
        foreach (var item in _items)
        {
            item.Write(table, selected);
        }
    }
}

/// <summary>A BUILD of several lines.</summary>
internal sealed class SlashesKernel(BuildAction action, Worktable table) : ActionKernel
{
    private readonly BuildKernel[] _lines = BuildKernel.ForLines(action, table);

    public override void Apply(Worktable table, ReadOnlySpan<int> selected)
    {
        var lines = table.Lines;
        foreach (var line in _lines)
        {
            var built = line.Build(table, selected);
            for (var i = 0; i < selected.Length; i++)
            {
                lines.Add(selected[i], built[i].Start, built[i].Length);
            }
        }
    }
}

internal sealed class OverlayKernel(OverlayAction action, Worktable table) : ActionKernel
{
    private readonly ItemKernel[] _items = Array.ConvertAll(action.Items, placed => ItemKernel.For(placed.Item, placed.Offset, table));

    public override void Apply(Worktable table, ReadOnlySpan<int> selected)
    {
        table.Reach(selected, Math.Max(action.Extent, action.End), willChange: true);
        table.WriteInPlace(selected);
        foreach (var item in _items)
        {
            item.Write(table, selected);
        }

        table.Lengthen(selected, action.End);
    }
}
