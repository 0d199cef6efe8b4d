using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Sorting;
using Sortix.Fields;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Arranging;

/// <summary>Holds only a key's first record and the result so far, however many records the key has.</summary>
internal sealed class SpliceStage(SplicePlan plan, RecordLayout layout, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    private static readonly Loss PastBase = new(
        MessageId.SpliceCut,
        location: null,
        "A WITH field has data past the end of the base record, and is cut",
        "Add VLENMAX, or lengthen the base records with INREC."
    );

    private readonly LossCounter _losses = context.Losses.CounterFor(plan, "the sorted records");
    private readonly KeyTracker _keys = new(plan.Keys);
    private readonly ByteBuffer _base = new();
    private readonly ByteBuffer _spliced = new();
    private long _overlays;

    public override void Write(ReadOnlySpan<byte> record)
    {
        Deleted++;
        _losses.Record++;
        if (_keys.Advance(record) != 0)
        {
            Finish();
            _base.Set(record);
            _overlays = 0;
            return;
        }

        if (++_overlays == 1 && plan.KeepsBase)
        {
            Send(_base);
        }

        if (_overlays == 1 || plan.Kind is SpliceKind.Last or SpliceKind.All)
        {
            _spliced.Set(_base.Span);
        }

        Splice(record);
        if (plan.Kind == SpliceKind.All)
        {
            Send(_spliced);
        }
    }

    protected override void Finish()
    {
        if (_overlays == 0 ? plan.KeepsSingles && _base.Length > 0 : plan.Kind != SpliceKind.All)
        {
            Send(_overlays == 0 ? _base : _spliced);
        }
    }

    private void Splice(ReadOnlySpan<byte> overlay)
    {
        var fields = plan.Kind switch
        {
            not SpliceKind.Each => plan.Fields.AsSpan(),
            _ when _overlays <= plan.Fields.Length => plan.Fields.AsSpan((int)_overlays - 1, 1),
            _ => [],
        };
        if (layout.IsVariable && !fields.IsEmpty)
        {
            FitLength(overlay.Length);
        }

        foreach (var field in fields)
        {
            Lay(overlay, field);
        }
    }

    private void FitLength(int overlayLength)
    {
        if (plan.Length != SplicedLength.Base && overlayLength > _spliced.Length)
        {
            _spliced.Extend(overlayLength - _spliced.Length).Fill(plan.Blank);
        }
        else if (plan.Length == SplicedLength.Overlay)
        {
            _spliced.Truncate(overlayLength);
        }

        Rdw.Write(_spliced.Span);
    }

    /// <summary>Copies as much of the field as both records hold, and never the RDW.</summary>
    private void Lay(ReadOnlySpan<byte> overlay, ByteRange field)
    {
        var start = Math.Max(field.Offset, layout.DataOffset);
        var end = Math.Min(field.End, Math.Min(overlay.Length, _spliced.Length));
        if (start < end && (plan.Kind != SpliceKind.Any || overlay[start..end].ContainsAnyExcept(plan.Blank)))
        {
            overlay[start..end].CopyTo(_spliced.Span[start..]);
        }

        if (end < field.End && field.PartIn(overlay)[Math.Max(0, end - field.Offset)..].ContainsAnyExcept(plan.Blank))
        {
            _losses.Note(PastBase);
        }
    }

    private void Send(ByteBuffer record)
    {
        Deleted--;
        Next.Write(record.Span);
    }
}
