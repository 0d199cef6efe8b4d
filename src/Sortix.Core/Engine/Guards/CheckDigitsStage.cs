using Sortix.Engine.Flow;
using Sortix.Plan;

namespace Sortix.Engine.Guards;

internal sealed class CheckDigitsStage(CheckDigitsPlan plan, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    private readonly byte[] _digits = new byte[plan.Fields.Max(key => key.Reader.DigitCount)];

    public override void Write(ReadOnlySpan<byte> record)
    {
        foreach (var (field, reader) in plan.Fields)
        {
            reader.Read(field.Of(record), _digits.AsSpan(0, reader.DigitCount));
        }

        Next.Write(record);
    }
}
