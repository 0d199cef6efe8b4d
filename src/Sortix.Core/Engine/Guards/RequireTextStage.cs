using Sortix.Engine.Flow;
using Sortix.Fields.Keys;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Guards;

internal sealed class RequireTextStage(RequireTextPlan plan, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    public override void Write(ReadOnlySpan<byte> record)
    {
        foreach (var key in plan.Keys)
        {
            var codec = (TextKey)key.Codec;
            var field = key.Field.PartIn(record);
            if (!codec.IsText(field))
            {
                throw codec.NotText(MessageId.BadKeyCharacter, field);
            }
        }

        Next.Write(record);
    }
}
