using Sortix.DataSets.Records;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Reformatting;

/// <summary>What one SEQNUM or one group remembers from record to record.</summary>
internal sealed class Memory
{
    private readonly ByteBuffer _key = new();

    /// <summary>Records so far, in the sequence or the group.</summary>
    public long Count { get; set; }

    public long Groups { get; set; }

    public bool IsOpen { get; set; }

    /// <summary>Whether the record in hand belongs to a group.</summary>
    public bool IsInGroup { get; set; }

    public byte[]? FirstRecord { get; set; }

    /// <summary>Keeps the key, and says whether it is the first or differs from the last.</summary>
    public bool KeyChanges(ReadOnlySpan<byte> key)
    {
        if (key.SequenceEqual(_key.Span))
        {
            return false;
        }

        _key.Set(key);
        return true;
    }

    /// <summary>Copies all that taking the same record again would not put right.</summary>
    public void CopyTo(Memory other)
    {
        other.Count = Count;
        other.Groups = Groups;
        other.IsOpen = IsOpen;
        other._key.Set(_key.Span);
    }
}

/// <summary>All that changes while one thread reformats, so that items and actions can be immutable.</summary>
internal sealed class Workspace(int parsedBytes, int memories, byte blank, LossCounter losses)
{
    public WorkRecord Record { get; private set; } = new(blank);

    /// <summary>Where the next version of the record is put together.</summary>
    public WorkRecord Spare { get; private set; } = new(blank);

    public LossCounter Losses => losses;

    public byte[] Parsed { get; } = new byte[parsedBytes];

    /// <summary>The counts and totals of a report, as they stand for the line in hand.</summary>
    public Number[] Figures { get; init; } = [];

    public Memory[] Memories { get; } = [.. Enumerable.Range(0, memories).Select(_ => new Memory())];

    /// <summary>The record's own length while it is read with padding, for the item that copies its variable part.</summary>
    public int InputLength => Record.Length;

    /// <summary>Makes the first bytes of the spare the record.</summary>
    public void Swap(int length)
    {
        (Record, Spare) = (Spare, Record);
        Record.Length = length;
    }

    /// <summary>Writes a number, and notes <paramref name="loss"/> if the field cannot hold it.</summary>
    public void Write(Number value, NumberWriter writer, Span<byte> field, Loss loss)
    {
        writer.Write(value, field);
        if (!writer.Capacity.Holds(value))
        {
            losses.Note(loss);
        }
    }

    /// <summary>The bytes that a source names, of this record or of its parsed fields.</summary>
    public ReadOnlySpan<byte> Read(Source source, ReadOnlySpan<byte> record) => source.Range.Of(source.IsParsed ? Parsed : record);
}
