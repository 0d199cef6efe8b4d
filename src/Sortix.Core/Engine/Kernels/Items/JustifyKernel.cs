using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Items;

/// <summary>
/// JFY and SQZ. It finds the runs of text from a bit for each byte, and copies each run whole. A result that does not fit, and a
/// quote that is not closed, are left to the plain path.
/// </summary>
internal sealed unsafe class JustifyKernel : ItemKernel
{
    private const int Window = 48;

    private readonly JustifyItem _item;
    private readonly int _offset;
    private readonly ByteSet[] _blanks;
    private readonly Scratch _lead;
    private readonly Scratch _mid;
    private readonly Scratch _trail;

    /// <summary>A field's length of blanks, and then room for the longest result.</summary>
    private readonly Scratch _room;

    private JustifyKernel(JustifyItem item, int offset)
    {
        _item = item;
        _offset = offset;
        _blanks = [.. ByteSet.MembersOf(item.Blanks).Chunk(ByteSet.MostBytes).Select(bytes => new ByteSet(bytes))];
        _lead = new Scratch(item.Lead);
        _mid = new Scratch(item.Mid);
        _trail = new Scratch(item.Trail);
        _room = new Scratch((2 * item.Length) + item.Lead.Length + (item.Source.Length * (1 + item.Mid.Length)) + item.Trail.Length);
        _room.First(item.Length).Fill(item.Blank);
    }

    public static JustifyKernel? For(JustifyItem item, int offset) =>
        (item.IsVariable && !item.ShiftsLeft) || (item.Quote is { } quote && item.Blanks.Contains(quote)) ? null : new(item, offset);

    protected override void WriteBlock(Worktable table, ReadOnlySpan<int> selected)
    {
        var (bases, targets, size, blank) = (table.Rows.BasesOf(_item.Source), table.Targets, _item.Length, Vector128.Create(_item.Blank));
        var result = _room.Start + size;
        Bytes.CopyOver(result, _lead.Start, _item.Lead.Length);
        var text = result + _item.Lead.Length;
        foreach (var row in selected)
        {
            var field = (byte*)bases[row] + _item.Source.Range.Offset;
            var end = _item.Squeezes ? Squeeze(field, text) : Trim(field, text);
            var length = (int)(end - result) + _item.Trail.Length;
            if (end == null || length > size)
            {
                table.WritePlainly(_item, row, _offset);
                continue;
            }

            Bytes.Copy(end, _trail.Start, _item.Trail.Length);
            if (_item.ShiftsLeft)
            {
                Bytes.FillOver(result + length, blank, size - length);
            }

            Bytes.Copy((byte*)targets[row] + _offset, _item.ShiftsLeft ? result : result + length - size, size);
            targets[row] -= _item.IsVariable ? size - length : 0;
        }
    }

    /// <summary>Each bit says whether an odd number of the bits up to it are on.</summary>
    private static ulong RunningParity(ulong bits)
    {
        bits ^= bits << 1;
        bits ^= bits << 2;
        bits ^= bits << 4;
        bits ^= bits << 8;
        bits ^= bits << 16;
        return bits ^ (bits << 32);
    }

    /// <summary>A bit for each byte of a window that is in the set. It reads no vector that starts past <paramref name="count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Places(in ByteSet set, byte* at, int count) =>
        set.In(at) | (count > 16 ? (ulong)set.In(at + 16) << 16 : 0) | (count > 32 ? (ulong)set.In(at + 32) << 32 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong TextIn(byte* at, int count)
    {
        var text = Bytes.LowBits(count);
        foreach (ref var set in _blanks.AsSpan())
        {
            text &= ~Places(set, at, count);
        }

        return text;
    }

    /// <returns>The end of what was written.</returns>
    private byte* Trim(byte* field, byte* to)
    {
        var (first, end) = (int.MaxValue, 0);
        for (var at = 0; at < _item.Source.Length; at += Window)
        {
            if (TextIn(field + at, Math.Min(Window, _item.Source.Length - at)) is not 0 and var text)
            {
                first = Math.Min(first, at + BitOperations.TrailingZeroCount(text));
                end = at + 64 - BitOperations.LeadingZeroCount(text);
            }
        }

        first = Math.Min(first, end);
        Bytes.CopyOver(to, field + first, end - first);
        return to + end - first;
    }

    /// <returns>The end of what was written; null if a quote is left open.</returns>
    private byte* Squeeze(byte* field, byte* to)
    {
        var (length, midLength, quote) = (_item.Source.Length, _item.Mid.Length, new ByteSet([_item.Quote ?? 0]));
        var (lastEnd, inPair) = (-1, 0UL);
        var mid = _mid.Start;
        for (var at = 0; at < length; at += Window)
        {
            var count = Math.Min(Window, length - at);
            var kept = TextIn(field + at, count);
            if (_item.Quote is not null)
            {
                inPair ^= RunningParity(Places(quote, field + at, count) & Bytes.LowBits(count));
                kept |= inPair & Bytes.LowBits(count);
                inPair = (ulong)((long)inPair >> 63);
            }

            while (kept != 0)
            {
                // Adding the lowest bit clears the run and sets the bit after it.
                var carried = kept + (kept & (0 - kept));
                var (start, end) = (at + BitOperations.TrailingZeroCount(kept), at + BitOperations.TrailingZeroCount(carried));
                Bytes.CopyOver(to, mid, midLength);
                to += midLength & -Bytes.Bit(lastEnd >= 0 & lastEnd != start);
                Bytes.CopyOver(to, field + start, end - start);
                to += end - start;
                lastEnd = end;
                kept &= carried;
            }
        }

        return inPair == 0 ? to : null;
    }
}
