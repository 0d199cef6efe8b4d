using Sortix.DataSets.Files;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.Engine.Spreading;

/// <summary>Decides which results of an earlier run still stand.</summary>
/// <param name="mayRemakeInputs">A file may have been written since, if what was read of it is the same.</param>
internal sealed class Resumption(SharedFolder folder, bool mayRemakeInputs, EngineContext context)
{
    /// <param name="round">The same folder with this run's manifest.</param>
    public void Prepare(Manifest earlier, Round round)
    {
        var unfinished = round.Unfinished();
        for (var input = 0; input < earlier.Inputs.Length; input++)
        {
            RequireSameInput(round, earlier.Inputs[input], input, unfinished);
        }

        // A map that runs again need not make the same piece, so nothing that was made from the old one stands.
        var hasLostOutput = round.Manifest.Output is { } output && (output != earlier.Output || !Disk.SeemsFile(round.OutputPath));
        var lastKept = hasLostOutput || (round.Manifest.Output is null && earlier.Output is not null) ? TaskKind.Sample : TaskKind.Reduce;
        var stale = round
            .Tasks.Where(task => task.Kind > lastKept || task.Kind > unfinished.FirstOrDefault()?.Kind)
            .Except(unfinished)
            .ToList();
        FileErrors.Guard(round.Folder, "clear", () =>
        {
            stale.ForEach(task => Disk.Delete(round.PathOf(task)));
            if (lastKept == TaskKind.Sample)
            {
                Disk.Delete(round.OutputPath);
            }
        });
        var all = round.Tasks.Count();
        context.Log.Report(
            MessageId.SpreadResumed,
            $"{all - unfinished.Count - stale.Count} of {all} tasks are finished already in {round.Folder}. "
                + $"The clock stays at {round.Manifest.Deck.Clock:s}."
        );
    }

    private void RequireSameInput(Round round, MapInput earlier, int input, List<TaskId> unfinished)
    {
        var now = round.Manifest.Inputs[input];
        var isSameShape =
            earlier
                .Files.Select(file => (file.Length, file.Head, file.Format))
                .SequenceEqual(now.Files.Select(file => (file.Length, file.Head, file.Format)))
            && earlier.Shares.Length == now.Shares.Length
            && earlier.Shares.Zip(now.Shares).All(pair => pair.First.SequenceEqual(pair.Second));
        if (!isSameShape)
        {
            throw folder.Refusal("the input has changed");
        }

        var touched =
            from map in round.Manifest.MapsOf(input).Index()
            from each in now.Shares[map.Index].Index()
            where each.Item.Result is null && now.Files[each.Item.File] != earlier.Files[each.Item.File]
            select (Map: map.Item, each.Index, Stretch: each.Item);
        var checks = touched.ToList();
        Crew.ForEach(checks.Count, context.Resources.Threads, number =>
        {
            var (map, index, stretch) = checks[number];
            var file = now.Files[stretch.File];
            var isRead = !unfinished.Contains(new TaskId(TaskKind.Map, map));
            var isSame = isRead
                ? ChecksumOf(file, stretch) == round.ReceiptOf(TaskKind.Map, map).Checksums[index]
                : mayRemakeInputs || file.Written == earlier.Files[stretch.File].Written;
            if (!isSame)
            {
                throw folder.Refusal($"the input {file.Name} has changed{(isRead ? "" : ", or at least its date has")}");
            }
        });
    }

    private ulong ChecksumOf(SharedFile file, Stretch stretch)
    {
        var slice = new FileSlice(stretch.Start, stretch.End);
        var buffer = new byte[RecordBatch.TargetBytes];
        using var source = new ByteSource(
            file.Name,
            FileErrors.Guard(file.Name, "open", () => slice.Open(Disk.Open(file.Path), readsOn: false))
        );
        while (source.Fill(buffer) > 0)
        {
            context.Cancellation.ThrowIfCancellationRequested();
        }

        return slice.Checksum;
    }
}
