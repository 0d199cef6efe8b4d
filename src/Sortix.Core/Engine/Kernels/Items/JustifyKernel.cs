using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sortix.DataSets.Records;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Items;

/// <summary>
/// JFY and SQZ, in three passes over a few rows: a bit for each byte that is kept, each run of those copied whole, and the result put
/// in place. A result that does not fit, and a quote that is not closed, are left to the plain path.
/// </summary>
internal sealed unsafe class JustifyKernel : ItemKernel
{
    /// <summary>The bytes that one word of bits stands for.</summary>
    private const int Window = 48;
    private const int RoomBytes = 16 * 1024;
    private const int Unclosed = 1 << 30;

    private readonly JustifyItem _item;
    private readonly int _offset;
    private readonly byte[] _blanks;
    private readonly Scratch _mid;
    private readonly Scratch _trail;
    private readonly int _windows;
    private readonly int _rowsAtOnce;
    private readonly ulong[] _kept;

    /// <summary>For each row, a field's length of blanks, the lead, and room for the longest result.</summary>
    private readonly Scratch _room;
    private readonly int _stride;

    private JustifyKernel(JustifyItem item, int offset)
    {
        _item = item;
        _offset = offset;
        _blanks = ByteSet.MembersOf(item.Blanks);
        _mid = new Scratch(item.Mid);
        _trail = new Scratch(item.Trail);
        _windows = (item.Source.Length + Window - 1) / Window;
        var longest = item.Lead.Length + item.Source.Length + ((item.Source.Length + 1) / 2 * item.Mid.Length) + item.Trail.Length;
        _stride = item.Length + Math.Max(item.Length, longest) + 64;
        _rowsAtOnce = Math.Clamp(RoomBytes / _stride, 1, Rows.Block);
        _kept = new ulong[_rowsAtOnce * _windows];
        _room = new Scratch(_rowsAtOnce * _stride);
        for (var row = 0; row < _rowsAtOnce; row++)
        {
            new Span<byte>(ResultOf(row) - item.Length, item.Length).Fill(item.Blank);
            item.Lead.CopyTo(new Span<byte>(ResultOf(row), item.Lead.Length));
        }
    }

    public static JustifyKernel? For(JustifyItem item, int offset) =>
        (item.IsVariable && !item.ShiftsLeft) || (item.Quote is { } quote && item.Blanks.Contains(quote)) ? null : new(item, offset);

    [SkipLocalsInit]
    protected override void WriteBlock(Worktable table, ReadOnlySpan<int> selected)
    {
        Span<nint> fields = stackalloc nint[_rowsAtOnce];
        Span<int> lengths = stackalloc int[_rowsAtOnce];
        var bases = table.Rows.BasesOf(_item.Source);
        for (; !selected.IsEmpty; selected = selected[Math.Min(_rowsAtOnce, selected.Length)..])
        {
            var count = Math.Min(_rowsAtOnce, selected.Length);
            for (var i = 0; i < count; i++)
            {
                fields[i] = bases[selected[i]] + _item.Source.Range.Offset;
            }

            FindText(fields[..count], lengths);
            for (var i = 0; i < count; i++)
            {
                var text = ResultOf(i) + _item.Lead.Length;
                var kept = _kept.AsSpan(i * _windows, _windows);
                var end = _item.Squeezes
                    ? Squeeze((byte*)fields[i], kept, text, _mid.Start, _item.Mid.Length)
                    : Trim((byte*)fields[i], kept, text);
                lengths[i] += (int)(end - ResultOf(i));
            }

            Place(table, selected[..count], lengths);
        }
    }

