using Sortix.Engine.Flow;
using Sortix.Engine.Merging;
using Sortix.Engine.Sorting;
using Sortix.Engine.Spreading.Results;
using Sortix.Fields;
using Sortix.Fields.Keys;
using Sortix.Plan;

namespace Sortix.Engine.Spreading.Tasks;

/// <summary>
/// Chooses the reducers' ranges from the pieces' indexes. It comes after the maps, so the shares are even whatever INCLUDE and early
/// sums have left, and whatever order the input was in.
/// </summary>
internal sealed class SampleTask(Round round, TaskPlan plan, EngineContext context)
{
    public void Run()
    {
        var pieces = round.ReceiptsOf(TaskKind.Map);
        var keyLength = new KeyEncoder(plan.KeysOf(0)).Length;
        var bound = new Bound(keyLength, pieces.Count) { Piece = Bound.AtMarks };
        using var bounds = new ResultWriter(round.PathOf(TaskKind.Sample, 0), bound.Layout);
        bounds.Write(bound.Bytes);
        using (var samples = Merge(pieces, keyLength))
        {
            Choose(samples, pieces.Sum(piece => piece.RecordsEnd), bound, bounds);
        }

        bound.Piece = Bound.AtMarks;
        for (var piece = 0; piece < pieces.Count; piece++)
        {
            bound[piece] = (pieces[piece].RecordsEnd, pieces[piece].Out);
        }

        // Where the keys are fewer than the reducers, the last of those get nothing.
        while (bounds.Count <= round.Manifest.Reducers)
        {
            bounds.Write(bound.Bytes);
        }

        bounds.Publish(new Receipt { In = pieces.Sum(piece => piece.Out), Folded = pieces.Sum(piece => piece.Folded) });
    }

    private RecordCursor Merge(List<Receipt> pieces, int keyLength)
    {
        var keys = new SortKeys([new SortKey(new ByteRange(0, keyLength), "BI", new PlainKey(keyLength))]);
        var indexes = pieces.Select((piece, number) => ResultFile.IndexOf(round.PathOf(TaskKind.Map, number), piece));
        return new RecordCursor(new RangeMerge(new KeyEncoder(keys), IndexRow.Layout(keyLength), context).Start(indexes));
    }

    /// <summary>Each reducer gets an even share of what those before it have left, so one large key does not starve the next.</summary>
    private void Choose(RecordCursor samples, long bytes, Bound bound, ResultWriter bounds)
    {
        var passed = 0L;
        var dealt = 0L;
        while (samples.MoveNext())
        {
            var sample = new IndexRow(samples.Record);
            var reducersLeft = round.Manifest.Reducers + 1 - bounds.Count;
            var isDue = reducersLeft > 1 && passed > dealt && passed - dealt >= (bytes - dealt) / reducersLeft;
            if (isDue && !(plan.IsKeyed && sample.Key.SequenceEqual(bound.Key)))
            {
                bounds.Write(bound.Bytes);
                dealt = passed;
            }

            passed += sample.Offset - bound[sample.Piece].Offset;
            sample.Key.CopyTo(bound.Key);
            bound.Piece = plan.IsKeyed ? Bound.AfterKey : sample.Piece;
            bound[sample.Piece] = (sample.Offset, sample.Ordinal);
        }
    }
}
