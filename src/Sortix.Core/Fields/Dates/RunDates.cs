using System.Globalization;

namespace Sortix.Fields.Dates;

/// <summary>The run's date and time as text, in the forms that decks, reports and ICETOOL ask for.</summary>
internal static class RunDates
{
    /// <summary>DATE1 to DATE5.</summary>
    public static string Date(DateTime now, int form, char? separator) =>
        form switch
        {
            1 => $"{now.Year:0000}{separator}{now.Month:00}{separator}{now.Day:00}",
            2 => $"{now.Year:0000}{separator}{now.Month:00}",
            3 => $"{now.Year:0000}{separator}{now.DayOfYear:000}",
            _ => now.ToString(form == 4 ? "yyyy-MM-dd-HH.mm.ss" : "yyyy-MM-dd-HH.mm.ss.ffffff", CultureInfo.InvariantCulture),
        };

    /// <summary>TIME1 to TIME3.</summary>
    public static string Time(DateTime now, int form, char? separator) =>
        string.Join($"{separator}", ((int[])[now.Hour, now.Minute, now.Second])[..(4 - form)].Select(part => $"{part:00}"));

    /// <summary>DATE, DATENS, YDDD, YDDDNS, TIME or TIMENS with what stands in its parentheses; null if that is not valid.</summary>
    public static string? Formatted(DateTime now, string keyword, string? picture)
    {
        picture ??= keyword switch
        {
            "DATE" => "MDY/",
            "TIME" => "24:",
            _ => "",
        };
        var hasSeparator = !keyword.EndsWith("NS", StringComparison.Ordinal);
        if (picture.Length != (keyword[0] == 'D' ? 3 : 2) + (hasSeparator ? 1 : 0) || picture[^1] == ' ')
        {
            return null;
        }

        var (parts, separator) = hasSeparator ? (picture[..^1].ToUpperInvariant(), picture[^1..]) : (picture.ToUpperInvariant(), "");
        if (keyword[0] == 'T')
        {
            var hour = parts == "12" ? ((now.Hour + 11) % 12) + 1 : now.Hour;
            var time = $"{hour:00}{separator}{now.Minute:00}{separator}{now.Second:00}";
            return parts switch
            {
                "24" => time,
                "12" => $"{time} {(now.Hour < 12 ? "am" : "pm")}",
                _ => null,
            };
        }

        var hasMonth = keyword[0] == 'D';
        if (!IsPicture(parts, hasMonth ? "DMY" : "DY"))
        {
            return null;
        }

        return string.Join(separator, parts.Select(Spell));

        string Spell(char part) =>
            part switch
            {
                '4' => $"{now.Year:0000}",
                'Y' => $"{now.Year % 100:00}",
                'M' => $"{now.Month:00}",
                _ => hasMonth ? $"{now.Day:00}" : $"{now.DayOfYear:000}",
            };
    }

    /// <summary>Whether the parts are each of the letters once, with 4 for Y if wanted.</summary>
    /// <param name="letters">In alphabetical order.</param>
    public static bool IsPicture(string parts, string letters) => parts.Replace('4', 'Y').Order().SequenceEqual(letters);
}
