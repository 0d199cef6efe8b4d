using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Reformatting;

/// <summary>JFY and SQZ on one field.</summary>
internal static class Justifying
{
    /// <returns>The bytes written.</returns>
    public static int Justify(this JustifyItem item, ReadOnlySpan<byte> text, Span<byte> output, LossCounter losses)
    {
        var (first, last) = (text.IndexOfAnyExcept(item.Blanks), text.LastIndexOfAnyExcept(item.Blanks));
        text = first < 0 ? [] : text[first..(last + 1)];
        var room = output[..item.Length];
        var isWhole = item.Put(item.ShiftsLeft ? item.Lead : item.Trail, ref room);
        isWhole &= item.Squeezes ? item.Squeeze(text, ref room) : item.Put(text, ref room);
        isWhole &= item.Put(item.ShiftsLeft ? item.Trail : item.Lead, ref room);
        if (!isWhole && item.Overrun is not null)
        {
            losses.Note(item.Overrun);
        }

        room.Fill(item.Blank);
        return item.IsVariable ? item.Length - room.Length : item.Length;
    }

    /// <summary>Scans in the direction of the shift, so an unclosed pair protects the rest of the field on that side.</summary>
    private static bool Squeeze(this JustifyItem item, ReadOnlySpan<byte> text, ref Span<byte> room)
    {
        var inPair = false;
        var afterGap = false;
        var isWhole = true;
        for (var i = 0; i < text.Length; i++)
        {
            var next = text.Slice(item.ShiftsLeft ? i : text.Length - 1 - i, 1);
            if (!inPair && item.Blanks.Contains(next[0]))
            {
                afterGap = true;
                continue;
            }

            isWhole &= item.Put(afterGap ? item.Mid : [], ref room);
            isWhole &= item.Put(next, ref room);
            inPair ^= next[0] == item.Quote;
            afterGap = false;
        }

        return isWhole;
    }

    /// <summary>Fills the room from the side that the field is shifted to.</summary>
    /// <returns>False if anything but blanks fell off.</returns>
    private static bool Put(this JustifyItem item, ReadOnlySpan<byte> bytes, ref Span<byte> room)
    {
        var count = Math.Min(bytes.Length, room.Length);
        (item.ShiftsLeft ? bytes[..count] : bytes[^count..]).CopyTo(item.ShiftsLeft ? room : room[^count..]);
        room = item.ShiftsLeft ? room[count..] : room[..^count];
        return count == bytes.Length || !(item.ShiftsLeft ? bytes[count..] : bytes[..^count]).ContainsAnyExcept(item.Blank);
    }
}
