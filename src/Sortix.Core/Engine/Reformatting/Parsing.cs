using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Reformatting;

/// <summary>PARSE on one record.</summary>
internal static class Parsing
{
    public static void Apply(this ParseAction action, Workspace work)
    {
        var record = work.Record.Reach(action.PaddedLength);
        int? pointer = action.DataOffset;
        foreach (var field in action.Fields)
        {
            // Once a delimiter is not found, all later fields are blank.
            var value = pointer is { } at
                ? Cut(field, record, Math.Max(action.DataOffset, (field.MoveTo ?? at) + field.MoveBy), out pointer)
                : [];
            var target = field.Target.In(work.Parsed);
            value = value[..Math.Min(value.Length, target.Length)];
            value.CopyTo(target);
            target[value.Length..].Fill(action.Blank);
        }
    }

    private static ReadOnlySpan<byte> Cut(ParsedField field, ReadOnlySpan<byte> record, int start, out int? pointer)
    {
        pointer = null;
        var searchFrom = start;
        if (field.Starts.Length > 0)
        {
            if (Find(field.Starts, field.Quote, record, start) is not var (opener, at))
            {
                return [];
            }

            searchFrom = at + opener.LengthAt(record[at..]);
            start = opener.IsKept ? at : searchFrom;
        }

        if (field.Ends.Length == 0)
        {
            pointer = field.Length > 0 ? start + field.Length : searchFrom;
        }
        else if (Find(field.Ends, field.Quote, record, searchFrom) is var (closer, at))
        {
            pointer = at + closer.LengthAt(record[at..]);
            return record[start..(closer.IsKept ? pointer.Value : at)];
        }

        return record[Math.Min(start, record.Length)..];
    }

    /// <summary>The nearest of the delimiters, outside quotes.</summary>
    public static (Delimiter Delimiter, int At)? Find(Delimiter[] delimiters, byte? quote, ReadOnlySpan<byte> record, int from)
    {
        while (from < record.Length)
        {
            var rest = record[from..];
            Delimiter? nearest = null;
            var distance = int.MaxValue;
            foreach (var delimiter in delimiters)
            {
                if (delimiter.IndexIn(rest) is >= 0 and var at && at < distance)
                {
                    nearest = delimiter;
                    distance = at;
                }
            }

            if (nearest is null || quote is not { } mark || rest[..distance].IndexOf(mark) is not (>= 0 and var opening))
            {
                return nearest is null ? null : (nearest, from + distance);
            }

            from = rest[(opening + 1)..].IndexOf(mark) is >= 0 and var inside ? from + opening + inside + 2 : record.Length;
        }

        return null;
    }

    private static int IndexIn(this Delimiter delimiter, ReadOnlySpan<byte> bytes) =>
        delimiter.Text is { } text ? bytes.IndexOf(text) : bytes.IndexOfAny(delimiter.Set!);

    public static int LengthAt(this Delimiter delimiter, ReadOnlySpan<byte> match) =>
        delimiter switch
        {
            { Text: { } text } => text.Length,
            { IsMarker: true } => 0,
            { IsRun: false } => 1,
            _ => match.IndexOfAnyExcept(delimiter.Set!) is >= 0 and var length ? length : match.Length,
        };
}
