using Sortix.DataSets.Records;
using Sortix.Engine.Guards;
using Sortix.Engine.Reformatting.Items;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Reformatting;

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

/// <summary>Something that a clause does to the record in a workspace.</summary>
internal abstract class RecordAction
{
    public abstract void Apply(Workspace work);
}

/// <summary>The clauses of one statement, which work in turn on one copy of the record.</summary>
/// <param name="Memories">How many SEQNUMs and groups there are.</param>
internal sealed record Reformat(
    string Statement,
    ImmutableArray<Clause> Clauses,
    RecordLayout Output,
    int ParsedBytes,
    int Memories,
    byte Blank
) : IReformat
{
    /// <summary>A variable record shorter than this stops the job, as under a plain BUILD.</summary>
    public int RequiredLength { get; init; }

    /// <summary>IFOUTLEN: a longer variable record is cut, and is no error.</summary>
    public bool CutsLongRecords { get; init; }

    /// <summary>For a trace: is told of each clause that is tried, and whether it applies.</summary>
    public Action<Clause, bool>? OnClause { get; init; }

    /// <summary>There is one action for every record.</summary>
    public bool IsPlain => Clauses is [{ When: When.Init }];

    public bool IsStateless => Memories == 0;

    public int MostLines => Clauses.Max(clause => (clause.Action as BuildAction)?.LineCount ?? 1);

    public IReformatter Start(MessageLog log, LossCounter losses) =>
        new Reformatter(this, new Workspace(ParsedBytes, Memories, Blank, log, losses));

    /// <summary>The memories that move as the clauses run. Those of a BUILD with slashes move as a line is built.</summary>
    private IEnumerable<int> SlotsOfClauses =>
        Enumerable
            .Range(0, Memories)
            .Except(
                Clauses
                    .SelectMany(clause => clause.Action is BuildAction { LineCount: > 1 } build ? build.Lines : [])
                    .SelectMany(line => line.OfType<SequenceItem>().Select(sequence => sequence.Slot))
            );

    private sealed class Reformatter(Reformat plan, Workspace work) : IReformatter
    {
        /// <summary>The clauses' memories, each with its state before the record in hand, to which every line goes back.</summary>
        private readonly (Memory Live, Memory Saved)[] _rewound =
            plan.MostLines > 1 ? [.. plan.SlotsOfClauses.Select(slot => (work.Memories[slot], new Memory()))] : [];

        /// <summary>The BUILD with slashes that ended the clauses for this record, if any.</summary>
        private BuildAction? _lines;

        public int Take(ReadOnlySpan<byte> record) => Take(record, isRepeat: false);

        public int TakeCopy(ReadOnlySpan<byte> record, int line, long copy)
        {
            if (_lines is not null && _rewound.Length == 0 && (line > 0 || copy > 0))
            {
                // The clauses would only come to the same BUILD again.
                return _lines.LineCount;
            }

            foreach (var (live, saved) in copy == 0 ? _rewound : [])
            {
                var (from, to) = line == 0 ? (live, saved) : (saved, live);
                from.CopyTo(to);
            }

            return Take(record, isRepeat: copy > 0);
        }

        public ReadOnlySpan<byte> Line(int index)
        {
            var record = _lines is null ? work.Record : work.Spare;
            record.Length = _lines?.Build(index, work) ?? record.Length;
            var (isVariable, most) = plan.Output;
            if (isVariable && record.Length > most && !plan.CutsLongRecords)
            {
                throw new BadRecordException(
                    MessageId.RecordTooLong,
                    $"{plan.Statement} makes it {record.Length} bytes long, and the limit is {most}."
                );
            }

            record.Resize(isVariable ? Math.Min(record.Length, most) : most);
            if (isVariable)
            {
                Rdw.Write(record.Span);
            }

            return record.Span;
        }

        private int Take(ReadOnlySpan<byte> record, bool isRepeat)
        {
            if (record.Length < plan.RequiredLength)
            {
                throw RequireLengthStage.TooShort(
                    record.Length,
                    plan.RequiredLength,
                    plan.Statement,
                    "Put the BUILD in IFTHEN=(WHEN=INIT,...), which reads missing bytes as blanks, or use OUTFIL VLFILL."
                );
            }

            work.Record.Set(record);
            _lines = null;
            RunClauses(isRepeat);
            return _lines?.LineCount ?? 1;
        }

        private void RunClauses(bool isRepeat)
        {
            var (anyHit, hitSinceAny) = (false, false);
            foreach (var clause in plan.Clauses)
            {
                var applies = clause.When switch
                {
                    When.Condition => clause.Test!.Matches(work.Record.Reach(clause.Test.Extent)),
                    When.Any => hitSinceAny,
                    When.None => !anyHit,
                    _ => true,
                };
                plan.OnClause?.Invoke(clause, applies);
                hitSinceAny = clause.When != When.Any && (hitSinceAny || (applies && clause.When == When.Condition));
                anyHit |= hitSinceAny;
                if (applies && (Apply(clause, isRepeat) || (clause.When is When.Condition or When.Any && !clause.GoesOn)))
                {
                    return;
                }
            }
        }

        /// <returns>True if the clause makes several lines, after which no other applies.</returns>
        private bool Apply(Clause clause, bool isRepeat)
        {
            clause.Parse?.Apply(work);
            clause.Group?.Apply(work, isRepeat);
            _lines = clause.Action is BuildAction { LineCount: > 1 } lines ? lines : null;
            if (_lines is null)
            {
                clause.Action?.Apply(work);
            }

            // Later clauses may test the length in the RDW.
            if (plan.Output.IsVariable && work.Record.Length <= RecordLayout.MaxSpannedLength)
            {
                Rdw.Write(work.Record.Span);
            }

            return _lines is not null;
        }
    }
}
