using Sortix.DataSets.Files;
using Sortix.DataSets.Writing;
using Sortix.Engine;
using Sortix.Engine.Sorting;
using Sortix.Engine.Spreading;
using Sortix.Engine.Spreading.Tasks;
using Sortix.Jobs;
using Sortix.Languages.Dfsort;

namespace Sortix.Tools.Tasks;

/// <summary><c>sortix task</c>: one task of a spread sort. Of this machine's settings only memory, threads and SORTWK have a say.</summary>
internal static class TaskJob
{
    public static void Run(string manifestPath, TaskId task, string build, JobContext job)
    {
        // The sample and each reducer hold every piece open, and a join may have twice the usual limit of 1,024.
        FileSystem.Current.AllowMostDescriptors();
        var round = Round.Read(manifestPath);
        var resources = job.Settings.Resources;
        resources = resources with
        {
            Threads = SortBudget.Threads(resources),
            WorkFolders = job.Settings.Configuration.Find("sortwk") is null ? [round.Folder] : resources.WorkFolders,
        };
        using var operation = Operation.Aside(job);
        using var outputs = new OutputSet(operation.Inputs, new(), operation.Log);
        var context = new EngineContext(resources, outputs, operation.Log, job.Cancellation);
        TaskRunner.Run(round, task, build, () => RecipeBinder.Bind(round.Manifest.Deck), context);
    }
}
