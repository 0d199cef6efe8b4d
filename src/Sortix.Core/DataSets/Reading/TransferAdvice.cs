using System.Buffers.Binary;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Records;

namespace Sortix.DataSets.Reading;

/// <summary>What a file is that cannot be read as it was described, and the way out. It names no way that would give garbage.</summary>
internal static class TransferAdvice
{
    public const string LostRdws =
        "If the records vary in length and the transfer dropped their RDWs, the boundaries are lost: transfer the file again in binary "
        + "with them (FTP: quote site rdw). If each record shows its own length or type, RECLEN reads it.";

    private const string RdwsInText =
        "It has both RDWs and line ends, so it was sent in text mode, which spoils packed and binary fields. Transfer it again: in binary "
        + "with its RDWs (FTP: binary, quote site rdw), or as text without them (quote site nordw).";

    /// <returns>Null if nothing is plain.</returns>
    /// <param name="tried">The prefix whose chain broke.</param>
    public static string? For(InputFile file, Prefix? tried = null) =>
        NotRecords(file)
        ?? OtherPrefix(file, tried)
        ?? (StartsLinesWithRdws(file.Head) ? RdwsInText : null)
        ?? BrokenRecordMode(file, tried);

    /// <summary>For a file that no attributes would make records of.</summary>
    public static string? NotRecords(InputFile file) => Container(file.Head) ?? SentAsText(file);

    /// <summary>Binary numbers can pass for TERSE's header, so such a file must also be whole records of TERSE's length.</summary>
    public static bool IsSurelyNotRecords(InputFile file)
    {
        const int TersedLrecl = 1024;
        return NotRecords(file) is not null && (!IsTersed(file.Head) || file.Length % TersedLrecl == 0);
    }

    /// <summary>For a file that holds data sets, or is compressed, and is not records.</summary>
    public static string? Container(ReadOnlySpan<byte> head) =>
        head switch
        {
            _ when IsXmit(head) => "It is a TSO XMIT file: unpack it with sortix receive FILE --catalog DIR.",
            _ when IsTersed(head) =>
                "It is packed by TERSE: unpack it with AMATERSE on z/OS, or here with the Open Mainframe Project's tersedecompress.",
            _ when IsTapeImage(head) => "It is an AWS or HET tape image: take the data set out first, as Hercules's hetget does.",
            [(byte)'P', (byte)'K', 3, 4, _, 0, ..] => "It is a zip archive: unzip it first.",
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, 0x26, 0x53, 0x59, ..] =>
                "It is compressed by bzip2: expand it with bzip2 -d.",
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0, ..] => "It is compressed by xz: expand it with xz -d.",
            _ when Compressions.AnnouncedBy(head) is not Compression.None and var found =>
                $"It is compressed by {found.Tool()}: expand it first, or give its DD {found.Key()}.",
            _ => null,
        };

    /// <summary>Whether the first segment is the control record INMR01.</summary>
    public static bool IsXmit(ReadOnlySpan<byte> head) => head is [>= 8, 0xE0 or 0xA0, 0xC9, 0xD5, 0xD4, 0xD9, 0xF0, 0xF1, ..];

    /// <summary>For an unbroken chain of RDWs with a line end after each record.</summary>
    private static string? SentAsText(InputFile file)
    {
        var rest = file.Head.Length;
        var count = 0;
        while (file.Head[^rest..] is [_, _, 0, 0, ..] record && Rdw.Read(record) is >= Rdw.Size and var length && length < rest)
        {
            var lineEnd = record[length..].StartsWith("\r\n"u8) ? 2 : 1;
            if (record[length + lineEnd - 1] != '\n')
            {
                return null;
            }

            rest -= length + lineEnd;
            count++;
        }

        var reachesEnd = file.IsHeadWhole ? rest == 0 : rest <= RecordLayout.MaxSpannedLength;
        return count > 0 && reachesEnd ? RdwsInText : null;
    }

    /// <summary>The same where the transfer has changed the lengths, by translating them or by dropping trailing blanks.</summary>
    private static bool StartsLinesWithRdws(ReadOnlySpan<byte> head)
    {
        var lines = 0;
        while (head is [_, _, 0, 0, .. var rest] && rest.IndexOf((byte)'\n') is >= 0 and var end)
        {
            head = rest[(end + 1)..];
            lines++;
        }

        return lines >= 20 || (lines >= 2 && head.IsEmpty);
    }

    private static string? BrokenRecordMode(InputFile file, Prefix? tried) =>
        tried != Prefix.Record && DamagedChain.OfRecords(file, lrecl: null, Prefix.Record) is { } fault
            ? $"It looks like FILEDATA=RECORD, but {fault} It may be cut short or damaged: transfer it again. "
                + "If its records have no prefixes, give their LRECL."
            : null;

    private static string? OtherPrefix(InputFile file, Prefix? tried)
    {
        // Any two bytes of ASCII are a length, and a few such lengths cross the head of a long file.
        var leastOfTwoBytes = file.IsHeadWhole ? 2 : 64;
        foreach (var prefix in new[] { Prefix.MF, Prefix.Bdw }.Union(Enum.GetValues<Prefix>()))
        {
            var least = Framing.ForWriting(prefix, int.MaxValue).Size > 2 ? 1 : leastOfTwoBytes;
            if (
                prefix != tried
                && prefix != Prefix.None
                && FrameChain.Walk(file.Head, prefix, file.IsHeadWhole) is { IsMostlyData: true } chain
                && chain.Count >= least
            )
            {
                return $"The lengths {(prefix.IsLittleEndian() ? "are little-endian, and " : "")}fit {prefix.Key()}: give the DD "
                    + (prefix == Prefix.Record ? "that, and the data set's RECFM." : "RECFM=VB and that.");
            }
        }

        return null;
    }

    /// <summary>A workstation's header has a mark. The host's has a method, F or V, and the LRECL in either of two places.</summary>
    private static bool IsTersed(ReadOnlySpan<byte> head)
    {
        const int FromMvs = 4;
        if (head is not [2 or 5 or 7, 0 or 1, _, _, var flags, _, _, _, 0, _, _, _, _, ..])
        {
            return head is [1 or 7, 0x89, 0x69, 0xA5, ..];
        }

        var (brief, full) = (Rdw.Read(head[2..]), BinaryPrimitives.ReadInt32BigEndian(head[8..]));
        var hasLength = brief + full > 0 && (brief == full || brief == 0 || full == 0);
        return hasLength && ((flags & FromMvs) != 0 || head[4..8] is [0, 0, 0, 0]);
    }

    /// <summary>Each block has its own length and that of the one before, and the first starts a record.</summary>
    private static bool IsTapeImage(ReadOnlySpan<byte> head) =>
        head is [_, _, 0, 0, (>= 0xA0 and <= 0xA2) or (>= 0x80 and <= 0x82), 0, .. var rest]
        && BinaryPrimitives.ReadUInt16LittleEndian(head) is > 0 and var length
        && (rest.Length == length || (rest.Length >= length + 6 && rest[(length + 2)..].StartsWith(head[..2])));
}
