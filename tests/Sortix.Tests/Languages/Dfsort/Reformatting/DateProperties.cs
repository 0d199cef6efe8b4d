using System.Globalization;
using CsCheck;
using Sortix.Tests.Fields;
using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Dfsort.Reformatting;

/// <summary>Whole decks against <see cref="DateOnly"/>. A record holds a date, an amount and a second date.</summary>
public sealed class DateProperties
{
    private static readonly Gen<DateOnly> Dates = Gen.Int[0, 3_652_058].Select(DateOnly.FromDayNumber);

    [Theory]
    [InlineData("TOJUL=Y4T", "1,7,Y4T")]
    [InlineData("TOJUL=Y4W", "1,7,Y4W")]
    [InlineData("TOJUL=Y4U", "1,4,Y4U")]
    [InlineData("TOJUL=Y4X", "1,4,Y4X")]
    [InlineData("TOGREG=Y4W", "1,8,Y4W")]
    [InlineData("TOGREG=Y4V", "1,5,Y4V")]
    [InlineData("TOGREG=Y4Y", "1,5,Y4Y")]
    public void Date_comes_back_from_every_layout(string conversion, string field) =>
        Check($"{conversion})\nOUTREC BUILD=({field},TOGREG=Y4T", (date, _, _) => $"{date:yyyyMMdd}");

    [Theory]
    [InlineData("ADD", 1)]
    [InlineData("SUB", -1)]
    public void Amounts_move_a_date_or_leave_the_calendar(string verb, int sign)
    {
        Check($"{verb}DAYS,9,8,FS,TOGREG=Y4T", (date, amount, _) => Moved(() => date.AddDays(sign * amount)));
        Check($"{verb}MONS,9,8,FS,TOGREG=Y4T", (date, amount, _) => Moved(() => date.AddMonths(sign * amount)));
        Check($"{verb}YEARS,9,8,FS,TOGREG=Y4T", (date, amount, _) => Moved(() => date.AddYears(sign * amount)));
    }

    [Fact]
    public void Landmarks_are_where_a_walk_through_the_days_ends()
    {
        foreach (var weekday in Enum.GetValues<DayOfWeek>())
        {
            var name = $"{weekday}"[..3].ToUpperInvariant();
            Check($"NEXTD{name},TOGREG=Y4T", (date, _, _) => Moved(() => Walk(date.AddDays(1), 1, day => day.DayOfWeek == weekday)));
            Check($"PREVD{name},TOGREG=Y4T", (date, _, _) => Moved(() => Walk(date.AddDays(-1), -1, day => day.DayOfWeek == weekday)));
        }

        foreach (var (letter, months) in new[] { ('M', 1), ('Q', 3), ('Y', 12) })
        {
            Check($"LASTDAY{letter},TOGREG=Y4T", (date, _, _) =>
                Moved(() => Walk(date, 1, day => day.Month % months == 0 && day.Day == DateTime.DaysInMonth(day.Year, day.Month)))
            );
        }
    }

    [Fact]
    public void Difference_counts_the_days() =>
        Check("DATEDIFF,17,8,Y4T", (first, _, second) => $"{first.DayNumber - second.DayNumber:+0000000;-0000000}");

    [Fact]
    public void Weeks_follow_the_calendar()
    {
        Check("WEEKDAY=CHAR9", (date, _, _) => $"{date, -9:dddd}".ToUpperInvariant());
        Check("WEEKNUM=USA", (date, _, _) =>
            $"{new GregorianCalendar().GetWeekOfYear(date.ToDateTime(default), CalendarWeekRule.FirstDay, DayOfWeek.Sunday):00}"
        );

        // An ISO week belongs to the year of its Thursday.
        Check("WEEKNUM=ISO", (date, _, _) => $"{(date.AddDays(3 - (date.DayNumber % 7)).DayOfYear + 6) / 7:00}");
    }

    private static void Check(string operands, Func<DateOnly, int, DateOnly, string> expected) =>
        Gen.Select(Dates, Gen.OneOf(Gen.Int[-50, 50], Gen.Int[-10_000, 10_000], Gen.Int[-4_000_000, 4_000_000]), Dates)
            .Array[1000]
            .ForAll(
                rows =>
                    SmallJob
                        .Build(
                            $"1,8,Y4T,{operands}",
                            string.Join('|', rows.Select(row => $"{row.Item1:yyyyMMdd}{row.Item2, 8}{row.Item3:yyyyMMdd}"))
                        )
                        .ShouldGive(string.Join('|', rows.Select(row => expected(row.Item1, row.Item2, row.Item3)))),
                count: 1
            );

    private static DateOnly Walk(DateOnly day, int step, Func<DateOnly, bool> isEnd) =>
        isEnd(day) ? day : Walk(day.AddDays(step), step, isEnd);

    private static string Moved(Func<DateOnly> move)
    {
        try
        {
            return $"{move():yyyyMMdd}";
        }
        catch (ArgumentOutOfRangeException)
        {
            return "********";
        }
    }
}
