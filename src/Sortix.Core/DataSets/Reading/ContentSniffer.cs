using System.Buffers;
using System.Text.Unicode;
using Sortix.DataSets.Text;
using Sortix.Fields;

namespace Sortix.DataSets.Reading;

/// <summary>Says what a sample of bytes plainly is. In doubt the answer is no.</summary>
internal static class ContentSniffer
{
    /// <summary>Whether a file starts as lines of text. One odd line does not spoil that, nor do a few control bytes.</summary>
    public static bool IsText(ReadOnlySpan<byte> head)
    {
        if (TextEncoding.AnnouncedBy(head) is { } announced)
        {
            return !announced.IsUtf16 || IsUtf16Text(announced.Lenient.GetString(head));
        }

        return IsPlainText(head) || IsTextButForOneLine(head);
    }

    /// <summary>Whether runs of EBCDIC's blanks, capitals and digits make up much of some records, and ASCII's do not.</summary>
    public static bool HasEbcdicWords(ReadOnlySpan<byte> data)
    {
        var ebcdic = CountInRuns(data, IsEbcdicWord, leastRun: 3);
        return ebcdic > 0 && ebcdic * 10 >= data.Length * 3 && CountInRuns(data, IsAsciiWord, leastRun: 5) * 10 <= ebcdic;
    }

    /// <summary>Whether there are more of EBCDIC's blanks, capitals and digits than of ASCII's.</summary>
    public static bool IsEbcdicText(ReadOnlySpan<byte> bytes) =>
        Count(bytes, IsEbcdicWord) > Count(bytes, IsAsciiWord)
        && (!Utf8.IsValid(bytes) || bytes.Count(CharacterSet.EbcdicBlank) * 2 > bytes.Length);

    /// <summary>
    /// Whether the records of a binary file are ASCII. Packed and binary fields look like anything a byte at a time, so
    /// where there are such bytes only runs of letters, digits and blanks count.
    /// </summary>
    public static bool IsAsciiData(ReadOnlySpan<byte> data)
    {
        const int BytesForOneOdd = 16;
        if (data.CountAny(NotPrintable) <= (data.Length < BytesForOneOdd ? 0 : 1))
        {
            // EBCDIC's blank and punctuation are printable in ASCII too, as @ and the letters from K up.
            return data.Count(CharacterSet.EbcdicBlank) * 4 < data.Length
                && (data.ContainsAnyInRange((byte)' ', (byte)'?') || data.ContainsAnyInRange((byte)'A', (byte)'I'));
        }

        var ascii = CountInRuns(data, IsAsciiWord, leastRun: 5);
        return ascii * 10 >= data.Length * 3 && CountInRuns(data, IsEbcdicWord, leastRun: 3) * 10 <= ascii;
    }

    private static SearchValues<byte> NotPrintable =>
        field ??= SearchValues.Create([
            .. Enumerable.Range(0, 256).Where(value => value is (< ' ' or > '~') and not ('\n' or '\r')).Select(value => (byte)value),
        ]);

    private static bool IsUtf16Text(ReadOnlySpan<char> text) =>
        text.Count('\0') is var zeros && (zeros == 0 || (zeros <= 1 + (text.Length / 100) && text.ContainsAny('\r', '\n')));

    private static bool IsPlainText(ReadOnlySpan<byte> head)
    {
        const int LongSample = 4096;
        head = head.TrimEnd("\r\n"u8).TrimEnd((byte)0x1A);

        // A long sample may end in the middle of a character.
        var whole = head.LastIndexOfAnyInRange((byte)0, (byte)0x7F) is > LongSample and var last ? head[..last] : head;
        return head.CountAny(TextSurvey.BinaryBytes) * 100 <= head.Length
            && head.Count(CharacterSet.EbcdicBlank) * 2 <= head.Length
            && (
                Utf8.IsValid(whole)
                    ? !IsEbcdicText(head) || head.Contains((byte)'\n')
                    : Count(head, IsAsciiWord) > Count(head, IsEbcdicWord)
            );
    }

    /// <summary>Leaves out the first line that has a control byte, or else the first that is not UTF-8.</summary>
    private static bool IsTextButForOneLine(ReadOnlySpan<byte> head)
    {
        head = head.TrimEnd((byte)0x1A);
        var odd = head.IndexOfAny(TextSurvey.BinaryBytes) is >= 0 and var control ? control : LengthOfUtf8(head);
        var start = head[..odd].LastIndexOfAny("\r\n"u8) + 1;
        var end = head[odd..].IndexOfAny("\r\n"u8) is >= 0 and var length ? odd + length : head.Length;
        byte[] rest = [.. head[..start], .. head[end..]];
        if (rest.ContainsAny(TextSurvey.BinaryBytes) || end - start > 2 * Math.Max(rest.Length, 40))
        {
            return false;
        }

        var lines = 0;
        foreach (var line in rest.AsSpan().SplitAny("\r\n"u8))
        {
            lines += line.Start.Value < line.End.Value && line.End.Value < rest.Length ? 1 : 0;
        }

        var isOneSlip = head.CountAny(TextSurvey.BinaryBytes) <= 1 && head is [.., (byte)'\n'];
        return lines >= (isOneSlip ? 1 : 2) && IsPlainText(rest);
    }

    private static int LengthOfUtf8(ReadOnlySpan<byte> bytes)
    {
        Utf8.ToUtf16(bytes, new char[bytes.Length], out var valid, out _, replaceInvalidSequences: false);
        return valid;
    }

    private static bool IsAsciiWord(byte value) => value == ' ' || char.IsAsciiLetterOrDigit((char)value);

    private static bool IsEbcdicWord(byte value) => value == CharacterSet.EbcdicBlank || (value >= 0xC1 && (value & 0xF) <= 9);

    private static int Count(ReadOnlySpan<byte> bytes, Func<byte, bool> test) => CountInRuns(bytes, test, leastRun: 1);

    private static int CountInRuns(ReadOnlySpan<byte> bytes, Func<byte, bool> test, int leastRun)
    {
        var count = 0;
        var run = 0;
        foreach (var value in bytes)
        {
            run = test(value) ? run + 1 : 0;
            if (run >= leastRun)
            {
                count += run == leastRun ? leastRun : 1;
            }
        }

        return count;
    }
}
