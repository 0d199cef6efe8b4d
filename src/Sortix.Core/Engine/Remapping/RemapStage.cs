using Sortix.Engine.Flow;
using Sortix.Engine.Selection;
using Sortix.Plan;

namespace Sortix.Engine.Remapping;

internal sealed class RemapStage(RemapPlan plan, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    private readonly byte[] _remapped = new byte[plan.Length];

    public override void Write(ReadOnlySpan<byte> record)
    {
        if (ShapeOf(record)?.Pieces is not { } pieces)
        {
            Deleted++;
            return;
        }

        var target = _remapped.AsSpan();
        target.Fill(plan.Blank);
        foreach (var (offset, piece) in pieces)
        {
            piece.Write(record, target.Slice(offset, piece.Length));
        }

        Next.Write(target);
    }

    private RecordShape? ShapeOf(ReadOnlySpan<byte> record)
    {
        foreach (var shape in plan.Shapes)
        {
            if (shape.Test is null || shape.Test.Matches(record))
            {
                return shape;
            }
        }

        return null;
    }
}
