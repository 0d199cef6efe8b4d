using System.Runtime.CompilerServices;
using Sortix.Fields.Dates;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Numbers;

/// <summary>Dates as columns of numbers. An indicator, and a day that does not exist, are hard.</summary>
internal static class DateColumns
{
    /// <summary>The digits with the year widened to four, and not validated.</summary>
    public static NumberColumn? Widened(DateField date, bool isYearFirst) => Widened(date.Source, date.Layout, date.Window, isYearFirst);

    /// <inheritdoc cref="Widened(DateField, bool)"/>
    public static NumberColumn? Widened(Source source, DateLayout layout, CenturyWindow window, bool isYearFirst) =>
        layout.IsPlainDigits ? new FieldColumn<WidenedDecoder>(source, new(source.Length, layout, window, isYearFirst)) : null;

    /// <inheritdoc cref="DayColumn"/>
    public static NumberColumn? Days(DateField date, DateMove? move = null, Expression? amount = null, DatePicture? picture = null)
    {
        var by = amount is null ? new ConstantColumn(0) : NumberColumn.For(amount);
        return Widened(date, isYearFirst: true) is { } digits && by is not null
            ? new DayColumn(digits, isJulian: date.Layout.OtherDigits == 3, move, by, picture)
            : null;
    }

    private readonly unsafe struct WidenedDecoder(int length, DateLayout layout, CenturyWindow window, bool isYearFirst) : IDecoder
    {
        private readonly int _count = layout.DigitCount;
        private readonly int _spareNibbles = (2 * length) - 1 - layout.LastNibble;
        private readonly bool _isPacked = layout.IsPacked;
        private readonly bool _isYearLast = layout.IsYearLast;
        private readonly bool _hasCentury = layout.YearDigits == 4;
        private readonly uint _years = (uint)Digits.PowersOfTen[layout.YearDigits];
        private readonly uint _others = (uint)Digits.PowersOfTen[layout.OtherDigits];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long Decode(byte* field)
        {
            var bad = 0UL;
            var digits = (uint)(
                _isPacked
                    ? Digits.FromNibbles((Bytes.BigEndian(field, length) >> (4 * _spareNibbles)) & Bytes.LowBits(4 * _count), ref bad)
                    : Digits.ReadEight(field, _count, ref bad)
            );
            if (bad != 0 || digits == 0 || digits == (_years * _others) - 1)
            {
                return NumberColumn.Hard;
            }

            var (high, low) = Math.DivRem(digits, _isYearLast ? _years : _others);
            var (written, rest) = _isYearLast ? (low, high) : (high, low);
            long year = _hasCentury ? written : window.Widen((int)written);
            return isYearFirst ? (year * _others) + rest : (rest * 10_000L) + year;
        }
    }
}
