using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan.Conditions;

namespace Sortix.Plan.Reformatting;

/// <summary>One item of PUSH: a field of the group's first record, or the group's or the record's number.</summary>
internal readonly record struct PushItem(int Offset, ByteRange Field, PushCounter? Counter = null)
{
    public int End => Offset + (Counter?.Writer.Length ?? Field.Length);
}

/// <summary>ID, or with <paramref name="CountsGroups"/> false, SEQ.</summary>
internal sealed record PushCounter(NumberWriter Writer, bool CountsGroups, Loss Loss);

/// <summary>WHEN=GROUP: where groups start and end, and the PUSH items for their records.</summary>
/// <param name="Slot">Which of the statement's memories is this clause's.</param>
internal sealed record GroupAction(RecordTest? Begin, ByteRange? Key, RecordTest? End, long? Records, PushItem[] Items, int Slot)
{
    /// <summary>How much of a group's first record is pushed from.</summary>
    public int Pushed { get; } = Items.Max(item => item.Field.End);

    /// <summary>The length of the shortest record that holds every item.</summary>
    public int Written { get; } = Items.Max(item => item.End);

    /// <summary>The furthest byte that is read.</summary>
    public int Extent { get; } = new[] { Begin?.Extent, End?.Extent, Key?.End, Items.Max(item => item.Field.End) }.Max() ?? 0;
}
