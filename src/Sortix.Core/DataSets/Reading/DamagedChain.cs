using Sortix.DataSets.Records;

namespace Sortix.DataSets.Reading;

/// <summary>
/// Recognises a variable file with one bad descriptor word, which must not pass for a sound file of another kind: blocks for
/// records, or records for fixed ones or for text.
/// </summary>
internal static class DamagedChain
{
    /// <summary>Among many fixed records a shorter chain turns up by chance.</summary>
    private const int SureChain = 20;

    /// <returns>Where the file breaks, if it is plainly blocks all the same.</returns>
    /// <param name="isKnownVariable">Else the outer chain has to hold, since anything else is <see cref="OfRecords"/>'s to judge.</param>
    public static string? OfBlocks(InputFile file, bool isKnownVariable)
    {
        var head = file.Head;
        var offset = 0;
        var records = 0;
        var blocks = 0;
        for (int length; (length = LengthAt(head, offset)) > 0 && offset + length <= head.Length; offset += length)
        {
            var data = head.Slice(offset + Rdw.Size, length - Rdw.Size);
            var (count, end) = Follow(data);
            blocks += count > 0 && end == data.Length ? 1 : 0;
            records++;
        }

        var holds = offset == head.Length || (!file.IsHeadWhole && IsCutShort(head, offset));
        var areBlocks = offset > 0 && (holds || isKnownVariable) && (blocks * 2 >= records || StartsWithBlock(head));
        return areBlocks ? FrameChain.FaultOf(file, Prefix.Bdw) : null;
    }

    /// <returns>Where the file breaks, if it is plainly a chain of prefixes all the same.</returns>
    /// <param name="lrecl">The length that its records would have if they were fixed.</param>
    /// <param name="prefix">RDW, or the lengths of FILEDATA=RECORD.</param>
    public static string? OfRecords(InputFile file, int? lrecl, Prefix prefix = Prefix.Rdw)
    {
        var head = file.Head;
        if (head.IndexOf("\0\0"u8) < 0)
        {
            return null;
        }

        var enough = file.IsHeadWhole ? 3 : SureChain;
        var (before, end) = Follow(head, prefix);
        var onward = CountsOnward(head, file.IsHeadWhole, prefix);

        // The bad word is the one where the chain breaks, or the one that led there.
        var from = Math.Max(end - RecordLayout.MaxSpannedLength, Rdw.Size);
        var isChain = before >= SureChain;
        for (var next = from; !isChain && next <= Math.Min(end + RecordLayout.MaxSpannedLength, head.Length); next++)
        {
            var intact = Math.Min(end, next) + head.Length - next;

            // A fixed record may well have a field that holds its own length.
            var isField = before == 0 && lrecl is { } length && next % length != 0 && LengthAt(head, next, prefix) % length == 0;
            var count = onward[next] + (next >= end ? before : before - 1);
            isChain = onward[next] >= 0 && count >= enough && intact * 2 > head.Length && !isField;
        }

        return isChain ? FrameChain.FaultOf(file, prefix) : null;
    }

    /// <summary>Whether the first record holds more RDWs than chance would put there.</summary>
    private static bool StartsWithBlock(ReadOnlySpan<byte> head)
    {
        var data = head[Rdw.Size..LengthAt(head, 0)];
        var (count, end) = Follow(data);
        if (count >= 4 || (count >= 2 && end == data.Length))
        {
            return true;
        }

        // A file of one block has nothing else to show, so the RDWs after a bad one count too.
        var onward = Rdw.Size + data.Length == head.Length ? CountsOnward(data, isWhole: true) : null;
        return onward is not null && (onward.Max() >= 2 || count + onward.Skip(end).Max() >= 2);
    }

    /// <summary>The length that the word at <paramref name="offset"/> gives, or 0 if it is no descriptor.</summary>
    private static int LengthAt(ReadOnlySpan<byte> bytes, int offset, Prefix prefix = Prefix.Rdw) =>
        bytes[offset..] switch
        {
            [0, 0, < 0x80, _, ..] word when prefix == Prefix.Record && Rdw.Read(word[2..]) is > 0 and var data => Rdw.Size + data,
            [< 0x80, _, <= (byte)Segment.Middle, 0, ..] word when prefix == Prefix.Rdw && Rdw.Read(word) is >= Rdw.Size and var length =>
                length,
            _ => 0,
        };

    private static bool IsCutShort(ReadOnlySpan<byte> bytes, int offset, Prefix prefix = Prefix.Rdw) =>
        offset + Math.Max(Rdw.Size, LengthAt(bytes, offset, prefix)) > bytes.Length;

    /// <summary>How many whole records lead from the start, and where they end.</summary>
    private static (int Count, int End) Follow(ReadOnlySpan<byte> bytes, Prefix prefix = Prefix.Rdw)
    {
        var count = 0;
        var end = 0;
        for (int length; (length = LengthAt(bytes, end, prefix)) > 0 && end + length <= bytes.Length; end += length)
        {
            count++;
        }

        return (count, end);
    }

    /// <summary>For each offset, how many records lead from there to the end of the bytes; -1 where the chain breaks.</summary>
    private static int[] CountsOnward(ReadOnlySpan<byte> bytes, bool isWhole, Prefix prefix = Prefix.Rdw)
    {
        var counts = new int[bytes.Length + 1];
        for (var offset = bytes.Length - 1; offset >= 0; offset--)
        {
            var length = LengthAt(bytes, offset, prefix);
            if (IsCutShort(bytes, offset, prefix))
            {
                counts[offset] = isWhole ? -1 : 0;
            }
            else
            {
                counts[offset] = length > 0 && counts[offset + length] >= 0 ? counts[offset + length] + 1 : -1;
            }
        }

        return counts;
    }
}
