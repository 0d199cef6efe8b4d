using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Arranging;

/// <summary>Merges the edits into the old records. A number that an edit names must be there, or nothing is written.</summary>
internal sealed class UpdateStage(UpdatePlan plan, RecordLayout layout, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    private readonly Queue<Edit> _edits = new(plan.Edits);
    private readonly byte[] _record = new byte[layout.Length];
    private readonly byte[] _digits = new byte[plan.Sequence.Length];
    private readonly ZonedWriter _writer = new(plan.Sequence.Length, plan.Charset);
    private DeleteEdit? _deleting;

    /// <summary>The edit whose numbers are being given out: a <see cref="NumberEdit"/> or an <see cref="InsertEdit"/>.</summary>
    private Edit? _numbering;

    private long _next;
    private long _step;

    /// <summary>How many records that edit has numbered, not counting its own cards.</summary>
    private long _numbered;

    public override void Write(ReadOnlySpan<byte> record)
    {
        var sequence = plan.Sequence.PartIn(record);
        while (_deleting is null && _edits.TryPeek(out var edit) && sequence.SequenceCompareTo(edit.At) is >= 0 and var order)
        {
            _edits.Dequeue();
            if (order > 0 || edit is NumberEdit)
            {
                ApplyAlone(edit);
            }
            else if (edit is DeleteEdit deletion)
            {
                _deleting = deletion;
            }
            else
            {
                ApplyTo(record, edit);
                return;
            }
        }

        if (_deleting is null)
        {
            Send(record);
            return;
        }

        Deleted++;
        _deleting = sequence.SequenceCompareTo(_deleting.Last) switch
        {
            < 0 => _deleting,
            0 => null,
            _ => throw Missing(_deleting, _deleting.Last),
        };
    }

    protected override void Finish()
    {
        if (_deleting is not null)
        {
            throw Missing(_deleting, _deleting.Last);
        }

        while (_edits.TryDequeue(out var edit))
        {
            ApplyAlone(edit);
        }

        RequireNumberingBegun();
    }

    /// <summary>An edit that is not for the record in hand.</summary>
    private void ApplyAlone(Edit edit)
    {
        if (edit is NumberEdit number)
        {
            StartNumbering(number, number.Start, number.Step);
        }
        else if (edit is PutEdit put && !plan.IsInPlace)
        {
            Inserted++;
            Send(put.Card);
        }
        else
        {
            throw Missing(edit, edit.At);
        }
    }

    private void ApplyTo(ReadOnlySpan<byte> record, Edit edit)
    {
        if (edit is not InsertEdit insertion)
        {
            Send(((PutEdit)edit).Card, kept: record[..Math.Min(plan.Kept, record.Length)]);
            return;
        }

        Send(record);
        StartNumbering(insertion, insertion.Start, insertion.Step);

        // A blank field is below every number, so these all get one.
        foreach (var card in insertion.Cards)
        {
            Inserted++;
            Send(card);
        }

        _numbered = 0;
    }

    private void StartNumbering(Edit edit, long start, long step)
    {
        RequireNumberingBegun();
        _numbering = edit;
        _next = start;
        _step = step;
        _numbered = 0;
    }

    private void RequireNumberingBegun()
    {
        if (_numbering is NumberEdit { At.Length: > 0 } && _numbered == 0)
        {
            throw Missing(_numbering, _numbering.At);
        }
    }

    private void Send(ReadOnlySpan<byte> record, ReadOnlySpan<byte> kept = default)
    {
        var length = Math.Min(record.Length, _record.Length);
        record[..length].CopyTo(_record);
        _record.AsSpan(length).Fill(plan.Charset.Blank);
        kept.CopyTo(_record);
        if (_numbering is not null && IsToBeNumbered(plan.Sequence.Of(_record)))
        {
            if (!_writer.Capacity.Holds(Number.From(_next)))
            {
                Context.Losses.Notice(
                    new Diagnostic(MessageId.UpdateCuts, "The numbers outgrow their field, and are cut on the left.", _numbering.Location)
                );
            }

            Spell(_next).CopyTo(plan.Sequence.In(_record));
            _next += _step;
            _numbered++;
        }
        else
        {
            RequireNumberingBegun();
            _numbering = null;
        }

        plan.Listing?.Echo($"{"", 39}{plan.Charset.Decode(_record)}".TrimEnd(' '), Prominence.Routine);
        Next.Write(_record);
    }

    /// <summary>After an insertion, the first record is numbered if its own is taken, and the others until theirs is high enough.</summary>
    private bool IsToBeNumbered(ReadOnlySpan<byte> sequence) =>
        _numbering switch
        {
            NumberEdit { Last: null } => true,
            NumberEdit range => _numbered == 0 ? sequence.SequenceEqual(range.At) : sequence.SequenceCompareTo(range.Last) <= 0,
            _ => sequence.SequenceCompareTo(Spell(_numbered == 0 ? Math.Max(0, _next - _step + 1) : _next)) < 0,
        };

    private ReadOnlySpan<byte> Spell(long number)
    {
        _writer.Write(Number.From(number), _digits);
        return _digits;
    }

    private JobFailedException Missing(Edit edit, byte[] number)
    {
        var lead = edit switch
        {
            DeleteEdit => "IEB810I DELETE RANGE INVALID",
            PutEdit => "IEB807I INVALID OPERATION",
            _ => "IEB811I NUMBER RANGE INVALID",
        };
        var text = $"{lead}: no record from here on has the number {plan.Charset.Decode(number)}.";
        var hint =
            $"The numbers are in columns {plan.Sequence.Position} to {plan.Sequence.End}, and the statements must be in their order.";
        return new JobFailedException(new Diagnostic(MessageId.MemberNotUpdated, text, edit.Location, hint));
    }
}
