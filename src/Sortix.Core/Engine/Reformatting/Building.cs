using System.Diagnostics;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Reformatting;

/// <summary>BUILD and OVERLAY on one record.</summary>
internal static class Building
{
    public static void Apply(this RecordAction action, Workspace work)
    {
        switch (action)
        {
            case BuildAction build:
                work.Swap(build.Build(0, work));
                break;
            case OverlayAction overlay:
                Overlay(overlay, work);
                break;
            case FindRepAction findRep:
                FindRep.Apply(findRep, work);
                break;
            default:
                throw new UnreachableException(action.GetType().Name);
        }
    }

    /// <summary>Builds one line in the workspace's spare record.</summary>
    /// <returns>Its length.</returns>
    public static int Build(this BuildAction build, int line, Workspace work)
    {
        var items = build.Lines[line];
        var input = work.Record.Reach(build.Extent, build.Filler);
        var output = work.Spare.Room(build.Longest + (items is [.., TailItem tail] ? tail.LengthFor(work.InputLength) : 0));
        var length = 0;
        foreach (var item in items)
        {
            length += item.Write(input, output[length..], work);
        }

        return length;
    }

    private static void Overlay(OverlayAction overlay, Workspace work)
    {
        var record = work.Record.Reach(Math.Max(overlay.Extent, overlay.End));
        foreach (var (offset, item) in overlay.Items)
        {
            // An item may overlap its own source.
            var result = work.Spare.Room(item.Length);
            item.Write(record, result, work);
            result.CopyTo(record[offset..]);
        }

        work.Record.Length = Math.Max(work.Record.Length, overlay.End);
    }
}
