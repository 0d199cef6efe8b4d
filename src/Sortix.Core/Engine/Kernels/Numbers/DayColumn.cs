using System.Runtime.CompilerServices;
using Sortix.Fields.Dates;

namespace Sortix.Engine.Kernels.Numbers;

/// <summary>Goes through the calendar: from a date's digits to its day, on by any move, and to the digits of any picture.</summary>
/// <param name="digits">With a year of four, which comes first.</param>
/// <param name="picture">Null to give the days since the first of the calendar.</param>
internal sealed class DayColumn(NumberColumn digits, bool isJulian, DateMove? move, NumberColumn amount, DatePicture? picture)
    : NumberColumn
{
    /// <summary>No two dates within 39 years of each other share a slot.</summary>
    private const int Slots = 1 << 14;

    private const uint SlotsInMonth = 32;
    private const uint SlotsInYear = 13 * SlotsInMonth;

    /// <summary>A file has few days, each many times. No date has the digits 0 of an empty slot.</summary>
    private (int Digits, int Result)[]? _known;

    public override void Fill(Rows rows, ReadOnlySpan<int> selected, Span<long> values)
    {
        digits.Fill(rows, selected, values);
        if (amount is ConstantColumn constant)
        {
            Recall(values, constant.Value);
        }
        else
        {
            WorkOutEach(rows, selected, values);
        }
    }

    private void Recall(Span<long> values, long by)
    {
        var known = _known ??= new (int, int)[Slots];
        foreach (ref var value in values)
        {
            ref var slot = ref known[SlotOf((uint)value)];
            if (slot.Digits == value && value != 0)
            {
                value = slot.Result;
                continue;
            }

            var date = value;
            value = WorkOut(date, by);
            slot = value is >= 0 and <= int.MaxValue ? ((int)date, (int)value) : slot;
        }
    }

    [SkipLocalsInit]
    private void WorkOutEach(Rows rows, ReadOnlySpan<int> selected, Span<long> values)
    {
        Span<long> amounts = stackalloc long[selected.Length];
        amount.Fill(rows, selected, amounts);
        for (var i = 0; i < amounts.Length; i++)
        {
            values[i] = WorkOut(values[i], amounts[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint SlotOf(uint date) =>
        (
            isJulian
                ? (date / 1000 * SlotsInYear) + (date % 1000)
                : (((date / 10_000 * 13) + (date / 100 % 100)) * SlotsInMonth) + (date % 100)
        ) % Slots;

    private long WorkOut(long date, long by)
    {
        if (date == Hard || by is < int.MinValue or > int.MaxValue || DayOf((int)date) is not (>= 0 and var number))
        {
            return Hard;
        }

        var day = DateOnly.FromDayNumber(number);
        var result = move is null ? day : move(day, by);
        return result is { } moved ? picture?.DigitsOf(moved) ?? moved.DayNumber : Hard;
    }

    private int DayOf(int date) =>
        isJulian
            ? DateArithmetic.DayOfYear(date / 1000, date % 1000)
            : DateArithmetic.DayOfMonth(date / 10_000, date / 100 % 100, date % 100);
}
