using Sortix.DataSets.Records;
using Sortix.Plan.Conditions;

namespace Sortix.Plan.Reformatting;

internal enum When
{
    Init,
    Group,
    Condition,
    Any,
    None,
}

/// <summary>One IFTHEN clause. A plain BUILD, OVERLAY or FINDREP is a single WHEN=INIT.</summary>
/// <param name="GoesOn">HIT=NEXT.</param>
internal sealed record Clause(When When, RecordTest? Test = null, bool GoesOn = false)
{
    public ParseAction? Parse { get; init; }

    public RecordAction? Action { get; init; }

    public GroupAction? Group { get; init; }
}

/// <summary>Bound BUILD, OVERLAY, FINDREP or IFTHEN operands: the clauses of one statement, which work in turn on one copy of the record.</summary>
/// <param name="Memories">How many SEQNUMs and groups there are.</param>
internal sealed record Reformat(
    string Statement,
    ImmutableArray<Clause> Clauses,
    RecordLayout Output,
    int ParsedBytes,
    int Memories,
    byte Blank
)
{
    /// <summary>A variable record shorter than this stops the job, as under a plain BUILD.</summary>
    public int RequiredLength { get; init; }

    /// <summary>IFOUTLEN: a longer variable record is cut, and is no error.</summary>
    public bool CutsLongRecords { get; init; }

    /// <summary>There is one action for every record.</summary>
    public bool IsPlain => Clauses is [{ When: When.Init }];

    /// <summary>There is no SEQNUM and no group.</summary>
    public bool IsStateless => Memories == 0;

    /// <summary>The most records that one input record becomes.</summary>
    public int MostLines => Clauses.Max(clause => (clause.Action as BuildAction)?.LineCount ?? 1);
}
