using System.Numerics;
using System.Runtime.Intrinsics;
using Sortix.Engine.Kernels;
using Sortix.Engine.Kernels.Numbers;

namespace Sortix.Tools.Show.Printers;

/// <summary>Numbers of up to sixteen digits. All sixteen are stored in a slot, and the cell starts at the first that counts.</summary>
internal sealed unsafe class NumberCells(ValidNumberColumn numbers, int decimals, char mark, int mostRows) : CellColumn
{
    public const int MostScale = MostDigits - 1;

    private const int MostDigits = 16;

    /// <summary>A sign, the digits and a point.</summary>
    private const int SlotSize = MostDigits + 2;

    private readonly Scratch _slots = new(mostRows * SlotSize);
    private readonly long[] _values = new long[mostRows];

    public override int Longest => SlotSize;

    public override void Fill(Rows rows, ReadOnlySpan<int> selected, Span<Cell> cells)
    {
        var values = _values.AsSpan(0, selected.Length);
        numbers.Fill(rows, selected, values);
        Spell(values, cells);
    }

    private void Spell(ReadOnlySpan<long> values, Span<Cell> cells)
    {
        var scale = decimals;
        var pointMark = (byte)mark;
        var point = MostDigits - scale;
        var end = scale > 0 ? MostDigits + 1 : MostDigits;
        var fraction = Vector128<byte>.Indices + Vector128.Create((byte)point);
        var slot = _slots.Start + 1;
        for (var i = 0; i < values.Length; i++, slot += SlotSize)
        {
            var minus = values[i] >> 63;
            var magnitude = (ulong)((values[i] ^ minus) - minus);
            if (magnitude >= Digits.PastSixteen)
            {
                cells[i] = Cell.Hard;
                continue;
            }

            var digits = Digits.ToBytes(magnitude);
            var start = BitOperations.TrailingZeroCount(~Bytes.Where(digits, Vector128<byte>.Zero) | (1U << (point - 1)));
            digits += Vector128.Create((byte)'0');
            digits.Store(slot);
            if (scale > 0)
            {
                slot[point] = pointMark;
                Bytes.Shuffle(digits, fraction).Store(slot + point + 1);
            }

            slot[start - 1] = (byte)'-';
            start += (int)minus;
            cells[i] = new Cell(slot + start, end - start);
        }
    }
}
