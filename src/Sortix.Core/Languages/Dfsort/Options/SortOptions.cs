using Microsoft.Extensions.Logging;
using Sortix.Fields.Dates;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Options;

/// <summary>The options in force. The defaults are those that DFSORT is shipped with.</summary>
internal sealed record SortOptions
{
    /// <summary>Later options are read as <see cref="Jobs.RunSettings.IsStrictDfsort"/> asks.</summary>
    public bool IsStrictDfsort { get; init; }

    /// <summary>OPTION COPY.</summary>
    public bool Copies { get; init; }

    public long Skip { get; init; }

    public long? StopAfter { get; init; }

    /// <summary>SIZE=n: the exact number of records in the input.</summary>
    public long? InputCount { get; init; }

    /// <summary>FILSZ=n: the exact number of records that reach the sort.</summary>
    public long? SortedCount { get; init; }

    /// <summary>SZERO.</summary>
    public bool SignedZero { get; init; } = true;

    /// <summary>ZDPRINT.</summary>
    public bool PrintableZonedTotals { get; init; } = true;

    /// <summary>VLSHRT.</summary>
    public bool AllowsShortRecords { get; init; }

    /// <inheritdoc cref="Plan.RequireLengthPlan.VlshrtBar"/>
    public string? VlshrtBar { get; init; }

    /// <summary>VLSCMP.</summary>
    public bool PadsShortComparisons { get; init; }

    public LengthTests LengthTests { get; init; } = LengthTests.Delivered;

    /// <summary>VLLONG.</summary>
    public bool CutsLongRecords { get; init; }

    /// <summary>SOLRF.</summary>
    public bool UsesReformattedLength { get; init; } = true;

    /// <summary>CHALT.</summary>
    public bool CharactersUseAltseq { get; init; }

    public bool Verifies { get; init; }

    /// <summary>DEBUG EQUCOUNT.</summary>
    public bool CountsEqualKeys { get; init; }

    public int Y2Past { get; init; } = CenturyWindow.DefaultYearsPast;

    public Severity Overflow { get; init; }

    public Severity Pad { get; init; }

    public Severity Truncate { get; init; }

    public Severity NullOut { get; init; }

    /// <summary>NULLOFL, for the OUTFIL statements that do not say.</summary>
    public Severity NullOutfil { get; init; }

    public Severity IncompleteSpans { get; init; } = Severity.Rc16;

    /// <summary>MULTIIN: the input is the DDs SORTMInn.</summary>
    public bool ReadsMultipleInputs { get; init; }

    /// <summary>PARASORT.</summary>
    public bool ReadsInParallel { get; init; }

    public RestartOptions Restart { get; init; } = new();

    public InstalledOptions Installed { get; init; } = new();

    public AbendOptions Abend { get; init; } = new();

    /// <summary>False under NOBLKSET, which only a strict run heeds.</summary>
    public bool AllowsBlockset { get; init; } = true;

    /// <summary>CMP=CPD, which only SyncSort heeds.</summary>
    public bool PacksDecimalKeys { get; init; }

    /// <summary>COMMAREA: what the exits' scratch area holds at first, which gives its length too.</summary>
    public string? ExitArea { get; init; }

    /// <summary>RESET.</summary>
    public bool ResetsClusters { get; init; } = true;

    /// <summary>VSAMEMT.</summary>
    public bool AllowsEmptyClusters { get; init; } = true;

    /// <summary>VSAMIO.</summary>
    public bool SortsClustersInPlace { get; init; }

    /// <summary>CHECK.</summary>
    public bool ChecksCounts { get; init; } = true;

    /// <summary>EXITCK=WEAK.</summary>
    public bool HasLenientExits { get; init; }

    /// <summary>E15=COB and E35=COB.</summary>
    public ImmutableArray<ExitPoint> CobolExits { get; init; } = [];

    /// <summary>FILES=n: the number of files that E32 supplies.</summary>
    public int? MergeFiles { get; init; }

    /// <summary>DB2=: the subsystem whose rows are the input.</summary>
    public string? Database { get; init; }

    /// <summary>MERGEIN.</summary>
    public ImmutableArray<string> MergeInputs { get; init; } = [];

    /// <summary>SORTDD: the first four letters of the DD names.</summary>
    public string DdPrefix { get; init; } = "SORT";

    /// <summary>SORTIN=.</summary>
    public string? NamedInput { get; init; }

    /// <summary>ICETOOL's VSAMTYPE, which serves as RECORD TYPE does.</summary>
    public DataSets.RecordFormat? InputRecfm { get; init; }

    /// <summary>SORTOUT=.</summary>
    public string? NamedOutput { get; init; }

    /// <summary>MSGDDN.</summary>
    public string? MessageDd { get; init; }

    /// <summary>MSGPRT.</summary>
    public LogLevel MessageThreshold { get; init; } = LogLevel.Information;

    /// <summary>LIST.</summary>
    public bool ListsDeck { get; init; } = true;

    /// <summary>LOCALE, as written.</summary>
    public string? Locale { get; init; }

    /// <summary>Null except under SSORT.</summary>
    public CmsOutputs? CmsOutputs { get; init; }

    public string InputDd => NamedInput ?? $"{DdPrefix}IN";

    public string OutputDd => NamedOutput ?? $"{DdPrefix}OUT";
}
