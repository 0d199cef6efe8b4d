using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sortix.DataSets.Records;
using Sortix.Fields.Dates;
using Sortix.Fields.Editing;
using Sortix.Fields.Numbers;

namespace Sortix.Engine.Kernels.Numbers;

/// <summary>Writes a column of numbers into fields. It leaves those that are hard, or would lose anything, to the plain path.</summary>
internal abstract unsafe class NumberPrinter
{
    /// <summary>The longest result, in whole vectors. A spelling fills its cell from the right.</summary>
    private const int CellBytes = 48;

    private interface ISpelling
    {
        /// <param name="minus">1 or 0.</param>
        /// <param name="end">The end of the cell.</param>
        void Spell(ulong magnitude, int minus, byte* end);
    }

    /// <returns>Null if only the plain path can write it.</returns>
    public static NumberPrinter? For(NumberWriter writer)
    {
        const long MostPacked = (Digits.PastSixteen / 10) - 1;
        return writer switch
        {
            NumberEditor editor => Of(writer, new Mask(editor.Length, editor.OffsetsOfDigits, editor.Write), filler: 0),
            ZonedWriter zoned => Of(writer, new Zoned(zoned), zoned.Zero),
            PackedWriter packed => Of(writer, new Packed(packed.Plus), filler: 0, MostPacked),
            IntegerWriter { Length: <= sizeof(long) } integer => Of(writer, new Binary(integer.IsSigned), filler: 0, NumberColumn.Limit),
            _ => null,
        };

        static NumberPrinter Of<TSpelling>(NumberWriter writer, TSpelling spelling, byte filler, long most = Digits.PastSixteen - 1)
            where TSpelling : struct, ISpelling
        {
            var (positive, negative) = writer.Capacity;
            var range = (-(long)UInt128.Min(negative, (ulong)most), (long)UInt128.Min(positive, (ulong)most));
            return new Printer<TSpelling>(spelling, writer.Length, filler, range);
        }
    }

    /// <summary>For the digits of a date, as <see cref="DatePicture.DigitsOf"/> gives them.</summary>
    public static NumberPrinter For(DatePicture picture)
    {
        if (picture.Packed is { } packed)
        {
            return For(packed)!;
        }

        var offsets = picture.OffsetsOfDigits;
        var mask = new Mask(picture.Length, offsets, (digits, field) => picture.Write((long)digits.Magnitude, field));
        return new Printer<Mask>(mask, picture.Length, filler: 0, (0, (long)Capacity.Nines(offsets.Length)));
    }

    /// <param name="targets">For each row, the address that <paramref name="offset"/> counts from.</param>
    /// <param name="left">Gets the places in <paramref name="selected"/> of the rows that were not written.</param>
    /// <returns>How many of those there are.</returns>
    public abstract int Print(ReadOnlySpan<long> values, ReadOnlySpan<int> selected, nint[] targets, int offset, Span<int> left);

