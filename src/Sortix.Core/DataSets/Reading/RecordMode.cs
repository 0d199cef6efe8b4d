using System.Buffers.Binary;
using Sortix.DataSets.Records;

namespace Sortix.DataSets.Reading;

/// <summary>Recognises FILEDATA=RECORD, and whether its records are fixed, which the file does not say.</summary>
internal static class RecordMode
{
    public static bool IsPlain(InputFile file, DataSetAttributes stated)
    {
        // Fixed records of four bytes or fewer could all be prefixes.
        if (stated.Lrecl <= Rdw.Size)
        {
            return false;
        }

        var common = CommonLength(file, stated.Lrecl);
        if (common is not null && common == stated.Lrecl)
        {
            return true;
        }

        if (file.Head is not [0, 0, < 0x80, _, ..])
        {
            return false;
        }

        if (FrameChain.Walk(file.Head, Prefix.Record, file.IsHeadWhole) is not { IsMostlyData: true } chain)
        {
            return common is not null && stated.Lrecl is null;
        }

        // Fixed records may start with a length of their own. Records that keep in step with the LRECL are taken for those.
        return stated is not { Lrecl: { } lrecl, Recfm: not { IsVariable: true } }
            || (chain.Count > 1 && chain.Exists(data => (data.Length + Rdw.Size) % lrecl != 0 && lrecl % (data.Length + Rdw.Size) != 0));
    }

    /// <summary>The length of the records if they are fixed: all of them have it, and no other LRECL is stated.</summary>
    public static int? FixedLength(InputFile file, int? lrecl)
    {
        var length = CommonLength(file, lrecl);
        var isVaried = FrameChain.Walk(file.Head, Prefix.Record, file.IsHeadWhole)?.Exists(data => data.Length != length) == true;
        return isVaried || (lrecl ?? length) != length ? null : length;
    }

    /// <summary>The length that most prefixes give if they lie evenly, so that a damaged one does not hide the rest.</summary>
    private static int? CommonLength(InputFile file, int? lrecl)
    {
        var head = file.Head;
        var first = head.Length > Rdw.Size ? BinaryPrimitives.ReadInt32BigEndian(head) : 0;
        foreach (var length in (ReadOnlySpan<int>)[lrecl ?? 0, first])
        {
            if (length is < 1 or > RecordLayout.MaxFixedLength)
            {
                continue;
            }

            var places = 0;
            var found = 0;
            for (var offset = 0; offset + Rdw.Size <= head.Length; offset += Rdw.Size + length)
            {
                places++;
                found += BinaryPrimitives.ReadInt32BigEndian(head[offset..]) == length ? 1 : 0;
            }

            if (found * 2 > places && (found > 1 || head.Length == Rdw.Size + length))
            {
                return length;
            }
        }

        return null;
    }
}