    /// <summary>Each bit says whether an odd number of the bits up to it are on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong RunningParity(ulong bits)
    {
        bits ^= bits << 1;
        bits ^= bits << 2;
        bits ^= bits << 4;
        bits ^= bits << 8;
        bits ^= bits << 16;
        return bits ^ (bits << 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong PlacesOf(Vector128<byte> wanted, byte* window) =>
        Bytes.Where(Vector128.Load(window), wanted)
        | (Bytes.Where(Vector128.Load(window + 16), wanted) << 16)
        | ((ulong)Bytes.Where(Vector128.Load(window + 32), wanted) << 32);

    /// <returns>The end of what was written.</returns>
    private static byte* Trim(byte* field, ReadOnlySpan<ulong> kept, byte* to)
    {
        var (first, end) = (-1, 0);
        for (var window = 0; window < kept.Length; window++)
        {
            if (kept[window] != 0)
            {
                first = first < 0 ? (window * Window) + BitOperations.TrailingZeroCount(kept[window]) : first;
                end = (window * Window) + 64 - BitOperations.LeadingZeroCount(kept[window]);
            }
        }

        first = Bytes.Max(first, 0);
        Overrun.Copy(to, field + first, end - first);
        return to + end - first;
    }

    /// <inheritdoc cref="Trim"/>
    private static byte* Squeeze(byte* field, ReadOnlySpan<ulong> kept, byte* to, byte* mid, int midLength)
    {
        byte* lastEnd = null;
        foreach (var bits in kept)
        {
            for (var runs = bits; runs != 0; )
            {
                // Adding the lowest bit clears the run and sets the bit after it.
                var carried = runs + (runs & (0 - runs));
                var start = field + BitOperations.TrailingZeroCount(runs);
                Overrun.Copy(to, mid, midLength);
                to += midLength & -Bytes.Bit(lastEnd != null & lastEnd != start);
                lastEnd = field + BitOperations.TrailingZeroCount(carried);
                Overrun.Copy(to, start, (int)(lastEnd - start));
                to += lastEnd - start;
                runs &= carried;
            }

            field += Window;
        }

        return to;
    }

    private byte* ResultOf(int row) => _room.Start + (row * _stride) + _item.Length;

    /// <param name="lengths">Starts each at the trail's length, or at <see cref="Unclosed"/>.</param>
    private void FindText(ReadOnlySpan<nint> fields, Span<int> lengths)
    {
        lengths.Fill(_item.Trail.Length);
        for (var window = 0; window < _windows; window++)
        {
            var at = window * Window;
            var all = Bytes.LowBits(Math.Min(Window, _item.Source.Length - at));
            var kept = _kept;
            var windows = _windows;
            for (var i = 0; i < fields.Length; i++)
            {
                kept[(i * windows) + window] = all;
            }

            foreach (var value in _blanks)
            {
                var blank = Vector128.Create(value);
                for (var i = 0; i < fields.Length; i++)
                {
                    kept[(i * windows) + window] &= ~PlacesOf(blank, (byte*)fields[i] + at);
                }
            }

            if (_item.Quote is null)
            {
                continue;
            }

            var quote = Vector128.Create(_item.Quote.Value);
            for (var i = 0; i < fields.Length; i++)
            {
                var inPair = RunningParity(PlacesOf(quote, (byte*)fields[i] + at) & all);
                kept[(i * windows) + window] |= (inPair ^ (ulong)-(long)(lengths[i] / Unclosed)) & all;
                lengths[i] ^= (int)(inPair >> 63) * Unclosed;
            }
        }
    }

    private void Place(Worktable table, ReadOnlySpan<int> selected, ReadOnlySpan<int> lengths)
    {
        var targets = table.Targets;
        var size = _item.Length;
        var trail = _item.Trail.Length;
        var blanks = Vector128.Create(_item.Blank);
        for (var i = 0; i < selected.Length; i++)
        {
            if (lengths[i] <= size)
            {
                Overrun.Copy(ResultOf(i) + lengths[i] - trail, _trail.Start, trail);
                Overrun.Fill(ResultOf(i) + lengths[i], blanks, size - lengths[i]);
            }
        }

        for (var i = 0; i < selected.Length; i++)
        {
            if (lengths[i] > size)
            {
                table.WritePlainly(_item, selected[i], _offset);
                continue;
            }

            Bytes.Copy((byte*)targets[selected[i]] + _offset, ResultOf(i) + (_item.ShiftsLeft ? 0 : lengths[i] - size), size);
            targets[selected[i]] -= _item.IsVariable ? size - lengths[i] : 0;
        }
    }
}
