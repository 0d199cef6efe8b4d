using Sortix.DataSets;
using Sortix.Fields;
using Sortix.Jobs;

namespace Sortix;

/// <summary>What the bytes of records and constants are.</summary>
public enum SortCharset
{
    /// <summary>Whichever the bytes of the first binary input plainly are, and otherwise EBCDIC.</summary>
    Auto,

    /// <summary>EBCDIC. Text files are translated in and out.</summary>
    Ebcdic,

    /// <summary>ASCII. Nothing is translated.</summary>
    Ascii,
}

/// <summary>Whose language and message ids a step follows.</summary>
public enum SortDialect
{
    /// <summary>Both languages are accepted, and DFSORT wins where they differ.</summary>
    Both,

    /// <summary>DFSORT.</summary>
    Dfsort,

    /// <summary>SyncSort.</summary>
    Syncsort,
}

/// <summary>The command line's options of the same names. No configuration file or environment variable is read.</summary>
public sealed class SortSettings
{
    /// <summary>What the bytes of records and constants are.</summary>
    public SortCharset Charset { get; init; }

    /// <summary>The EBCDIC code page, such as 1047. The default is 37.</summary>
    public int? CodePage
    {
        get;
        init =>
            field =
                value is { } page && (page is < 1 or > ushort.MaxValue || CharacterSet.TryEbcdic(page) is null)
                    ? throw new ArgumentOutOfRangeException(nameof(CodePage), value, "This is not an EBCDIC code page.")
                    : value;
    }

    /// <summary>The order of CH fields, where it is not that of <see cref="Charset"/>.</summary>
    public SortCharset Collation { get; init; }

    /// <summary>Whose language and message ids the step follows.</summary>
    public SortDialect Dialect { get; init; }

    /// <summary>Accept only what the mainframe product would.</summary>
    public bool Strict { get; init; }

    /// <summary>The local clock, for date constants and the century window. The default is the time at which the step runs.</summary>
    public DateTime? Now
    {
        get;
        init =>
            field = value is { Year: < RunSettings.FirstYear or > RunSettings.LastYear }
                ? throw new ArgumentOutOfRangeException(
                    nameof(Now),
                    value,
                    $"The year is from {RunSettings.FirstYear} to {RunSettings.LastYear}."
                )
                : value;
    }

    /// <summary>The bytes for sorting, at least 1024. The default is half of what there is, or less while little is free.</summary>
    public long? Memory
    {
        get;
        init =>
            field =
                value < RunSettings.LeastMemory
                    ? throw new ArgumentOutOfRangeException(
                        nameof(Memory),
                        value,
                        $"A sort needs at least {RunSettings.LeastMemory} bytes."
                    )
                    : value;
    }

    /// <summary>From 1 to 256. The default is one for each core.</summary>
    public int? Threads
    {
        get;
        init =>
            field = value is < 1 or > RunSettings.MostThreads
                ? throw new ArgumentOutOfRangeException(nameof(Threads), value, $"There are 1 to {RunSettings.MostThreads} threads.")
                : value;
    }

    /// <summary>Folders for work files. The default is the system's temporary folder.</summary>
    public IReadOnlyList<string> WorkFolders { get; init; } = [];

    /// <summary>Flush output files to disk before the step ends.</summary>
    public bool Sync { get; init; }

    internal RunSettings ToRunSettings(IProgress<SortProgress>? progress)
    {
        var defaults = new RunSettings();
        return defaults with
        {
            DataSets = defaults.DataSets with
            {
                Charset = Choice(Charset),
                CodePage = CodePage,
                Syncs = Sync,
                Threads = Threads ?? defaults.DataSets.Threads,
                WorkFolders = WorkFolders.Count > 0 ? [.. WorkFolders] : defaults.DataSets.WorkFolders,
            },
            Collation = Choice(Collation),
            Dialect = Dialect switch
            {
                SortDialect.Dfsort => Messages.Dialect.Dfsort,
                SortDialect.Syncsort => Messages.Dialect.Syncsort,
                _ => Messages.Dialect.Both,
            },
            IsStrict = Strict,
            Now = Now ?? defaults.Now,
            IsNowFixed = Now is not null,
            Memory = Memory ?? defaults.Memory,
            YieldsMemory = Memory is null,
            OnProgress = progress is null ? null : progress.Report,
        };
    }

    private static CharsetChoice Choice(SortCharset charset) =>
        charset switch
        {
            SortCharset.Ebcdic => CharsetChoice.Ebcdic,
            SortCharset.Ascii => CharsetChoice.Ascii,
            _ => CharsetChoice.Auto,
        };
}
