using System.Text.RegularExpressions;

namespace Sortix.Languages.Dfsort.Symbols;

/// <summary>z/OS's system symbols, such as <c>&amp;LYR4</c>. Those without the L are in UTC.</summary>
internal static partial class SystemSymbols
{
    /// <summary>A clock that was given, and not read from the machine, has no time zone and serves as both.</summary>
    public static Dictionary<string, string> At(DateTime now)
    {
        var symbols = new Dictionary<string, string>
        {
            ["JOBNAME"] = "SORTIX",
            ["SYSNAME"] = "SORTIX",
            ["SYSPLEX"] = "LOCAL",
        };
        foreach (var (prefix, time) in new[] { ("L", now), ("", now.Kind == DateTimeKind.Local ? now.ToUniversalTime() : now) })
        {
            symbols[$"{prefix}YYMMDD"] = $"{time:yyMMdd}";
            symbols[$"{prefix}HHMMSS"] = $"{time:HHmmss}";
            symbols[$"{prefix}YR2"] = $"{time:yy}";
            symbols[$"{prefix}YR4"] = $"{time:yyyy}";
            symbols[$"{prefix}MON"] = $"{time:MM}";
            symbols[$"{prefix}DAY"] = $"{time:dd}";
            symbols[$"{prefix}JDAY"] = $"{time.DayOfYear:000}";
            symbols[$"{prefix}WDAY"] = $"{time.DayOfWeek}"[..3].ToUpperInvariant();
            symbols[$"{prefix}HR"] = $"{time:HH}";
            symbols[$"{prefix}MIN"] = $"{time:mm}";
            symbols[$"{prefix}SEC"] = $"{time:ss}";
        }

        return symbols;
    }

    /// <summary>
    /// Replaces <c>&amp;NAME</c> and <c>&amp;NAME(start:length)</c>, with the period that may end them. An unknown name stays.
    /// </summary>
    public static string Replace(string text, IReadOnlyDictionary<string, string> symbols) =>
        Reference()
            .Replace(text, reference =>
            {
                if (!symbols.TryGetValue(reference.Groups["name"].Value, out var value))
                {
                    return reference.Value;
                }

                if (!int.TryParse(reference.Groups["start"].Value, out var start))
                {
                    return value;
                }

                // A negative start counts from the end.
                var length = int.TryParse(reference.Groups["length"].Value, out var count) ? count : 1;
                return string.Concat(value.Skip(start < 0 ? value.Length + start : start - 1).Take(length));
            });

    [GeneratedRegex(@"&&|&(?<name>[A-Z@#$][A-Z0-9@#$_]*)(\((?<start>-?\d{1,3})(:(?<length>\d{1,3}))?\))?\.?")]
    private static partial Regex Reference();
}
