using Sortix.Engine.Flow;
using Sortix.Plan;

namespace Sortix.Engine.Arranging;

/// <summary>A short record is never split between two long ones, and two long records never share a short one.</summary>
internal sealed class ResizeStage(ResizePlan plan, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    private readonly byte[] _resized = new byte[plan.Length];
    private int _filled;

    public override void Write(ReadOnlySpan<byte> record)
    {
        Deleted++;
        for (var rest = record; !rest.IsEmpty; )
        {
            var piece = rest[..Math.Min(rest.Length, _resized.Length)];
            piece.CopyTo(_resized.AsSpan(_filled));
            _filled += piece.Length;
            rest = rest[piece.Length..];
            if (_filled + record.Length > _resized.Length)
            {
                Finish();
            }
        }
    }

    protected override void Finish()
    {
        if (_filled > 0)
        {
            _resized.AsSpan(_filled).Fill(plan.Blank);
            _filled = 0;
            Inserted++;
            Next.Write(_resized);
        }
    }
}
