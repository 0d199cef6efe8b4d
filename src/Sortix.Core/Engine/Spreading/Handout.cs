using System.IO.Hashing;
using Sortix.DataSets.Files;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Spreading.Results;
using Sortix.Plan;

namespace Sortix.Engine.Spreading;

/// <summary>
/// Where maps cannot read an input themselves, the submitting command takes it through the stages ahead of the sort, and leaves the
/// records for them in the shared folder. A later run does all that again, but only to see that they are the same.
/// </summary>
internal sealed class Handout(SharedFolder folder, string name) : RecordSink
{
    private readonly XxHash3 _hash = new();
    private ResultWriter? _writer;

    /// <returns>Each map's share.</returns>
    public Stretch[][] Make(Feed feed, ImmutableArray<StagePlan> stages, int maps, EngineContext context)
    {
        var path = folder.PathOf(name);
        var layout = stages.LayoutAfter(feed.Source.Layout);
        var earlier = Disk.SeemsFile(path) ? ResultFile.ReceiptOf(path) : null;
        var size = feed.Inputs is [var input] ? input.Size : feed.Size;
        using var writer = earlier is null ? new ResultWriter(path, layout, new(maps, size)) : null;
        _writer = writer;
        context.Meter.Begin(SortPhase.Read, feed);
        feed.Tally(Pump.Run(feed.Source, stages, this, context));
        ulong[] checksums = [_hash.GetCurrentHashAsUInt64()];
        var receipt = earlier ?? writer!.Publish(new Receipt { In = writer.Count, Checksums = checksums });
        context.Meter.AddWork(receipt.RecordsEnd);
        return receipt.Checksums.SequenceEqual(checksums)
            ? Cut(path, receipt, maps)
            : throw folder.Refusal("the records that come to the sort are not the same");
    }

    public override void Write(ReadOnlySpan<byte> record) => throw new NotSupportedException();

    public override Lane OpenLane(Turn turn) => new Checker(this, _writer?.OpenLane(turn));

    private Stretch[][] Cut(string path, Receipt receipt, int maps)
    {
        using var index = new RecordCursor(new ResultSource([ResultFile.IndexOf(path, receipt)], IndexRow.Layout(0), name));
        List<long> cuts = [0];
        while (index.MoveNext())
        {
            if (
                new IndexRow(index.Record).Offset is var offset
                && offset > cuts[^1]
                && offset >= (double)receipt.RecordsEnd * cuts.Count / maps
            )
            {
                cuts.Add(offset);
            }
        }

        return
        [
            .. cuts.Zip(cuts.Skip(1).Append(receipt.RecordsEnd), (start, end) =>
                new[] { new Stretch(0, Path.Join("..", name), start, end) }
            ),
        ];
    }

    private sealed class Checker(Handout handout, Lane? writing) : Lane(handout)
    {
        private readonly XxHash3 _hash = handout._hash;

        public override void Prepare(RecordBatch batch) => writing?.Prepare(batch);

        public override int Commit(RecordBatch batch)
        {
            _hash.Append(batch.Bytes);
            return writing?.Commit(batch) ?? batch.Count;
        }
    }
}
