using Sortix.Engine.Kernels.Items;
using Sortix.Engine.Reformatting;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Reformats;

/// <summary>FINDREP. A row in which nothing is found stays where it is. SHIFT=NO, and an overrun, are left to the plain path.</summary>
internal sealed unsafe class FindRepKernel : ActionKernel
{
    private const int NotEasy = -1;

    private readonly FindRepAction _action;
    private readonly ByteSet? _firstBytes;
    private readonly Pair[] _pairs;

    public FindRepKernel(FindRepAction action)
    {
        _action = action;
        var firstBytes = ByteSet.MembersOf(action.FirstBytes);
        _firstBytes = firstBytes.Length <= ByteSet.MostBytes ? new ByteSet(firstBytes) : null;
        _pairs = Array.ConvertAll(action.Pairs, pair => new Pair(
            new Scratch(pair.Find),
            pair.Find.Length,
            new Scratch(pair.Put),
            pair.Put.Length
        ));
    }

    public override void Apply(Worktable table, ReadOnlySpan<int> selected)
    {
        table.Reach(selected, _action.PaddedLength);
        table.Lengthen(selected, _action.PaddedLength);
        var (rows, room) = (table.Rows, table.RoomFor(_action.MaxLength));
        foreach (var row in selected)
        {
            var input = (byte*)rows.Starts[row];
            var length = rows.Lengths[row];
            var searched = Math.Min(_action.End, length);
            var first = Next(input, _action.Start, searched);
            if (first < searched || length > _action.MaxLength)
            {
                var output = table.Arena.Take(room);
                length = _action.Shifts ? Replace(input, length, first, searched, output) : NotEasy;
                length = length == NotEasy ? ReplacePlainly(rows, row, output) : length;
                table.Arena.GiveBack(room - table.RoomFor(length));
                table.Adopt(row, output, length);
            }
        }
    }

    /// <returns><paramref name="end"/> or more if no pair starts with any of the bytes.</returns>
    private int Next(byte* input, int from, int end)
    {
        if (_firstBytes is { } set)
        {
            return set.Next(input, from, end);
        }

        return from < end && new ReadOnlySpan<byte>(input + from, end - from).IndexOfAny(_action.FirstBytes) is >= 0 and var at
            ? from + at
            : end;
    }

    /// <returns>The length of the result.</returns>
    private int Replace(byte* input, int length, int at, int searched, byte* output)
    {
        var (copied, written, most) = (0, 0, _action.MaxLength);
        for (var left = _action.MostReplacements; at < searched && left > 0; at = Next(input, at, searched))
        {
            if (PairAt(input + at, searched - at) is not { } pair)
            {
                at++;
                continue;
            }

            if (written + at - copied + pair.PutLength > most)
            {
                return NotEasy;
            }

            Bytes.CopyOver(output + written, input + copied, at - copied);
            written += at - copied;
            Bytes.CopyOver(output + written, pair.Put.Start, pair.PutLength);
            written += pair.PutLength;
            copied = at += pair.FindLength;
            left--;
        }

        var kept = Math.Min(length - copied, most - written);
        Bytes.CopyOver(output + written, input + copied, kept);
        var lost = new ReadOnlySpan<byte>(input + copied + kept, length - copied - kept);
        return lost.IsEmpty || _action.Cuts || !lost.ContainsAnyExcept(_action.Blank) ? written + kept : NotEasy;
    }

    private Pair? PairAt(byte* at, int room)
    {
        foreach (var pair in _pairs)
        {
            if (pair.FindLength <= room && Bytes.AreEqual(at, pair.Find.Start, pair.FindLength))
            {
                return pair;
            }
        }

        return null;
    }

    private int ReplacePlainly(Rows rows, int row, byte* output)
    {
        try
        {
            return row < rows.FaultRow ? _action.Replace(rows[row], new Span<byte>(output, _action.MaxLength)) : _action.MaxLength;
        }
        catch (BadRecordException bad)
        {
            rows.NoteFault(row, bad);
            return _action.MaxLength;
        }
    }

    private sealed record Pair(Scratch Find, int FindLength, Scratch Put, int PutLength);
}
