using System.Globalization;
using Sortix.DataSets;
using Sortix.Fields;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Jobs;

/// <summary>Resolves the settings that options, configuration files and the environment give as text.</summary>
internal static class ConfiguredSettings
{
    private const string Charsets = "auto|ebcdic|ascii";

    /// <summary>In the order in which POSIX consults them.</summary>
    private static readonly string[] LocaleVariables = ["LC_ALL", "LC_COLLATE", "LANG"];

    public static RunSettings Read(Configuration given, IReadOnlyDictionary<string, string> environment)
    {
        var allocation = SlurmAllocation.In(environment);
        return new()
        {
            DataSets = new DataSetSettings
            {
                Charset = Value(given, "charset", Choice<CharsetChoice>, Charsets) ?? CharsetChoice.Auto,
                CodePage = Value(given, "codepage", CharacterSet.ParseCodePage, CharacterSet.CodePageRule),
                WritesDcb = IsOn(given, "write-dcb"),
                Syncs = IsOn(given, "sync"),
                Threads = Value(given, "threads", ThreadCount, $"a number from 1 to {RunSettings.MostThreads}")
                    ?? Math.Min(Environment.ProcessorCount, allocation.Cpus),
                WorkFolders = [.. given.FindAll("sortwk").Select(entry => entry.Value).DefaultIfEmpty(Path.GetTempPath())],
            },
            Exits = new ExitSettings { Charset = Value(given, "exit-charset", Choice<CharsetChoice>, Charsets) ?? CharsetChoice.Auto },
            Databases = new Databases(given, environment),
            Collation = Value(given, "collate", Choice<CharsetChoice>, "ebcdic|ascii") ?? CharsetChoice.Auto,
            Dialect = Value(given, "dialect", Choice<Dialect>, "dfsort|syncsort") ?? Dialect.Both,
            CurrentLocale = LocaleVariables.Select(environment.GetValueOrDefault).FirstOrDefault(name => name is { Length: > 0 }),
            IsStrict = IsOn(given, "strict"),
            Now = Value(given, "now", Clock, "a time such as 2024-02-29T13:45:07") ?? SourceDateEpoch(environment) ?? DateTime.Now,
            IsNowFixed = given.Find("now") is not null || SourceDateEpoch(environment) is not null,
            Memory = Value(given, "memory", Size, "a size such as 512M or 2G, and at least 1K")
                ?? Math.Min(Resources.DefaultMemory, allocation.Memory / 2),
            YieldsMemory = given.Find("memory") is null,
            Configuration = given,
        };
    }

    private static T? Value<T>(Configuration given, string name, Func<string, T?> parse, string expected)
        where T : struct
    {
        if (given.Find(name) is not (_, var text, var location) entry)
        {
            return null;
        }

        var (id, spelling) = location is null ? (MessageId.Usage, entry.Variable ?? $"--{name}") : (MessageId.BadConfiguration, name);
        return parse(text)
            ?? throw new JobFailedException(new Diagnostic(id, $"{spelling} cannot be '{text}'.", location, $"Give {expected}."));
    }

    private static bool IsOn(Configuration given, string name) =>
        Value<bool>(
            given,
            name,
            text =>
                text.ToUpperInvariant() switch
                {
                    "YES" => true,
                    "NO" => false,
                    _ => null,
                },
            "yes or no"
        ) ?? false;

    private static T? Choice<T>(string text)
        where T : struct, Enum => text.All(char.IsAsciiLetter) && Enum.TryParse<T>(text, ignoreCase: true, out var choice) ? choice : null;

    private static int? ThreadCount(string text) =>
        int.TryParse(text, out var count) && count is >= 1 and <= RunSettings.MostThreads ? count : null;

    private static DateTime? Clock(string text) =>
        DateTime.TryParseExact(
            text,
            ["yyyy-MM-dd'T'HH:mm:ss.FFFFFF", "yyyy-MM-dd'T'HH:mm", "yyyy-MM-dd"],
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var time
        ) && time.Year is >= RunSettings.FirstYear and <= RunSettings.LastYear
            ? time
            : null;

    private static long? Size(string text)
    {
        var number = text.ToUpperInvariant().TrimEnd('B').TrimEnd('I');
        var power = number.Length == 0 ? 0 : "KMGT".IndexOf(number[^1], StringComparison.Ordinal) + 1;
        var digits = power > 0 ? number[..^1] : number;
        var unit = 1L << (10 * power);
        if (
            !decimal.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var count)
            || count >= (1L << 46) / unit
        )
        {
            return null;
        }

        var bytes = (long)(count * unit);
        return bytes >= RunSettings.LeastMemory ? bytes : null;
    }

    /// <summary>The convention of reproducible builds: seconds since 1970, read as UTC so that the time zone changes nothing.</summary>
    private static DateTime? SourceDateEpoch(IReadOnlyDictionary<string, string> environment)
    {
        if (environment.GetValueOrDefault("SOURCE_DATE_EPOCH") is not { Length: > 0 } text)
        {
            return null;
        }

        return long.TryParse(text, out var seconds) && seconds is >= 0 and < 200_000_000_000
            ? DateTime.UnixEpoch.AddSeconds(seconds)
            : throw new JobFailedException(
                MessageId.Usage,
                $"SOURCE_DATE_EPOCH cannot be '{text}'.",
                "Give seconds since 1970, or unset it."
            );
    }
}
