using Sortix.Fields.Numbers;
using Sortix.Messages;

namespace Sortix.Engine.Reformatting.Items;

/// <summary>A number, edited or converted.</summary>
internal sealed class NumberItem(Expression value, NumberWriter writer, Loss loss) : Item(writer.Length)
{
    protected override void Fill(ReadOnlySpan<byte> record, Span<byte> field, Workspace work) =>
        work.Write(value.Evaluate(record, work), writer, field, loss);
}

/// <summary>SEQNUM. The count keeps 15 digits, and the field as many of those as it has room for.</summary>
/// <param name="slot">Which of the workspace's memories is this item's.</param>
internal sealed class SequenceItem(NumberWriter writer, long start, long step, Source? restart, int slot, Loss loss) : Item(writer.Length)
{
    private const long Modulus = 1_000_000_000_000_000;

    public int Slot => slot;

    protected override void Fill(ReadOnlySpan<byte> record, Span<byte> field, Workspace work)
    {
        var memory = work.Memories[slot];
        var startsAgain = restart is { } key ? memory.KeyChanges(key.Of(record, work)) : !memory.IsOpen;
        memory.IsOpen = true;
        memory.Count = startsAgain ? start : memory.Count + step;
        if (memory.Count >= Modulus)
        {
            memory.Count -= Modulus;
            work.Losses.Note(loss);
        }

        work.Write(Number.From(memory.Count), writer, field, loss);
    }
}