    /// <param name="filler">What stands left of the last sixteen bytes, unless the spelling writes there.</param>
    private sealed class Printer<TSpelling>(TSpelling spelling, int length, byte filler, (long Least, long Most) range) : NumberPrinter
        where TSpelling : struct, ISpelling
    {
        private readonly int _stride = (length + 15) / 16 * 16;

        [SkipLocalsInit]
        public override int Print(ReadOnlySpan<long> values, ReadOnlySpan<int> selected, nint[] targets, int offset, Span<int> left)
        {
            Span<long> easyValues = stackalloc long[selected.Length];
            Span<int> easyRows = stackalloc int[selected.Length];
            Span<byte> cells = stackalloc byte[selected.Length * _stride];
            values = values[..selected.Length];
            var count = 0;
            if (values.ContainsAnyExceptInRange(range.Least, range.Most))
            {
                for (var i = 0; i < values.Length; i++)
                {
                    easyValues[i - count] = values[i];
                    easyRows[i - count] = selected[i];
                    left[count] = i;
                    count += Bytes.Bit(values[i] < range.Least || values[i] > range.Most);
                }
            }

            cells[..(length > 16 ? cells.Length : 0)].Fill(filler);
            Spell(count == 0 ? values : easyValues[..^count], Overrun.AddressOf(cells), _stride, spelling);
            var spelled = new Moves.Cells(Overrun.AddressOf(cells) + _stride - length, _stride);
            Moves.Fill(count == 0 ? selected : easyRows[..^count], targets, offset, length, spelled);
            return count;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void Spell(ReadOnlySpan<long> values, byte* cells, nint stride, TSpelling spelling)
        {
            foreach (var value in values)
            {
                var minus = value >> 63;
                spelling.Spell((ulong)((value ^ minus) - minus), (int)-minus, cells += stride);
            }
        }
    }

    private readonly struct Zoned(ZonedWriter writer) : ISpelling
    {
        private readonly Vector128<byte> _zeros = Vector128.Create(writer.Zero);
        private readonly byte[] _endings = writer.Endings;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Spell(ulong magnitude, int minus, byte* end)
        {
            var digits = Digits.ToBytes(magnitude);
            var last = digits.AsUInt16()[7];
            var ending = _endings[(last >> 8) + (10 * minus)];
            (digits + _zeros).AsUInt16().WithElement(7, (ushort)((ending << 8) | (byte)(last + _zeros[0]))).AsByte().Store(end - 16);
        }
    }

    private readonly struct Packed(int plus) : ISpelling
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Spell(ulong magnitude, int minus, byte* end)
        {
            var nibbles = (Digits.ToNibbles(magnitude) << 4) | (uint)(plus + (minus * (DecimalSign.Minus - plus)));
            Vector128.Create(0, BinaryPrimitives.ReverseEndianness(nibbles)).AsByte().Store(end - 16);
        }
    }

    private readonly struct Binary(bool isSigned) : ISpelling
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Spell(ulong magnitude, int minus, byte* end) =>
            Unsafe.WriteUnaligned(
                end - 8,
                BinaryPrimitives.ReverseEndianness(isSigned ? ((long)magnitude ^ -minus) + minus : (long)magnitude)
            );
    }

    /// <summary>
    /// An edit mask as a shuffle and a fill. The digits always go to the same places, and all else depends only on the sign and on
    /// how many digits there are. So each fill is taken from what the plain path writes for one such number.
    /// </summary>
    private readonly struct Mask : ISpelling
    {
        private const int DigitCounts = 17;

        private readonly Scratch _table = new((1 + (2 * DigitCounts)) * CellBytes);
        private readonly int _length;

        /// <param name="offsets">Where each digit goes, the lowest first.</param>
        public Mask(int length, int[] offsets, Action<Number, Span<byte>> write)
        {
            _length = length;
            var shuffle = CellAt(0);
            shuffle.Fill(0x80);
            for (var digit = 0; digit < Math.Min(offsets.Length, 16); digit++)
            {
                shuffle[CellBytes - length + offsets[digit]] = (byte)(15 - digit);
            }

            for (var index = 0; index < 2 * DigitCounts; index++)
            {
                var count = 16 - (index % DigitCounts);
                if (count <= offsets.Length)
                {
                    var fill = CellAt(1 + index)[^length..];
                    write(new Number(count == 0 ? 0 : Number.PowerOfTen(count - 1), IsNegative: index >= DigitCounts), fill);
                    if (count > 0)
                    {
                        fill[offsets[count - 1]]--;
                    }
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Spell(ulong magnitude, int minus, byte* end)
        {
            var digits = Digits.ToBytes(magnitude);
            var zeros = BitOperations.TrailingZeroCount(~Bytes.Where(digits, Vector128<byte>.Zero));
            var shuffle = _table.Start + CellBytes;
            var fill = shuffle + ((1 + zeros + (minus * DigitCounts)) * CellBytes);
            for (var back = 16; back < _length + 16; back += 16)
            {
                (Vector128.Load(fill - back) + Bytes.Shuffle(digits, Vector128.Load(shuffle - back))).Store(end - back);
            }
        }

        private Span<byte> CellAt(int index) => new(_table.Start + (index * CellBytes), CellBytes);
    }
}
