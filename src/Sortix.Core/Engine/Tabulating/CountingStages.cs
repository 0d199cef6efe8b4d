using System.Buffers.Binary;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Sorting;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Tabulating;

internal sealed class OccurStage(OccurPlan plan, RecordLayout layout, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    private readonly KeyTracker _keys = new(plan.Keys);
    private readonly byte[] _counted = new byte[layout.Length];
    private long _count;

    public override void Write(ReadOnlySpan<byte> record)
    {
        // If the operator ends here, it does so at the first of the records that this one stands for.
        plan.Records.Count++;
        if (_keys.Advance(record) != 0)
        {
            Finish();
            record.CopyTo(_counted);
            _count = 0;

            // Equal keys have equal digits, so the first record of each stands for the others.
            foreach (var field in plan.Numbers)
            {
                field.Require(record, plan.Records.Count);
            }
        }

        var count = BinaryPrimitives.ReadInt64BigEndian(plan.Count.Field.Of(record));
        plan.Records.Count += count - 1;
        _count += count;
        Deleted++;
    }

    protected override void Finish()
    {
        if (_count > 0 && _count >= plan.Least && _count <= plan.Most)
        {
            BinaryPrimitives.WriteInt64BigEndian(plan.Count.Field.In(_counted), _count);
            Deleted--;
            Next.Write(_counted);
        }
    }
}

internal sealed class CountRecordStage(CountRecordPlan plan, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    public override void Write(ReadOnlySpan<byte> record) => Count(1);

    public void Count(int records) => Deleted += records;

    protected override void Finish()
    {
        var record = plan.Row.Template.ToArray();
        var cell = (NumberCell)plan.Row.Cells[0];
        var count = Number.From(CountRecordPlan.Adjust(Deleted, plan.Adjustment));
        if (!cell.TryWrite(count, record.AsSpan(cell.Offset), Context.Losses.CounterFor(plan, "those counted")))
        {
            throw new OperatorFailedException(cell.Overflow("VALUE"));
        }

        Inserted++;
        Next.Write(record);
    }
}
