using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;

namespace Sortix.Plan;

internal enum ExitPoint
{
    E15,
    E32,
    E35,
}

/// <summary>The place of an exit in a job: the records that it is given, and those that it may return.</summary>
internal sealed record ExitSite(ExitPoint Point, RecordLayout Input, RecordLayout Output)
{
    /// <summary>The EBCDIC code page from which records are translated for the exit, and back; null to leave them.</summary>
    public int? TranslatedPage { get; init; }

    /// <summary>The blank of the job's records.</summary>
    public byte Blank { get; init; }

    /// <summary>An E15 with no SORTIN, or an E35 with no SORTOUT or OUTFIL.</summary>
    public bool HasNoDataSet { get; init; }

    public bool IsDeadEnd => HasNoDataSet && Point == ExitPoint.E35;

    /// <summary>
    /// What a return code comes to, as EXITCK=WEAK reads it; null if it is none at all. EXITCK=STRONG takes only a code
    /// that comes to itself (the table of ICE071A).
    /// </summary>
    public ExitAction? Interpret(ExitAction code, bool isEnd) =>
        code switch
        {
            ExitAction.Close or ExitAction.Abend => code,
            ExitAction.Insert when !IsDeadEnd => code,
            ExitAction.Accept or ExitAction.Delete or ExitAction.Insert or ExitAction.Replace when isEnd => ExitAction.Close,
            ExitAction.Accept or ExitAction.Delete or ExitAction.Insert or ExitAction.Replace => IsDeadEnd ? ExitAction.Delete : code,
            _ => null,
        };
}

/// <summary>What MODS says that an exit is written in.</summary>
internal enum ExitLanguage
{
    Unstated,
    Cobol,
    C,
    Rexx,
}

/// <summary>The code of an exit.</summary>
internal abstract record ExitCode;

/// <summary>A routine of the calling program.</summary>
internal sealed record CallerExit(ExitRoutine Routine) : ExitCode;

/// <summary>A member of a library, as MODS names it.</summary>
/// <param name="LibraryDd">The DD that messages name.</param>
/// <param name="Folders">Where it may be loaded from, in order.</param>
internal sealed record LibraryExit(string Name, ExitLanguage Language, string LibraryDd, ImmutableArray<string> Folders) : ExitCode;

/// <summary>How to start the process that a deck's exits run in. Exits with the same host share it, and their scratch area.</summary>
/// <param name="Command">The program and its arguments; empty if there is none.</param>
internal sealed record ExitHostPlan(ImmutableArray<string> Command, IReadOnlyDictionary<string, string> Environment);

/// <summary>E15 or E35.</summary>
internal sealed record ExitPlan(ExitSite Site, ExitCode Code, ExitHostPlan Host) : StagePlan
{
    /// <summary>EXITCK=WEAK.</summary>
    public bool IsLenient { get; init; }

    /// <summary>NOCHECK: an E35 that has no output may close before it has seen every record.</summary>
    public bool MayLoseRecords { get; init; }

    /// <summary>The exit could tell if it were called ahead of the later stages, so it is called for one record at a time.</summary>
    public bool KeepsInStep { get; init; }

    /// <summary>Set if later stages ask for &amp;MULTIINDD, which the exit's own records change.</summary>
    public CurrentFile? CurrentFile { get; init; }

    /// <summary>COMMAREA: what the scratch area holds at first, and so its length; null for the usual one.</summary>
    public string? Area { get; init; }

    /// <summary>What a kept record is padded with, where records are longer after the exit.</summary>
    public byte Padding { get; init; }

    public string Title => Code is LibraryExit member ? $"{Site.Point} exit {member.Name}" : $"{Site.Point} exit";

    public override string Description => $"Call the {Title}";

    public override RecordLayout LayoutAfter(RecordLayout input) => Site.Output;
}

/// <summary>No input: E15 supplies every record.</summary>
internal sealed record NoInputPlan(RecordLayout Records) : InputPlan
{
    public override RecordLayout Layout => Records;

    public override string Description => "Read nothing";
}

/// <summary>Merges the files whose records E32 supplies.</summary>
/// <param name="EachInput">What is done to a record between being supplied and being compared.</param>
internal sealed record ExitMergePlan(ExitSite Site, ExitRoutine Routine, int Files, ImmutableArray<StagePlan> EachInput, SortKeys Keys)
    : InputPlan
{
    public override RecordLayout Layout => EachInput.LayoutAfter(Site.Output);

    public override string Description => $"Merge {Files} files from the E32 exit by {Keys}";
}
