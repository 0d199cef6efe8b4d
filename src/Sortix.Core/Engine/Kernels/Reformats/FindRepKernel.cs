using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sortix.DataSets.Records;
using Sortix.Engine.Kernels.Items;
using Sortix.Engine.Reformatting;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Reformats;

/// <summary>FINDREP. A row in which nothing is found stays where it is. SHIFT=NO, and an overrun, are left to the plain path.</summary>
internal sealed unsafe class FindRepKernel(FindRepAction action) : ActionKernel
{
    private const int NotEasy = -1;

    /// <summary>With more pairs, it is quicker to look for their first bytes as a set.</summary>
    private const int MostScreened = 8;

    private readonly Pair[] _pairs = Array.ConvertAll(action.Pairs, pair => new Pair(pair.Find, pair.Put));

    public override void Apply(Worktable table, ReadOnlySpan<int> selected)
    {
        table.Reach(selected, action.PaddedLength);
        table.Lengthen(selected, action.PaddedLength);
        var rows = table.Rows;
        var room = table.RoomFor(action.MaxLength);
        foreach (var row in selected)
        {
            var input = (byte*)rows.Starts[row];
            var length = rows.Lengths[row];
            var searched = Math.Min(action.End, length);
            var first = Next(input, action.Start, searched);
            if (first < searched || length > action.MaxLength)
            {
                var output = table.Arena.Take(room);
                length = action.Shifts ? Replace(input, length, first, searched, output) : NotEasy;
                length = length == NotEasy ? ReplacePlainly(rows, row, output) : length;
                table.Arena.GiveBack(room - table.RoomFor(length));
                table.Adopt(row, output, length);
            }
        }
    }

    /// <returns>The next place at which a pair may match; <paramref name="end"/> or more if there is none.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Next(byte* input, int from, int end)
    {
        if (_pairs.Length > MostScreened)
        {
            return NextFirstByte(input, from, end);
        }

        for (; from < end; from += 16)
        {
            var bytes = Vector128.Load(input + from);
            var likely = Vector128<byte>.Zero;
            foreach (var pair in _pairs)
            {
                likely |=
                    Vector128.Equals(bytes, pair.First) & Vector128.Equals(Vector128.Load(input + from + pair.LaterOffset), pair.Later);
            }

            if (likely.ExtractMostSignificantBits() is not 0 and var places)
            {
                return from + BitOperations.TrailingZeroCount(places);
            }
        }

        return from;
    }

    private int NextFirstByte(byte* input, int from, int end) =>
        from < end && new ReadOnlySpan<byte>(input + from, end - from).IndexOfAny(action.FirstBytes) is >= 0 and var at ? from + at : end;

    /// <returns>The length of the result.</returns>
    private int Replace(byte* input, int length, int at, int searched, byte* output)
    {
        var copied = 0;
        var written = 0;
        var most = action.MaxLength;
        for (var left = action.MostReplacements; at < searched && left > 0; at = Next(input, at, searched))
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

            Overrun.Copy(output + written, input + copied, at - copied);
            written += at - copied;
            Overrun.Copy(output + written, pair.Put.Start, pair.PutLength);
            written += pair.PutLength;
            copied = at += pair.FindLength;
            left--;
        }

        var kept = Math.Min(length - copied, most - written);
        Overrun.Copy(output + written, input + copied, kept);
        var lost = new ReadOnlySpan<byte>(input + copied + kept, length - copied - kept);
        return lost.IsEmpty || action.Cuts || !lost.ContainsAnyExcept(action.Blank) ? written + kept : NotEasy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
            return row < rows.FaultRow ? action.Replace(rows[row], new Span<byte>(output, action.MaxLength)) : action.MaxLength;
        }
        catch (BadRecordException bad)
        {
            rows.NoteFault(row, bad);
            return action.MaxLength;
        }
    }

    /// <summary>Two bytes of the text to find, some way apart, rule out nearly every place.</summary>
    private sealed class Pair(byte[] find, byte[] put)
    {
        private const int MostOffset = 15;

        public Scratch Find { get; } = new(find);

        public int FindLength { get; } = find.Length;

        public Scratch Put { get; } = new(put);

        public int PutLength { get; } = put.Length;

        public Vector128<byte> First { get; } = Vector128.Create(find[0]);

        public int LaterOffset { get; } = Math.Min(find.Length - 1, MostOffset);

        public Vector128<byte> Later { get; } = Vector128.Create(find[Math.Min(find.Length - 1, MostOffset)]);
    }
}
