using Sortix.DataSets.Records;
using Sortix.Engine.Guards;
using Sortix.Engine.Selection;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Reformatting;

/// <summary>Reformats one record at a time, on one thread at a time.</summary>
internal sealed class Reformatter
{
    private readonly Reformat _plan;
    private readonly Workspace _work;
    private readonly Action<Clause, bool>? _onClause;

    /// <summary>The clauses' memories, each with its state before the record in hand, to which every line goes back.</summary>
    private readonly (Memory Live, Memory Saved)[] _rewound;

    /// <summary>The BUILD with slashes that ended the clauses for this record, if any.</summary>
    private BuildAction? _lines;

    public Reformatter(Reformat plan, LossCounter losses, Watchers watchers)
    {
        _plan = plan;
        _onClause = watchers.OfClauses.GetValueOrDefault(plan);
        _work = new Workspace(plan.ParsedBytes, plan.Memories, plan.Blank, losses);
        _rewound = plan.MostLines > 1 ? [.. SlotsOfClauses(plan).Select(slot => (_work.Memories[slot], new Memory()))] : [];
    }

    public static BadRecordException TooShort(Reformat plan, int length) =>
        RequireLengthStage.TooShort(
            length,
            plan.RequiredLength,
            plan.Statement,
            "Put the BUILD in IFTHEN=(WHEN=INIT,...), which reads missing bytes as blanks, or use OUTFIL VLFILL."
        );

    public static BadRecordException TooLong(Reformat plan, int length) =>
        new(MessageId.RecordTooLong, $"{plan.Statement} makes it {length} bytes long, and the limit is {plan.Output.Length}.");

    /// <returns>How many lines the record makes: 1, unless a BUILD has slashes.</returns>
    public int Take(ReadOnlySpan<byte> record) => Take(record, isRepeat: false);

    /// <summary>
    /// As <see cref="Take(ReadOnlySpan{byte})"/>, under REPEAT, which goes through all the copies for one line and then through them
    /// again for the next. Each copy moves SEQNUM once, and only the first can start a group.
    /// </summary>
    public int TakeCopy(ReadOnlySpan<byte> record, int line, long copy)
    {
        if (_lines is not null && _rewound.Length == 0 && (line > 0 || copy > 0))
        {
            // The clauses would only come to the same BUILD again.
            return _lines.LineCount;
        }

        if (copy == 0)
        {
            foreach (var (live, saved) in _rewound)
            {
                var (from, to) = line == 0 ? (live, saved) : (saved, live);
                from.CopyTo(to);
            }
        }

        return Take(record, isRepeat: copy > 0);
    }

    /// <summary>One of the lines, good until the next call.</summary>
    public ReadOnlySpan<byte> Line(int index)
    {
        var record = _lines is null ? _work.Record : _work.Spare;
        record.Length = _lines?.Build(index, _work) ?? record.Length;
        var (isVariable, most) = _plan.Output;
        if (isVariable && record.Length > most && !_plan.CutsLongRecords)
        {
            throw TooLong(_plan, record.Length);
        }

        record.Resize(isVariable ? Math.Min(record.Length, most) : most);
        if (isVariable)
        {
            Rdw.Write(record.Span);
        }

        return record.Span;
    }

    /// <summary>The memories that move as the clauses run. Those of a BUILD with slashes move as a line is built.</summary>
    private static IEnumerable<int> SlotsOfClauses(Reformat plan) =>
        Enumerable
            .Range(0, plan.Memories)
            .Except(
                plan.Clauses.SelectMany(clause => clause.Action is BuildAction { LineCount: > 1 } build ? build.Lines : [])
                    .SelectMany(line => line.OfType<SequenceItem>().Select(sequence => sequence.Slot))
            );

    private int Take(ReadOnlySpan<byte> record, bool isRepeat)
    {
        if (record.Length < _plan.RequiredLength)
        {
            throw TooShort(_plan, record.Length);
        }

        _work.Record.Set(record);
        _lines = null;
        RunClauses(isRepeat);
        return _lines?.LineCount ?? 1;
    }

    private void RunClauses(bool isRepeat)
    {
        var anyHit = false;
        var hitSinceAny = false;
        foreach (var clause in _plan.Clauses)
        {
            var applies = clause.When switch
            {
                When.Condition => clause.Test!.Matches(_work.Record.Reach(clause.Test!.Extent)),
                When.Any => hitSinceAny,
                When.None => !anyHit,
                _ => true,
            };
            _onClause?.Invoke(clause, applies);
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
        clause.Parse?.Apply(_work);
        clause.Group?.Apply(_work, isRepeat);
        _lines = clause.Action is BuildAction { LineCount: > 1 } lines ? lines : null;
        if (_lines is null)
        {
            clause.Action?.Apply(_work);
        }

        // Later clauses may test the length in the RDW.
        if (_plan.Output.IsVariable && _work.Record.Length <= RecordLayout.MaxSpannedLength)
        {
            Rdw.Write(_work.Record.Span);
        }

        return _lines is not null;
    }
}
