using System.IO.Hashing;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Sorting;
using Sortix.Engine.Spreading.Results;

namespace Sortix.Engine.Spreading.Tasks;

/// <summary>Sorts one share of an input into a piece.</summary>
internal sealed class MapTask(Round round, TaskPlan plan, int number, EngineContext context)
{
    private readonly List<FileSlice> _slices = [];

    public void Run()
    {
        var (side, share) = round.Manifest.PlaceOf(number);
        var input = round.Manifest.Inputs[side];
        var sort = plan.Sorts[side];
        var stages = input.Files.Length > 0 ? sort.Before : [];
        var mapping = new Mapping(stages, sort.Sort.Keys, sort.Layout, context)
        {
            ToSkip = share == 0 ? Mapping.SkippedBy(stages) : 0,
            EarlySum = round.Manifest.SumsEarly ? SumMargins.ForMap(sort.EarlySum!) : null,
        };
        var sorted = mapping.Sort(Open(input, input.Shares[share], sort));
        using var source = sorted.Source;
        if (mapping.ToSkip > 0 && input.Shares.Length > 1)
        {
            throw TaskGaveUpException.OnStretch("SKIPREC reaches past the first map's share");
        }

        var indexing = new ResultWriter.Indexing(round.Manifest.Reducers, sorted.Size, new KeyEncoder(plan.KeysOf(side)), number);
        using var piece = new ResultWriter(round.PathOf(TaskKind.Map, number), sort.Layout, indexing);
        Pump.Run(source, [], piece, context);
        piece.Publish(mapping.Receipt with { Checksums = [.. _slices.Select(slice => slice.Checksum)] });
    }

    private IEnumerable<(IRecordSource, string)> Open(MapInput input, Stretch[] share, SortDivision sort)
    {
        foreach (var stretch in share)
        {
            if (stretch.Result is not null)
            {
                yield return (new ResultSource([round.Open(stretch)], sort.Layout, stretch.Result), stretch.Result);
                continue;
            }

            var shared = input.Files[stretch.File];
            var slice = new FileSlice(stretch.Start, stretch.End);
            using var file = OpenSame(shared);
            _slices.Add(slice);
            yield return (sort.Input!.Open(new InputPart(file, shared.Format.Restore()), shared.Origin, slice, context.Log), shared.Origin);
            if (slice.EndedAt != slice.End)
            {
                throw TaskGaveUpException.OnStretch($"data in {shared.Name} looks like a chain of lengths, so it cannot be cut unread");
            }
        }
    }

    private static InputFile OpenSame(SharedFile shared)
    {
        var file = Disk.SeemsFile(shared.Path) ? new InputFile(new FileMedium(shared.Path)) { Name = shared.Name } : null;
        if (file?.Length == shared.Length && XxHash3.HashToUInt64(file.Head) == shared.Head)
        {
            return file;
        }

        file?.Dispose();
        throw TaskGaveUpException.OnStretch($"{Environment.MachineName} does not see the same file at {shared.Path}");
    }
}
