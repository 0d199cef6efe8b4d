using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Records;
using Sortix.DataSets.Writing;
using Sortix.Engine.Flow;
using Sortix.Engine.Joining;
using Sortix.Engine.Merging;
using Sortix.Engine.Sorting;
using Sortix.Engine.Spreading.Results;
using Sortix.Engine.Summing;
using Sortix.Fields;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Spreading.Tasks;

/// <summary>Merges one range of keys from every piece, and runs the stages that need no other records.</summary>
internal sealed class ReduceTask(Round round, TaskPlan plan, int number, EngineContext context) : IDisposable
{
    private readonly List<PieceRange> _ranges = [];

    /// <summary>What messages call the records that leave the reducers.</summary>
    public static string NameOfResults(TaskPlan plan) =>
        plan.Reduced.FirstOrDefault() switch
        {
            _ when plan.Join is not null => JoinSource.Name,
            SumPlan => SumStage.Name,
            PickPlan => Selection.PickStage.Name,
            _ => SortedRows.Name,
        };

    public void Run()
    {
        var isFolded = round.ReceiptOf(TaskKind.Sample, 0).Folded > 0;

        // Of these numberings the reducers before this one know their part. Folded records are missing from all but the first.
        string[] numberings =
            isFolded || plan.Join is not null ? [NameOfResults(plan)] : [NameOfResults(plan), SortedRows.Name, SumFolder.Name];
        try
        {
            Reduce(
                isFolded && plan.Reduced is [SumPlan sum, .. var rest] ? [SumMargins.ForReducer(sum), .. rest] : plan.Reduced,
                numberings
            );
        }
        catch (JobFailedException failure) when (failure.Place is { } place ? !numberings.Contains(place.Among) : isFolded)
        {
            throw new TaskGaveUpException(TaskFailure.Of(failure, FailureKind.Doubt));
        }
    }

    public void Dispose() => _ranges.ForEach(range => range.Dispose());

    private void Reduce(ImmutableArray<StagePlan> stages, string[] numberings)
    {
        JoinCounts? joined = null;
        using IRecordSource source = plan.Join is { } join ? JoinSource.Open(join, context, OpenSide, counts => joined = counts) : Merge(0);
        var layout = stages.LayoutAfter(source.Layout);
        using var result = new ResultWriter(round.PathOf(TaskKind.Reduce, number), layout);
        var taken = Pump.Run(source, stages, round.Manifest.Output is { } output ? Place(output) : result, context);
        context.Outputs.Commit();
        result.Publish(
            new Receipt
            {
                In = taken,
                Deleted = context.Counts.Deleted,
                Load = _ranges.Sum(range => range.Bytes),
                Numbered = numberings
                    .Distinct()
                    .ToDictionary(name => name, name => name is SumStage.Name or Selection.PickStage.Name ? result.Count : taken),
                Losses = context.Losses.Store(),
                Join = joined,
            }
        );
    }

    private (Feed, ImmutableArray<StagePlan>) OpenSide(int side, EngineContext own)
    {
        var earlier = _ranges.Count;
        var merge = Merge(side);
        own.Counts.In += _ranges.Skip(earlier).Sum(range => range.Count);
        return (new Feed(merge), plan.Sorts[side].Reduced);
    }

    private RangeMerge Merge(int input)
    {
        var sort = plan.Sorts[input];
        var keys = new KeyEncoder(plan.KeysOf(input));
        var earlier = _ranges.Count;
        var from = ReadBound(number, keys);
        var to = ReadBound(number + 1, keys);
        var last = ReadBound(round.Manifest.Reducers, keys);
        var scratch = new RecordBatch(sort.Layout);
        foreach (var map in round.Manifest.MapsOf(input))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            _ranges.Add(new PieceRange(round.PathOf(TaskKind.Map, map), map, from, to, last, keys, scratch));
        }

        return new RangeMerge(new KeyEncoder(sort.Sort.Keys), sort.Layout, context).Start(
            _ranges.Skip(earlier).Where(range => range.Count > 0)
        );
    }

    private Bound ReadBound(int index, KeyEncoder keys)
    {
        var bound = new Bound(keys.Length, round.TasksOf(TaskKind.Map).Count());
        var block = new RecordBatch(bound.Layout);
        using var file = WorkFile.Open(round.PathOf(TaskKind.Sample, 0));
        WorkBlock.Read(file, (long)index * (WorkBlock.HeaderSize + bound.Bytes.Length), block);
        block.Bytes.CopyTo(bound.Bytes);
        return bound;
    }

    /// <summary>Each record makes one of the output's, so those before this range tell where it goes.</summary>
    private WriteSink Place(PlacedOutput output)
    {
        var stretch = new FileStretch(round.OutputPath, _ranges.Sum(range => range.Before) * output.Lrecl);
        var format = new DataSetFormat(RecordFormat.FB, output.Lrecl);
        var target = new Output("SORTOUT", new DataSet(stretch, DataSetAttributes.None), format, CharacterSet.Ascii());
        return new WriteSink(new WritePlan(target) { Padding = output.Padding }, context);
    }

    /// <summary>A file from an offset on, while other tasks write the rest.</summary>
    private sealed class FileStretch(string path, long offset) : Medium(path)
    {
        public override Stream OpenRead() => throw new NotSupportedException();

        public override PendingOutput BeginWrite(bool append)
        {
            var file = FileErrors.Guard(Name, "open", () => Disk.Open(Name, Opening.Change));
            file.Position = offset;
            return new Synced(file, Name);
        }
    }

    /// <summary>These bytes have no checksum, so they must be on the disk before the receipt says that they are.</summary>
    private sealed class Synced(FileStream file, string name) : PendingOutput(file)
    {
        private readonly FileStream _file = file;

        public override void Prepare(bool sync) => FileSystem.Current.Sync(_file, name);
    }
}
