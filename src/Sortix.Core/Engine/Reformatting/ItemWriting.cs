using System.Diagnostics;
using Sortix.Engine.Selection;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Reformatting;

/// <summary>Writes one item of one record. This is what an item means: a kernel is only a quicker way to the same bytes.</summary>
internal static class ItemWriting
{
    /// <param name="record">Long enough for every source.</param>
    /// <param name="output">At least as long as the item.</param>
    /// <returns>The bytes written.</returns>
    public static int Write(this Item item, ReadOnlySpan<byte> record, Span<byte> output, Workspace work)
    {
        var field = output[..item.Length];
        switch (item)
        {
            case CopyItem copy:
                work.Read(copy.Source, record).CopyTo(field);
                break;
            case ConstantItem constant:
                constant.Bytes.CopyTo(field);
                break;
            case NumberItem number:
                work.Write(number.Value.Evaluate(record, work), number.Writer, field, number.Loss);
                break;
            case TailItem tail:
                return WriteTail(tail, record[..work.InputLength], output);
            case JustifyItem justify:
                return justify.Justify(work.Read(justify.Source, record), field, work.Losses);
            case TranslateItem translate:
                translate.Transcoding.Apply(work.Read(translate.Source, record), field);
                break;
            case SequenceItem sequence:
                work.Write(Number.From(Advance(sequence, record, work)), sequence.Writer, field, sequence.Loss);
                break;
            case ChangeItem change:
                field[Lookup(change, work.Read(change.Source, record)).Write(record, field, work)..].Fill(change.Blank);
                break;
            case DateItem date:
                date.Fill(record, field, work);
                break;
            case WidenedPackedYearItem year:
                year.Fill(record, field, work);
                break;
            case CurrentFileItem current:
                current.File.Suffix.CopyTo(field);
                break;
            default:
                throw new UnreachableException(item.GetType().Name);
        }

        return field.Length;
    }

    private static int WriteTail(TailItem item, ReadOnlySpan<byte> record, Span<byte> output)
    {
        var tail = record[Math.Min(item.Offset, record.Length)..];
        var field = output[..item.LengthFor(record.Length)];
        if (item.Transcoding is null)
        {
            tail.CopyTo(field);
        }
        else
        {
            item.Transcoding.Apply(tail, field);
        }

        return field.Length;
    }

    private static long Advance(SequenceItem sequence, ReadOnlySpan<byte> record, Workspace work)
    {
        var memory = work.Memories[sequence.Slot];
        var startsAgain = sequence.Restart is { } key ? memory.KeyChanges(work.Read(key, record)) : !memory.IsOpen;
        memory.IsOpen = true;
        memory.Count = startsAgain ? sequence.Start : memory.Count + sequence.Step;
        if (memory.Count >= SequenceItem.Modulus)
        {
            memory.Count -= SequenceItem.Modulus;
            work.Losses.Note(sequence.Loss);
        }

        return memory.Count;
    }

    private static Item Lookup(ChangeItem change, ReadOnlySpan<byte> value)
    {
        foreach (var (test, result) in change.Entries)
        {
            if (test.Matches(value))
            {
                return result;
            }
        }

        return change.NoMatch
            ?? throw new BadRecordException(
                MessageId.NoMatch,
                $"the field {change.Source} holds {DiagnosticFormatter.Hex(value)}, which CHANGE does not list.",
                "Add it to the list, or add NOMATCH.",
                change.Location
            );
    }
}
