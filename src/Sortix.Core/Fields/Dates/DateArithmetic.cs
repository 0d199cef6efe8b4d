using Sortix.Fields.Numbers;

namespace Sortix.Fields.Dates;

/// <summary>Moves a date by an amount; null if the result is outside the years 1 to 9999.</summary>
internal delegate DateOnly? DateMove(DateOnly date, long amount);

/// <summary>Reading and moving calendar dates.</summary>
internal static class DateArithmetic
{
    /// <summary>The moves that take an amount, by their keywords.</summary>
    public static Dictionary<string, DateMove> ByAmount =>
        new()
        {
            ["ADDDAYS"] = AddDays,
            ["SUBDAYS"] = (date, days) => AddDays(date, -days),
            ["ADDMONS"] = AddMonths,
            ["SUBMONS"] = (date, months) => AddMonths(date, -months),
            ["ADDYEARS"] = (date, years) => AddMonths(date, 12 * years),
            ["SUBYEARS"] = (date, years) => AddMonths(date, -12 * years),
        };

    /// <summary>The moves that take none.</summary>
    public static Dictionary<string, DateMove> ToLandmark
    {
        get
        {
            var moves = new Dictionary<string, DateMove>
            {
                ["LASTDAYW"] = (date, _) => AddDays(date, (DayOfWeek.Friday - date.DayOfWeek + 7) % 7),
                ["LASTDAYM"] = (date, _) => EndOfMonth(date.Year, date.Month),
                ["LASTDAYQ"] = (date, _) => EndOfMonth(date.Year, (date.Month + 2) / 3 * 3),
                ["LASTDAYY"] = (date, _) => EndOfMonth(date.Year, 12),
            };
            foreach (var day in Enum.GetValues<DayOfWeek>())
            {
                var name = $"{day}"[..3].ToUpperInvariant();
                moves[$"NEXTD{name}"] = (date, _) => AddDays(date, ((day - date.DayOfWeek + 6) % 7) + 1);
                moves[$"PREVD{name}"] = (date, _) => AddDays(date, -(((date.DayOfWeek - day + 6) % 7) + 1));
            }

            return moves;
        }
    }

    private static ReadOnlySpan<short> DaysBeforeMonth => [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

    /// <summary>The date that a Julian or Gregorian field's digits, the year's first, make; null if there is no such day.</summary>
    public static DateOnly? FromDigits(ReadOnlySpan<byte> digits, int yearDigits, CenturyWindow window)
    {
        var written = (int)Number.Join(digits[..yearDigits]);
        var year = yearDigits == 2 ? window.Widen(written) : written;
        var rest = (int)Number.Join(digits[yearDigits..]);
        var day = digits.Length - yearDigits == 3 ? DayOfYear(year, rest) : DayOfMonth(year, rest / 100, rest % 100);
        return day < 0 ? null : DateOnly.FromDayNumber(day);
    }

    /// <summary>The days from the first of the calendar to a Julian date; -1 if there is no such day.</summary>
    public static int DayOfYear(int year, int day)
    {
        var before = (uint)year - 1;
        return before < 9999 && day >= 1 && (day <= 365 || (day == 366 && DateTime.IsLeapYear(year)))
            ? (int)((before * 365) + (before / 4) - (before / 100) + (before / 400)) + day - 1
            : -1;
    }

    /// <summary>The same for a Gregorian date.</summary>
    public static int DayOfMonth(int year, int month, int day)
    {
        if (year is < 1 or > 9999 || month is < 1 or > 12)
        {
            return -1;
        }

        // Leap years and months come as good as at random, so these are sums and not branches.
        var leap = Convert.ToInt32(((year & 3) == 0) & (((uint)year % 100 != 0) | ((year & 15) == 0)));
        var before = DaysBeforeMonth[month - 1] + (leap & Convert.ToInt32(month > 2));
        var through = DaysBeforeMonth[month] + (leap & Convert.ToInt32(month > 1));
        return day >= 1 && before + day <= through ? DayOfYear(year, before + day) : -1;
    }

    private static DateOnly? AddDays(DateOnly date, long days) =>
        date.DayNumber + days is >= 0 and var number && number <= DateOnly.MaxValue.DayNumber ? DateOnly.FromDayNumber((int)number) : null;

    /// <summary>A day that the month lacks becomes its last.</summary>
    private static DateOnly? AddMonths(DateOnly date, long months) =>
        (date.Year * 12L) + date.Month - 1 + months is >= 12 and < 120_000 ? date.AddMonths((int)months) : null;

    private static DateOnly EndOfMonth(int year, int month) => new(year, month, DateTime.DaysInMonth(year, month));
}
