using Sortix.Engine.Flow;
using Sortix.Engine.Selection;
using Sortix.Plan;

namespace Sortix.Engine.Guards;

internal sealed class NoticeStage(NoticePlan plan, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    private bool _hasNoticed;

    public override void Write(ReadOnlySpan<byte> record)
    {
        if (!_hasNoticed && plan.Test.Matches(record))
        {
            _hasNoticed = true;
            Context.Losses.Notice(new(plan.Id, plan.Text));
        }

        Next.Write(record);
    }
}
