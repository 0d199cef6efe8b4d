using System.Buffers;
using Sortix.Messages;

namespace Sortix.Engine.Reformatting.Items;

/// <summary>
/// JFY, which drops a field's outer blanks, and SQZ, which drops the inner ones too. What does not fit is lost at the far end.
/// </summary>
/// <param name="blanks">The blank, and the bytes of PREBLANK.</param>
internal sealed class JustifyItem(Source source, int length, bool squeezes, bool shiftsLeft, SearchValues<byte> blanks, byte blank)
    : Item(length)
{
    public byte[] Lead { get; init; } = [];

    public byte[] Trail { get; init; } = [];

    public byte[] Mid { get; init; } = [];

    /// <summary>PAIR: blanks between two of these stay.</summary>
    public byte? Quote { get; init; }

    /// <summary>SyncSort's VL: the result has no padding, and the items after it move up.</summary>
    public bool IsVariable { get; init; }

    /// <summary>Null where the deck asks for less room than the field has, and so for the cut.</summary>
    public Loss? Overrun { get; init; }

    public override int Write(ReadOnlySpan<byte> record, Span<byte> output, Workspace work)
    {
        var text = source.Of(record, work);
        var (first, last) = (text.IndexOfAnyExcept(blanks), text.LastIndexOfAnyExcept(blanks));
        text = first < 0 ? [] : text[first..(last + 1)];
        var room = output[..Length];
        var isWhole = Put(shiftsLeft ? Lead : Trail, ref room);
        isWhole &= squeezes ? Squeeze(text, ref room) : Put(text, ref room);
        isWhole &= Put(shiftsLeft ? Trail : Lead, ref room);
        if (!isWhole && Overrun is not null)
        {
            work.Losses.Note(Overrun);
        }

        room.Fill(blank);
        return IsVariable ? Length - room.Length : Length;
    }

    /// <summary>Scans in the direction of the shift, so an unclosed pair protects the rest of the field on that side.</summary>
    private bool Squeeze(ReadOnlySpan<byte> text, ref Span<byte> room)
    {
        var (inPair, afterGap) = (false, false);
        var isWhole = true;
        for (var i = 0; i < text.Length; i++)
        {
            var next = text.Slice(shiftsLeft ? i : text.Length - 1 - i, 1);
            if (!inPair && blanks.Contains(next[0]))
            {
                afterGap = true;
                continue;
            }

            isWhole &= Put(afterGap ? Mid : [], ref room);
            isWhole &= Put(next, ref room);
            (inPair, afterGap) = (inPair ^ (next[0] == Quote), false);
        }

        return isWhole;
    }

    /// <summary>Fills the room from the side that the field is shifted to.</summary>
    /// <returns>False if anything but blanks fell off.</returns>
    private bool Put(ReadOnlySpan<byte> bytes, ref Span<byte> room)
    {
        var count = Math.Min(bytes.Length, room.Length);
        (shiftsLeft ? bytes[..count] : bytes[^count..]).CopyTo(shiftsLeft ? room : room[^count..]);
        room = shiftsLeft ? room[count..] : room[..^count];
        return count == bytes.Length || !(shiftsLeft ? bytes[count..] : bytes[..^count]).ContainsAnyExcept(blank);
    }
}
