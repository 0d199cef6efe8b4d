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
            BuildAction build => new BuildKernel(build, table),
            OverlayAction overlay => new OverlayKernel(overlay, table),
            FindRepAction findRep when ByteSwapKernel.Suits(findRep) => new ByteSwapKernel(findRep),
            FindRepAction findRep => new FindRepKernel(findRep),
            _ => throw new UnreachableException(action.GetType().Name),
        };

    /// <param name="selected">Any number of rows, even none.</param>
    public abstract void Apply(Worktable table, ReadOnlySpan<int> selected);
}

/// <summary>A BUILD of one line.</summary>
internal sealed unsafe class BuildKernel : ActionKernel
{
    private readonly BuildAction _action;
    private readonly List<ItemKernel> _items = [];
    private readonly TailItem? _tail;
    private readonly Column<nint> _built = new();

    public BuildKernel(BuildAction action, Worktable table)
    {
        _action = action;
        var offset = 0;
        foreach (var item in action.Lines[0])
        {
            _items.Add(ItemKernel.For(item, offset, table));
            _tail = item as TailItem;
            offset += item.Length;
        }
    }

    /// <summary>The length of every result; null if they vary.</summary>
    public static int? FixedLengthOf(BuildAction action) =>
        action.Lines[0].Any(item => item is TailItem or JustifyItem { IsVariable: true }) ? null : action.Longest;

    public override void Apply(Worktable table, ReadOnlySpan<int> selected)
    {
        table.Reach(selected, _action.Extent, filler: _action.Filler);
        var built = _built.Take(selected.Length);
        var (targets, lengths, longest) = (table.Targets, table.Rows.Lengths, _action.Longest);
        for (var i = 0; i < selected.Length; i++)
        {
            var room = table.RoomFor(longest + (_tail?.LengthFor(lengths[selected[i]]) ?? 0));
            targets[selected[i]] = built[i] = (nint)table.Arena.Take(room);
        }

        WriteItems(table, selected);

        // An item whose length varies has moved the target by the difference.
        for (var i = 0; i < selected.Length; i++)
        {
            table.Adopt(selected[i], (byte*)built[i], longest + (int)(targets[selected[i]] - built[i]));
        }
    }

    /// <summary>Builds all the rows end to end in their last place, which takes a fixed length.</summary>
    public void BuildAt(byte* output, Worktable table)
    {
        table.Reach(table.Rows.All, _action.Extent, filler: _action.Filler);
        foreach (ref var target in table.Targets.AsSpan(0, table.Rows.Count))
        {
            target = (nint)output;
            output += _action.Longest;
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
