using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Reformatting;

/// <summary>FINDREP on one record.</summary>
internal static class FindRep
{
    public static void Apply(this FindRepAction action, Workspace work)
    {
        work.Record.Resize(Math.Max(work.Record.Length, action.PaddedLength));
        work.Swap(action.Replace(work.Record.Span, work.Spare.Room(action.MaxLength)));
    }

    /// <returns>The length of the result.</returns>
    public static int Replace(this FindRepAction action, ReadOnlySpan<byte> input, Span<byte> output)
    {
        var copied = 0;
        var length = 0;
        var searched = Math.Min(action.End, input.Length);
        var at = action.Start;
        var done = 0;
        while (at < searched && done < action.MostReplacements && input[at..searched].IndexOfAny(action.FirstBytes) is >= 0 and var skipped)
        {
            at += skipped;
            if (action.MatchAt(input[at..searched]) is not var (find, put))
            {
                at++;
                continue;
            }

            action.Append(input[copied..at], output, ref length);
            action.Append(put, output, ref length);
            copied = Math.Min(input.Length, at + (action.Shifts ? find : put).Length);
            at = Math.Max(copied, at + find.Length);
            done++;
        }

        action.Append(input[copied..], output, ref length);
        return length;
    }

    private static (byte[] Find, byte[] Put)? MatchAt(this FindRepAction action, ReadOnlySpan<byte> rest)
    {
        foreach (var pair in action.Pairs)
        {
            if (rest.StartsWith(pair.Find))
            {
                return pair;
            }
        }

        return null;
    }

    /// <summary>Blanks may always fall off the end.</summary>
    private static void Append(this FindRepAction action, ReadOnlySpan<byte> bytes, Span<byte> output, ref int length)
    {
        var fitting = Math.Min(bytes.Length, output.Length - length);
        if (!action.Cuts && bytes[fitting..].ContainsAnyExcept(action.Blank))
        {
            throw new BadRecordException(
                MessageId.FindRepOverrun,
                $"FINDREP pushes data past byte {action.MaxLength}.",
                "Give a larger MAXLEN, or OVERRUN=TRUNC to let it be cut.",
                action.Location
            );
        }

        bytes[..fitting].CopyTo(output[length..]);
        length += fitting;
    }
}
