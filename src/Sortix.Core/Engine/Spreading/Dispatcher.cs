using System.Diagnostics;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Engine.Spreading.Scheduling;
using Sortix.Engine.Spreading.Tasks;
using Sortix.Messages;

namespace Sortix.Engine.Spreading;

/// <summary>Submits the unfinished tasks of a round and waits for their results. However it ends, none is left running.</summary>
/// <param name="timeLimit">SORTTIME.</param>
internal sealed class Dispatcher(Scheduler scheduler, TimeSpan? timeLimit, EngineContext context)
{
    /// <summary>A scheduler runs a task again if it has lost the node, but not if the task alone was killed.</summary>
    private const int MostDeaths = 3;

    private const int RoomToAskFor = 1 << 20;

    private static int _attempts;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly HashSet<string> _hindrances = [];

    /// <summary>If the process ended now, tasks would be left in a queue. An interrupted job is on its way to cancel them.</summary>
    public static bool HasTasksOut => Volatile.Read(ref _attempts) > 0;

    /// <summary>Those of an earlier run, which was killed before it could do so.</summary>
    public void CancelEarlierTasks() => scheduler.Cancel();

    /// <returns>The first task that has failed, all before it having finished; null if none has.</returns>
    public (TaskId Task, TaskFailure Failure)? Run(Round round)
    {
        Dictionary<TaskId, int> deaths = [];
        while (round.Unfinished() is [_, ..] unfinished)
        {
            if (Attempt(round, unfinished) is not { } stuck)
            {
                break;
            }

            if (FailureOf(round, stuck) is { } failure)
            {
                return (stuck, failure);
            }

            RequireRoom(round);
            var autopsy = scheduler.Autopsy(round, stuck);
            if ((deaths[stuck] = deaths.GetValueOrDefault(stuck) + 1) == MostDeaths)
            {
                throw new JobFailedException(
                    MessageId.TaskDied,
                    $"Task {stuck} has ended {MostDeaths} times without a result. {autopsy}",
                    "Every node must see --sortwk and Sortix itself at the same paths, and give a task the time and memory that it needs."
                );
            }

            context.Log.Report(MessageId.TasksRepeated, $"Task {stuck} has ended without a result, and runs again. {autopsy}");
        }

        return null;
    }

    private static TaskFailure? FailureOf(Round round, TaskId task) =>
        Disk.SeemsFile(round.FailurePathOf(task)) ? JsonFile.Read(round.FailurePathOf(task), SpreadJson.Default.TaskFailure) : null;

    /// <summary>On a full disk a task can leave neither a failure nor a log, and looks as if it had been killed.</summary>
    private static void RequireRoom(Round round)
    {
        try
        {
            using var probe = ReplacementFile.Begin(Path.Join(round.Folder, "probe"), append: false);
            probe.Stream.Write(new byte[RoomToAskFor]);
            probe.Prepare(sync: true);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Describe(MessageId.WorkSpaceFailed, round.Folder, "write to", error, ResourceHints.NoRoomForKeptWork);
        }
    }

    private static SortPhase PhaseOf(TaskKind kind) =>
        kind switch
        {
            TaskKind.Map => SortPhase.Read,
            TaskKind.Sample => SortPhase.Sort,
            _ => SortPhase.Write,
        };

    /// <returns>The first task that will get no result; null if all have one.</returns>
    private TaskId? Attempt(Round round, List<TaskId> unfinished)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        FileErrors.Guard(round.Folder, "clear", () => unfinished.ForEach(task => Disk.Delete(round.FailurePathOf(task))));
        var arrays = unfinished
            .GroupBy(task => task.Kind, (kind, tasks) => new TaskArray(kind, [.. tasks.Select(task => task.Number)]))
            .ToList();
        var isFinished = false;
        Interlocked.Increment(ref _attempts);
        try
        {
            var where = scheduler.Submit(round, arrays);
            context.Log.Report(
                MessageId.TasksSubmitted,
                $"Tasks {string.Join(", ", arrays)} {where}",
                scheduler is LocalScheduler ? Prominence.Routine : Prominence.Shown
            );
            var stuck = Wait(round, unfinished);
            isFinished = stuck is null;
            return stuck;
        }
        catch (JobFailedException) when (context.Cancellation.IsCancellationRequested)
        {
            // A terminal's interrupt ends the scheduler's command too.
            throw new OperationCanceledException(context.Cancellation);
        }
        finally
        {
            Release(isFinished);
            Interlocked.Decrement(ref _attempts);
        }
    }

    private TaskId? Wait(Round round, List<TaskId> submitted)
    {
        var all = round.Tasks.Count();
        var waited = Stopwatch.StartNew();
        var kind = submitted[0].Kind;
        context.Meter.Begin(PhaseOf(kind));
        while (true)
        {
            // The scheduler is asked first, as a task makes its result before it leaves.
            var isAlive = scheduler.HasAny(kind);
            var left = round.Unfinished();
            context.Cancellation.ThrowIfCancellationRequested();
            context.Meter.CountTasks(all - left.Count, all);
            if (left is not [var first, ..])
            {
                return null;
            }

            if (scheduler.Hindrance is { } hindrance && _hindrances.Add(hindrance))
            {
                context.Log.Report(MessageId.TasksHindered, $"{hindrance} The command waits until it starts, or is interrupted.");
            }

            if (left.Count < submitted.Count && _clock.Elapsed >= timeLimit)
            {
                throw new JobFailedException(
                    MessageId.StoppedAtBreakpoint,
                    $"SORTTIME has run out with {all - left.Count} of {all} tasks finished.",
                    "Run the same job again to go on."
                );
            }

            if (first.Kind != kind)
            {
                kind = first.Kind;
                context.Meter.Begin(PhaseOf(kind));
            }
            else if (!isAlive || Disk.SeemsFile(round.FailurePathOf(first)))
            {
                return first;
            }
            else
            {
                context.Cancellation.WaitHandle.WaitOne(scheduler.Pause(waited.Elapsed));
            }
        }
    }

    /// <summary>A scheduler that is out of reach must not hide how the job has ended.</summary>
    private void Release(bool isFinished)
    {
        try
        {
            (isFinished ? (Action)scheduler.Finish : scheduler.Cancel)();
        }
        catch (JobFailedException failure)
        {
            context.Log.Report(MessageId.TasksNotCancelled, $"Some tasks may still be in the queue. {failure.Message}");
        }
    }
}
