using Sortix.Engine.Flow;
using Sortix.Engine.Guards;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Tabulating;

internal sealed class ExtractStage(ExtractPlan plan, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    private readonly byte[] _extracted = new byte[plan.Length];
    private readonly byte[] _padded = new byte[plan.Extent];

    public static BadRecordException TooShort(ExtractPlan plan, int length) =>
        RequireLengthStage.TooShort(length, plan.Extent, "ON", "Drop or pad the short records first, with COPY and a USING deck.");

    public override void Write(ReadOnlySpan<byte> record)
    {
        if (record.Length < _padded.Length)
        {
            _padded.AsSpan().Fill(plan.Padding ?? throw TooShort(plan, record.Length));
            record.CopyTo(_padded);
            record = _padded;
        }

        var rest = _extracted.AsSpan();
        foreach (var field in plan.Fields)
        {
            field.Of(record).CopyTo(rest);
            rest = rest[field.Length..];
        }

        plan.Suffix.CopyTo(rest);
        Next.Write(_extracted);
    }
}
