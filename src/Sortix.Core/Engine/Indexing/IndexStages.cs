using Sortix.DataSets.Clusters;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Indexing;

internal sealed class SplitIndexStage(SplitIndexPlan plan, RecordLayout input, RecordSink next, EngineContext context)
    : RecordStage(next, context)
{
    private readonly IndexShape _shape = plan.Shape;
    private readonly byte[] _pair = new byte[plan.Shape.PairLength];

    public override void Write(ReadOnlySpan<byte> record)
    {
        var data = record[input.DataOffset..];
        if (!_shape.IsIndexRecord(data))
        {
            throw new BadRecordException(MessageId.BadIndex, "it is no record of this alternate index.", "Build it again with BLDINDEX.");
        }

        Deleted++;
        var key = _shape.KeyIn(data);
        for (var pointers = _shape.PointersIn(data); !pointers.IsEmpty; pointers = pointers[_shape.PointerLength..])
        {
            _shape.WritePair(_pair, key, rank: Inserted++, pointers[.._shape.PointerLength]);
            Next.Write(_pair);
        }
    }
}

internal sealed class UniquePairStage(UniquePairPlan plan, RecordLayout input, RecordSink next, EngineContext context)
    : RecordStage(next, context)
{
    private readonly ByteBuffer _lastKey = new();

    public override void Write(ReadOnlySpan<byte> record)
    {
        var pair = record[input.DataOffset..];
        if (plan.Shape.KeyOf(pair).SequenceEqual(_lastKey.Span))
        {
            Deleted++;
            plan.OnRepeat?.Invoke(pair);
            return;
        }

        _lastKey.Set(plan.Shape.KeyOf(pair));
        Next.Write(record);
    }
}

internal sealed class GatherIndexStage(GatherIndexPlan plan, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    private const int KeyOffset = Rdw.Size + IndexShape.HeaderSize;

    private readonly IndexShape _shape = plan.Shape;
    private readonly ByteBuffer _record = new();
    private int _pointers;

    public override void Write(ReadOnlySpan<byte> record)
    {
        var key = _shape.KeyOf(record);
        var isSameKey = _pointers > 0 && key.SequenceEqual(_record.Span.Slice(KeyOffset, key.Length));
        if (!isSameKey || _record.Length + _shape.PointerLength > Rdw.Size + plan.RecordSize)
        {
            plan.Overflows.Count += isSameKey ? 1 : 0;
            Finish();
            _record.Extend(KeyOffset);
            _record.Append(key);
        }

        _record.Append(_shape.Pointer.Of(record));
        _pointers++;
        Deleted++;
    }

    protected override void Finish()
    {
        if (_pointers > 0)
        {
            Rdw.Write(_record.Span);
            _shape.WriteHeader(_record.Span[Rdw.Size..], _pointers);
            Inserted++;
            Next.Write(_record.Span);
        }

        _record.Clear();
        _pointers = 0;
    }
}

internal sealed class UnpairStage(UnpairPlan plan, RecordLayout input, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    private readonly ByteBuffer _record = new();

    public override void Write(ReadOnlySpan<byte> record)
    {
        var rest = record[plan.Shape.PairLength..];
        if (input.IsVariable)
        {
            // The pair's last bytes make room for the RDW.
            _record.Set(rest);
            Rdw.Write(_record.Span);
            rest = _record.Span;
        }

        Next.Write(rest);
    }
}
