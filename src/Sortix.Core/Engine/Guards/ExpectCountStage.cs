using Sortix.Engine.Flow;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Guards;

internal sealed class ExpectCountStage(ExpectCountPlan plan, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    private long _count;

    public override void Write(ReadOnlySpan<byte> record)
    {
        _count++;
        Next.Write(record);
    }

    protected override void Finish()
    {
        if (_count != plan.Count)
        {
            throw new JobFailedException(
                MessageId.ExactCountMissed,
                $"RECORD COUNT OFF, SPECIFIED {plan.Count}, RECEIVED {_count}",
                $"{plan.Keyword}=n is an exact count. For an estimate, write {plan.Keyword}=E{plan.Count}."
            );
        }
    }
}
