using Sortix.Engine.Flow;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Guards;

internal sealed class RequireLengthStage(RequireLengthPlan plan, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    public static BadRecordException TooShort(int length, int needed, string fields, string hint, MessageId? id = null) =>
        new(id ?? MessageId.RecordTooShort, $"the record has {length} bytes, and the fields of {fields} need {needed}.", hint);

    public static BadRecordException TooShort(RequireLengthPlan plan, int length) =>
        TooShort(
            length,
            plan.Length,
            plan.Fields,
            $"{plan.VlshrtBar ?? "OPTION VLSHRT allows short records."} Or OMIT the short records, or give SyncSort's PARM VLTEST=0.",
            MessageId.TooShortForKeys
        );

    public override void Write(ReadOnlySpan<byte> record) =>
        Next.Write(record.Length >= plan.Length ? record : throw TooShort(plan, record.Length));
}
