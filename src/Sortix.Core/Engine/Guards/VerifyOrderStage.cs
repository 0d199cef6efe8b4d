using Sortix.Engine.Flow;
using Sortix.Engine.Sorting;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Guards;

internal sealed class VerifyOrderStage(VerifyOrderPlan plan, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    private readonly KeyTracker _keys = new(plan.Keys);
    private long _equalKeys;

    public override void Write(ReadOnlySpan<byte> record)
    {
        var order = _keys.Advance(record);
        _equalKeys += order == 0 ? 1 : 0;
        Next.Write(
            order >= 0
                ? record
                : throw new BadRecordException(
                    MessageId.OutputOutOfSequence,
                    "its key is below the one before.",
                    "This is a fault in Sortix or in the machine's memory. Please report it."
                )
        );
    }

    protected override void Finish()
    {
        if (plan.CountsEqualKeys)
        {
            Context.Log.Report(MessageId.EqualKeyCount, $"THE NUMBER OF RECORDS SORTED WITH EQUAL KEYS IS {_equalKeys}");
        }
    }
}
