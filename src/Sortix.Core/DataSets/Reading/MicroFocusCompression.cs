using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.DataSets.Reading;

/// <summary>The run-length encoding that Micro Focus documents for its routine CBLDC001, and for CBLDC101, which is the same.</summary>
internal static class MicroFocusCompression
{
    private const int RoutineOffset = 41;

    /// <summary>The number of the routine that a file's header names; 0 for none.</summary>
    public static int RoutineOf(ReadOnlySpan<byte> head) => Framing.MicroFocusMaximum(head) is null ? 0 : head[RoutineOffset];

    public static bool CanExpand(int routine) => routine is 1 or 101;

    public static string NameOf(int routine) => $"{(routine < 128 ? "CBLDC" : "USRDC")}{routine:000}";

    public static void RequireKnown(string ddName, InputFile file)
    {
        if (RoutineOf(file.Head) is not 0 and var routine && !CanExpand(routine))
        {
            throw new JobFailedException(
                MessageId.UnknownCompression,
                $"{ddName}: {file.Name} is a Micro Focus file compressed with {NameOf(routine)}, and only CBLDC001 can be read.",
                "Have Micro Focus write it again with NODATACOMPRESS."
            );
        }
    }

    /// <summary>Replaces the content of <paramref name="record"/>.</summary>
    /// <returns>False if the last code lacks its character.</returns>
    public static bool TryExpand(ReadOnlySpan<byte> packed, ByteBuffer record)
    {
        record.Clear();
        for (var i = 0; i < packed.Length; i++)
        {
            // The top three bits of a code say what is repeated, and the other five how often.
            var code = packed[i];
            var takesNext = code is < 0x20 or >= 0xE0;
            if (takesNext && ++i == packed.Length)
            {
                return false;
            }

            var value = code switch
            {
                >= 0x80 and < 0xA0 => (byte)' ',
                >= 0xA0 and < 0xC0 => (byte)0,
                >= 0xC0 and < 0xE0 => (byte)'0',
                _ => packed[i],
            };
            record.Extend(code is >= 0x20 and < 0x80 ? 1 : (code & 0x1F) + 1).Fill(value);
        }

        return true;
    }
}
