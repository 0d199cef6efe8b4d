using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels;
using Sortix.Plan;

namespace Sortix.Engine.Summing;

/// <summary>
/// A <see cref="KeyedStage"/> on all threads. A batch's first and last runs of equal keys may go on in its neighbours, so they go
/// through the stage in turn. The inner runs are whole, and each thread deals with its own.
/// </summary>
internal abstract class KeyedKernel<TStage>(
    StagePlan plan,
    SortKeys keys,
    bool hasDiscards,
    RecordLayout layout,
    BatchStage next,
    Turn turn,
    EngineContext context
) : SharedStageKernel<TStage>(plan, layout, next, turn, context)
    where TStage : KeyedStage
{
    private readonly RowKeys _keys = new(keys, layout);
    private readonly Column<int> _starts = new();
    private readonly Column<int> _kept = new();
    private int _runs;
    private int? _keptCount;
    private long _sentBefore;

    /// <summary>The rows of the inner runs that go on.</summary>
    protected ReadOnlySpan<int> Kept => _kept.Take(_keptCount ?? 0);

    /// <summary>Chooses among the rows of the inner runs.</summary>
    /// <param name="starts">Where each of those runs starts, and the last ends. It is empty if there are none.</param>
    /// <returns>How many are kept; null to leave the batch to the stage.</returns>
    protected abstract int? Choose(Rows rows, ReadOnlySpan<int> starts, Span<int> kept);

    /// <summary>Gives the stage the first run, or the last.</summary>
    protected virtual void WriteRun(Rows rows, int start, int end) => WritePlainly(rows, start, end);

    protected sealed override void Prepare(Rows rows)
    {
        var starts = _keys.FindRuns(rows, _starts);
        _runs = starts.Length - 1;
        _keptCount = Choose(rows, _runs > 2 ? starts[1..^1] : [], _kept.Take(rows.Count));
    }

    protected sealed override void Apply(Rows rows)
    {
        if (_keptCount is not { } kept || _runs == 0)
        {
            WritePlainly(rows, 0, rows.Count);
            return;
        }

        var starts = _starts.Take(_runs + 1);
        WriteRun(rows, 0, starts[1]);
        if (_runs > 1)
        {
            var inner = starts[^2] - starts[1];
            Stage.EndRun();
            LeaveGap();
            Stage.Count(inner, kept, dropped: hasDiscards ? 0 : inner - kept);
            DropOthers(rows, starts[1], hasDiscards ? starts[^2] : 0);
            WriteRun(rows, starts[^2], rows.Count);
        }
    }

    protected override void FillGap(Rows rows, RecordBatch results) => rows.CopyTo(results, Kept);

    protected sealed override void OnTurn() => _sentBefore = Stage.Sent;

    protected sealed override void SendOn(Parcel results)
    {
        Turn.Numbering = (_sentBefore, Stage.Results);
        _sentBefore += results.Count;
        Next.Run(results);
        Turn.Numbering = null;
    }

    private void DropOthers(Rows rows, int start, int end)
    {
        // The count is built up again, so that no record goes on from behind one that cannot be discarded.
        var kept = Kept;
        _keptCount = start < end ? 0 : kept.Length;
        for (int row = start, passed = 0; row < end; row++)
        {
            if (passed < kept.Length && kept[passed] == row)
            {
                _keptCount = ++passed;
            }
            else
            {
                RowInHand = row;
                Stage.Drop(rows[row]);
            }
        }
    }
}
