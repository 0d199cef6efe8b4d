using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sortix.DataSets.Records;
using Sortix.Engine.Kernels.Items;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Reformats;

/// <summary>
/// PARSE, a definition at a time for all the rows. Within a row each search waits for the one before, but those of different rows
/// overlap in the processor.
/// </summary>
internal sealed unsafe class ParseKernel(ParseAction action) : ActionKernel
{
    /// <summary>The pointer of a row in which a delimiter was not found. All its later fields are blank.</summary>
    private const int Lost = (1 << 30) - 1;

    private readonly Definition[] _fields = Array.ConvertAll(action.Fields, field => new Definition(field));

    [SkipLocalsInit]
    public override void Apply(Worktable table, ReadOnlySpan<int> selected)
    {
        table.Reach(selected, action.PaddedLength);
        Span<Cursor> room = stackalloc Cursor[Rows.Block];
        Span<int> left = stackalloc int[Rows.Block];
        for (var rows = table.Rows; !selected.IsEmpty; selected = selected[Math.Min(Rows.Block, selected.Length)..])
        {
            var cursors = room[..Math.Min(Rows.Block, selected.Length)];
            for (var i = 0; i < cursors.Length; i++)
            {
                var row = selected[i];
                var length = Bytes.Max(rows.Lengths[row], action.PaddedLength);
                cursors[i] = new((byte*)rows.Starts[row], (byte*)rows.Parsed[row], length) { Pointer = action.DataOffset };
            }

            foreach (var field in _fields)
            {
                foreach (var place in field.IsNextColumn ? left[..CutColumn(field, cursors, left)] : rows.All[..cursors.Length])
                {
                    Cut(field, ref cursors[place]);
                }

                Store(field.Plan.Target.Offset, field.Plan.Target.Length, cursors, Vector128.Create(action.Blank));
            }
        }
    }

    /// <summary>The usual field: from the pointer up to one of two bytes, which is near.</summary>
    /// <param name="left">Gets the rows in which it is not, or where a quote comes first.</param>
    private static int CutColumn(Definition field, Span<Cursor> cursors, Span<int> left)
    {
        const int Near = 32;
        var first = Vector128.Create(field.Ends.Stops[0]);
        var second = Vector128.Create(field.Ends.Stops[^1]);
        var quote = field.Ends.Quote;
        var count = 0;
        for (var i = 0; i < cursors.Length; i++)
        {
            ref var cursor = ref cursors[i];
            var start = Bytes.Min(cursor.Pointer, cursor.Length);
            var (near, far) = (Vector128.Load(cursor.Record + start), Vector128.Load(cursor.Record + start + 16));
            var found = Bytes.Where(near, first, second) | (Bytes.Where(far, first, second) << 16);
            var distance = BitOperations.TrailingZeroCount(found | (1UL << Near));
            var end = Bytes.Min(start + distance, cursor.Length);
            var isFound = end < cursor.Length;
            if (isFound & ((distance == Near) | (cursor.Record[end] == quote)))
            {
                left[count++] = i;
                continue;
            }

            cursor.Start = start;
            cursor.End = end;
            cursor.Pointer = (end + 1) | (Lost & (Bytes.Bit(isFound) - 1));
        }

        return count;
    }

    /// <summary>What it spoils past the field's end is a field that is parsed later, or spare.</summary>
    private static void Store(int offset, int size, ReadOnlySpan<Cursor> cursors, Vector128<byte> blanks)
    {
        if (size == 0)
        {
            return;
        }

        foreach (ref readonly var cursor in cursors)
        {
            var length = Bytes.Min(cursor.End - cursor.Start, size);
            Overrun.Copy(cursor.Parsed + offset, cursor.Record + cursor.Start, length);
            Overrun.Fill(cursor.Parsed + offset + length, blanks, size - length);
        }
    }

    private void Cut(Definition field, ref Cursor cursor)
    {
        var start = cursor.Length;
        var end = cursor.Length;
        var pointer = cursor.Pointer;
        if (pointer != Lost)
        {
            start = pointer = Math.Max(action.DataOffset, (field.Plan.MoveTo ?? pointer) + field.Plan.MoveBy);
            if (field.Plan.Starts.Length > 0)
            {
                var (before, after, isKept) = field.Starts.Find(cursor.Record, start, cursor.Length);
                start = isKept ? before : after;
                pointer = before < cursor.Length ? after : Lost;
            }

            if (pointer != Lost && field.Plan.Ends.Length > 0)
            {
                var (before, after, isKept) = field.Ends.Find(cursor.Record, pointer, cursor.Length);
                end = isKept ? after : before;
                pointer = before < cursor.Length ? after : Lost;
            }
            else if (pointer != Lost && field.Plan.Length > 0)
            {
                pointer = start + field.Plan.Length;
            }
        }

        cursor.Start = Math.Min(start, cursor.Length);
        cursor.End = end;
        cursor.Pointer = pointer;
    }

    /// <summary>One row's way through the definitions.</summary>
    private struct Cursor(byte* record, byte* parsed, int length)
    {
        public readonly byte* Record = record;
        public readonly byte* Parsed = parsed;
        public readonly int Length = length;
        public int Pointer;

        // The value of the definition in hand.
        public int Start;
        public int End;
    }

    private sealed class Definition(ParsedField field)
    {
        public ParsedField Plan { get; } = field;

        public DelimiterFinder Starts { get; } = new(field.Starts, field.Quote);

        public DelimiterFinder Ends { get; } = new(field.Ends, field.Quote);

        public bool IsNextColumn =>
            Plan is { Starts: [], MoveTo: null, MoveBy: 0, Ends: [{ IsKept: false, IsRun: false }, ..] } && Ends.Stops.Length is 1 or 2;
    }
}
