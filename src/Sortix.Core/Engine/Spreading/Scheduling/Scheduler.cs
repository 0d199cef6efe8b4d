using System.ComponentModel;
using Sortix.Messages;

namespace Sortix.Engine.Spreading.Scheduling;

/// <summary>Tasks of one kind, which may run side by side.</summary>
internal sealed record TaskArray(TaskKind Kind, int[] Numbers)
{
    /// <summary>Such as <c>0-5,7</c>.</summary>
    public string Ranges =>
        string.Join(
            ',',
            Numbers
                .Select((number, index) => (Number: number, Run: number - index))
                .GroupBy(each => each.Run, each => each.Number)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    public override string ToString() => $"{TaskId.WordFor(Kind)} {Ranges}";
}

/// <summary>Whatever starts tasks. It knows nothing of what they make, and they tell it nothing but their exit status.</summary>
/// <param name="command">What starts Sortix.</param>
internal abstract class Scheduler(ImmutableArray<string> command)
{
    /// <summary>A sentence on why no task has started, if that may last for ever. <see cref="HasAny"/> finds it out.</summary>
    public string? Hindrance { get; protected set; }

    public static JobFailedException NotStarted(string program, Win32Exception error) =>
        new(MessageId.SchedulerFailed, $"Cannot start {program}: {new Win32Exception(error.NativeErrorCode).Message}.");

    /// <summary>How long to wait between two looks at the results, once a round has run for a time.</summary>
    public virtual TimeSpan Pause(TimeSpan elapsed) => TimeSpan.FromSeconds(Math.Clamp(elapsed.TotalSeconds / 20, 0.05, 2));

    /// <summary>Each array starts once all of the one before have succeeded.</summary>
    /// <returns>Where they have gone, as the end of a sentence.</returns>
    public abstract string Submit(Round round, IReadOnlyList<TaskArray> arrays);

    /// <summary>Whether any task of a kind is running, or yet may.</summary>
    public abstract bool HasAny(TaskKind kind);

    /// <summary>Ends every task of the job, and those that an earlier run has left.</summary>
    public abstract void Cancel();

    /// <summary>All have their results, and the scheduler can let go of them.</summary>
    public virtual void Finish() { }

    /// <summary>What is known of how a task ended without a result, as a sentence.</summary>
    public abstract string Autopsy(Round round, TaskId task);

    /// <summary>A task's command line, but for its number, which comes last.</summary>
    protected string[] CommandFor(Round round, TaskKind kind, IEnumerable<string> options) =>
        [.. command, "task", .. options, round.ManifestPath, TaskId.WordFor(kind)];

    protected static string LastLines(string output) =>
        string.Join(" / ", output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).TakeLast(3));
}
