using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Reformatting;

/// <summary>One item of PUSH: a field of the group's first record, or the group's or the record's number.</summary>
internal readonly record struct PushItem(int Offset, ByteRange Field, PushCounter? Counter = null)
{
    public int End => Offset + (Counter?.Writer.Length ?? Field.Length);
}

/// <summary>ID, or with <paramref name="CountsGroups"/> false, SEQ.</summary>
internal sealed record PushCounter(NumberWriter Writer, bool CountsGroups, Loss Loss);

/// <summary>WHEN=GROUP: finds where groups start and end, and writes the PUSH items into their records.</summary>
/// <param name="slot">Which of the workspace's memories is this clause's.</param>
internal sealed class GroupAction(RecordTest? begin, ByteRange? key, RecordTest? end, long? records, PushItem[] items, int slot)
{
    private readonly int _pushed = items.Max(item => item.Field.End);
    private readonly int _written = items.Max(item => item.End);
    private readonly int _tested = Math.Max(Math.Max(begin?.Extent ?? 0, end?.Extent ?? 0), key?.End ?? 0);

    public IReadOnlyList<PushItem> Items => items;

    public void Apply(Workspace work, bool isRepeat)
    {
        var group = work.Memories[slot];
        if (!isRepeat)
        {
            Advance(group, work.Record.Reach(Math.Max(_tested, _pushed)));
        }

        if (!group.IsInGroup)
        {
            return;
        }

        work.Record.Resize(Math.Max(work.Record.Length, _written));
        foreach (var item in items)
        {
            var target = work.Record.Span[item.Offset..item.End];
            item.Field.Of(group.FirstRecord).CopyTo(target);
            if (item.Counter is { } counter)
            {
                work.Write(Number.From(counter.CountsGroups ? group.Groups : group.Count), counter.Writer, target, counter.Loss);
            }
        }
    }

    private void Advance(Memory group, ReadOnlySpan<byte> record)
    {
        var keyChanges = key is { } range && group.KeyChanges(range.Of(record));
        if (keyChanges || (begin?.Matches(record) ?? (key is null && !group.IsOpen)))
        {
            (group.IsOpen, group.Count) = (true, 0);
            group.Groups++;
            record[.._pushed].CopyTo(group.FirstRecord ??= new byte[_pushed]);
        }

        group.IsInGroup = group.IsOpen;
        group.IsOpen = group.IsOpen && ++group.Count != records && end?.Matches(record) != true;
    }
}
