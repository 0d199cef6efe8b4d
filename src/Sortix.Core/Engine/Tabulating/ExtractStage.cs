using Sortix.Engine.Flow;
using Sortix.Engine.Guards;
using Sortix.Plan;

namespace Sortix.Engine.Tabulating;

internal sealed class ExtractStage(ExtractPlan plan, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    private readonly byte[] _extracted = new byte[plan.Length];
    private readonly byte[] _padded = new byte[plan.Fields.Select(field => field.End).DefaultIfEmpty().Max()];

    public override void Write(ReadOnlySpan<byte> record)
    {
        if (record.Length < _padded.Length)
        {
            _padded
                .AsSpan()
                .Fill(
                    plan.Padding
                        ?? throw RequireLengthStage.TooShort(
                            record.Length,
                            _padded.Length,
                            "ON",
                            "Drop or pad the short records first, with COPY and a USING deck."
                        )
                );
            record.CopyTo(_padded);
            record = _padded;
        }

        var rest = _extracted.AsSpan();
        foreach (var field in plan.Fields)
        {
            field.Of(record).CopyTo(rest);
            rest = rest[field.Length..];
        }

        Next.Write(_extracted);
    }
}
