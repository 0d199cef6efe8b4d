using Sortix.Engine.Spreading;
using Sortix.Engine.Spreading.Scheduling;
using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Spreading;

/// <summary>Runs each task's command line at once and in this process, the last of an array first, as any order must do.</summary>
internal sealed class InProcessScheduler(Workspace work) : Scheduler([])
{
    public List<string> Started { get; } = [];

    public string[] Options { get; set; } = [];

    /// <summary>Is given each task's name and round as it starts. False loses the task, as a kill would.</summary>
    public Func<string, Round, bool> Survives { get; set; } = (_, _) => true;

    public override string Submit(Round round, IReadOnlyList<TaskArray> arrays)
    {
        foreach (var (kind, numbers) in arrays)
        {
            var successes = numbers.Reverse().Select(number => Succeeds(round, new TaskId(kind, number))).ToList();
            if (successes.Contains(false))
            {
                break;
            }
        }

        return "run in the test";
    }

    public override bool HasAny(TaskKind kind) => false;

    public override void Cancel() { }

    public override string Autopsy(Round round, TaskId task) => "The test lost it.";

    private bool Succeeds(Round round, TaskId task)
    {
        Started.Add($"{task}");
        return Survives($"{task}", round) && work.Run([.. CommandFor(round, task.Kind, Options), $"{task.Number}"]).ReturnCode == 0;
    }
}
