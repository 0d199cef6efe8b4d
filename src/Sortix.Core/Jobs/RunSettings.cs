using Sortix.DataSets;
using Sortix.Engine;
using Sortix.Engine.Spreading;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Jobs;

/// <summary>The choices that hold for a whole run, whichever front end it goes through.</summary>
internal sealed record RunSettings
{
    public const long LeastMemory = 1 << 10;
    public const int MostThreads = 256;

    // The clock's years keep every date that a deck can reach from it within the calendar.
    public const int FirstYear = 1000;
    public const int LastYear = 9000;

    public DataSetSettings DataSets { get; init; } = new();

    public ExitSettings Exits { get; init; } = new();

    public Databases Databases { get; init; } = Databases.None;

    /// <summary>The folders in which a copybook's COPY statements find their members.</summary>
    public ImmutableArray<string> CopyLibraries { get; init; } = [];

    public Dialect Dialect { get; init; }

    /// <summary>Accept only what the mainframe product would.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Refuse as well what has a plain meaning here, and is an error only in DFSORT.</summary>
    public bool IsStrictDfsort => IsStrict && Dialect == Dialect.Dfsort;

    /// <summary>Plans are made and not run, and what is legal but probably a slip draws a warning.</summary>
    public bool IsRehearsal { get; init; }

    /// <summary>The order of CH fields, where it is not that of the character set.</summary>
    public CharsetChoice Collation { get; init; }

    /// <summary>What LOCALE=CURRENT stands for; null for none.</summary>
    public string? CurrentLocale { get; init; }

    /// <summary>The local clock, read once.</summary>
    public DateTime Now { get; init; } = DateTime.Now;

    /// <summary>The user has set <see cref="Now"/>.</summary>
    public bool IsNowFixed { get; init; }

    public long Memory { get; init; } = Resources.DefaultMemory;

    /// <inheritdoc cref="Resources.YieldsMemory"/>
    public bool YieldsMemory { get; init; } = true;

    /// <summary>The installation defaults as they were written, of which the other properties hold the command's options.</summary>
    public Configuration Configuration { get; init; } = Configuration.None;

    /// <summary>Null unless sorts are to run as tasks in other processes.</summary>
    public SpreadSettings? Spreading { get; init; }

    public bool Spreads => Spreading is not null;

    public Action<SortProgress>? OnProgress { get; init; }

    /// <summary>Is given the figures of each operation that succeeds.</summary>
    public Action<JobCounts>? OnCompleted { get; init; }

    /// <summary>The same, with the times and the work space.</summary>
    public Action<JobCounts, JobMeter>? OnMetered { get; init; }

    /// <summary>Is given each plan of a rehearsal, in place of the engine.</summary>
    public Action<JobPlan>? OnRehearsed { get; init; }

    /// <summary>Is given the path of each member that COPY has found, which may be a link, and throws to refuse it.</summary>
    public Action<string>? RequireMember { get; init; }

    /// <inheritdoc cref="MessageLog.Listener"/>
    public Action<Diagnostic>? OnMessage { get; init; }

    /// <inheritdoc cref="Resources.UsesKernels"/>
    public bool UsesKernels { get; init; } = true;

    public Resources Resources =>
        new(Memory, DataSets.Threads, DataSets.WorkFolders)
        {
            UsesKernels = UsesKernels && BitConverter.IsLittleEndian,
            PinsExits = Exits.ArePinned,
            YieldsMemory = YieldsMemory,
        };
}
