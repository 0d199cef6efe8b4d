using Sortix.Fields.Numbers;
using static Sortix.Fields.FieldFormat;

namespace Sortix.Fields.Dates;

/// <summary>Reads the SMF (DT, TM) and time-of-day clock (DC, TC, DE, TE) formats as numbers such as yyyymmdd or hhmmss.</summary>
internal sealed class ClockReader(FieldFormat format) : NumberReader(DigitsOf(format))
{
    private const long HundredthsInDay = 24 * 60 * 60 * 100;
    private const long DaysIn400Years = 146_097;
    private static readonly int TodEpoch = new DateOnly(1900, 1, 1).DayNumber;

    public override bool TryRead(ReadOnlySpan<byte> field, out Number value)
    {
        var bits = BigEndian.Read(field);
        var hundredths = (long)(
            format switch
            {
                >= TM1 and <= TM4 => bits,
                (>= DE1 and <= DE3) or >= TE1 => (bits >> 4) / 10_000,
                _ => (bits >> 12) / 10_000,
            }
        );
        var result = format switch
        {
            <= DT3 => SmfDate(field),
            <= DE3 => TodDate(hundredths / HundredthsInDay),
            <= TM4 => Time(hundredths),
            _ => Time(hundredths % HundredthsInDay),
        };
        value = Number.From(result);
        return result >= 0;
    }

    private static int DigitsOf(FieldFormat format) =>
        format switch
        {
            DT1 or DC1 or DE1 or TM4 or TC4 or TE4 => 8,
            DT3 or DC3 or DE3 => 7,
            TM2 or TC2 or TE2 => 4,
            TM3 or TC3 or TE3 => 2,
            _ => 6,
        };

    /// <summary>
    /// An extended clock runs far past the year 9999. The calendar repeats every 400 years, and a year keeps four digits.
    /// </summary>
    private long TodDate(long days)
    {
        var (cycles, rest) = Math.DivRem(days, DaysIn400Years);
        var date = DateOnly.FromDayNumber(TodEpoch + (int)rest);
        return Date(date, (date.Year + (400 * (int)cycles)) % 10_000);
    }

    /// <summary>Reads X'0cyydddF', or gives -1 for a digit that is not decimal.</summary>
    private long SmfDate(ReadOnlySpan<byte> field)
    {
        Span<byte> digits = stackalloc byte[5];
        for (var i = 0; i < digits.Length; i++)
        {
            digits[i] = Nibbles.Get(field, i + 2);
        }

        if (digits.ContainsAnyExceptInRange((byte)0, (byte)9))
        {
            return -1;
        }

        var year = 1900 + (100 * Math.Min(field[0] & 0xF, 2)) + (int)Number.Join(digits[..2]);
        var day = (int)Number.Join(digits[2..]);
        var december31 = new DateOnly(year, 12, 31);
        if (format == DT3)
        {
            return (year * 1000) + day;
        }

        // A day that the year lacks is not an error: day 0 has month 00, and days past the end run on in December.
        return day switch
        {
            0 => Date(year, 0, 0),
            _ when day > december31.DayOfYear => Date(year, 12, Math.Min(99, 31 + day - december31.DayOfYear)),
            _ => Date(new DateOnly(year, 1, 1).AddDays(day - 1), year),
        };
    }

    private long Date(DateOnly date, int year) => DigitCount == 7 ? (year * 1000) + date.DayOfYear : Date(year, date.Month, date.Day);

    private long Date(int year, int month, int day) => DigitCount == 6 ? (year * 100) + month : (year * 10_000) + (month * 100) + day;

    private long Time(long hundredths)
    {
        var full = (hundredths / 360_000 * 1_000_000) + (hundredths / 6000 % 60 * 10_000) + (hundredths % 6000);
        return full / (long)Number.PowerOfTen(8 - DigitCount);
    }
}
