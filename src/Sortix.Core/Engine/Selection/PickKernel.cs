using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels;
using Sortix.Engine.Summing;
using Sortix.Plan;

namespace Sortix.Engine.Selection;

/// <summary>SELECT and DUPKEYS.</summary>
internal sealed class PickKernel(PickPlan plan, RecordLayout layout, BatchStage next, Turn turn, EngineContext context)
    : KeyedKernel<PickStage>(plan, plan.Keys, !plan.Discards.IsEmpty, layout, next, turn, context)
{
    protected override int? Choose(Rows rows, ReadOnlySpan<int> starts, Span<int> kept)
    {
        var count = 0;
        for (var run = 1; run < starts.Length; run++)
        {
            var (start, end) = (starts[run - 1], starts[run]);
            if (end - start >= plan.Least && end - start <= plan.Most)
            {
                var last = plan.KeepsLast ? end : start + (int)Math.Min(end - start, plan.First);
                for (var row = plan.KeepsLast ? end - 1 : start; row < last; row++)
                {
                    kept[count++] = row;
                }
            }
        }

        return count;
    }
}
