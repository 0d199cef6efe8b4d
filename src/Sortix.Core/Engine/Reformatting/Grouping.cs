using Sortix.Engine.Selection;
using Sortix.Fields.Numbers;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Reformatting;

/// <summary>WHEN=GROUP on one record.</summary>
internal static class Grouping
{
    public static void Apply(this GroupAction action, Workspace work, bool isRepeat)
    {
        var group = work.Memories[action.Slot];
        if (!isRepeat)
        {
            action.Advance(group, work.Record.Reach(action.Extent));
        }

        if (!group.IsInGroup)
        {
            return;
        }

        work.Record.Resize(Math.Max(work.Record.Length, action.Written));
        foreach (var item in action.Items)
        {
            var target = work.Record.Span[item.Offset..item.End];
            item.Field.Of(group.FirstRecord).CopyTo(target);
            if (item.Counter is { } counter)
            {
                work.Write(Number.From(counter.CountsGroups ? group.Groups : group.Count), counter.Writer, target, counter.Loss);
            }
        }
    }

    private static void Advance(this GroupAction action, Memory group, ReadOnlySpan<byte> record)
    {
        var keyChanges = action.Key is { } range && group.KeyChanges(range.Of(record));
        if (keyChanges || (action.Begin?.Matches(record) ?? (action.Key is null && !group.IsOpen)))
        {
            group.IsOpen = true;
            group.Count = 0;
            group.Groups++;
            record[..action.Pushed].CopyTo(group.FirstRecord ??= new byte[action.Pushed]);
        }

        group.IsInGroup = group.IsOpen;
        group.IsOpen = group.IsOpen && ++group.Count != action.Records && action.End?.Matches(record) != true;
    }
}
