using System.ComponentModel;
using System.Diagnostics;

namespace Sortix.Engine.Spreading.Scheduling;

/// <summary>Runs tasks as processes of this machine, which share its cores. It moves on whenever it is asked how they are.</summary>
/// <param name="options">Those of each task, given how many run at once.</param>
internal sealed class LocalScheduler(ImmutableArray<string> command, int cores, Func<int, IEnumerable<string>> options) : Scheduler(command)
{
    private readonly Queue<(TaskId Task, string[] Command)> _waiting = [];
    private readonly Dictionary<TaskId, Process> _running = [];
    private readonly Dictionary<TaskId, string> _failed = [];

    public override TimeSpan Pause(TimeSpan elapsed) => TimeSpan.FromMilliseconds(Math.Clamp(elapsed.TotalMilliseconds / 100, 5, 100));

    public override string Submit(Round round, IReadOnlyList<TaskArray> arrays)
    {
        _failed.Clear();
        foreach (var (kind, numbers) in arrays)
        {
            var start = CommandFor(round, kind, options(Math.Min(cores, numbers.Length)));
            Array.ForEach(numbers, number => _waiting.Enqueue((new TaskId(kind, number), [.. start, $"{number}"])));
        }

        return $"run here, up to {cores} at a time";
    }

    public override bool HasAny(TaskKind kind)
    {
        foreach (var (task, process) in _running.Where(each => each.Value.HasExited).ToList())
        {
            if (process.ExitCode != 0)
            {
                _failed[task] = $"Its exit status was {process.ExitCode}. {LastLines(process.StandardError.ReadToEnd())}".TrimEnd();
            }

            _running.Remove(task);
            process.Dispose();
        }

        while (
            _running.Count < cores
            && _waiting.TryPeek(out var next)
            && _running.Keys.Concat(_failed.Keys).All(task => task.Kind == next.Task.Kind)
        )
        {
            _running[next.Task] = Start(_waiting.Dequeue().Command);
        }

        // A task may still be ending when its result is seen, and those of the next kind then wait for it.
        return _running.Count > 0;
    }

    public override void Cancel()
    {
        foreach (var process in _running.Values)
        {
            process.Kill();
        }

        Finish();
    }

    public override void Finish()
    {
        foreach (var process in _running.Values)
        {
            process.WaitForExit();
            process.Dispose();
        }

        _running.Clear();
        _waiting.Clear();
    }

    public override string Autopsy(Round round, TaskId task) => _failed.GetValueOrDefault(task, "It was not started.");

    private static Process Start(string[] command)
    {
        try
        {
            // With streams of its own, a task neither takes this command's input nor keeps its pipes open.
            var start = new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw NotStarted(command[0], error);
        }
    }
}
