namespace Sortix.Engine.Spreading.Scheduling;

/// <summary>Starts nothing: it names the manifest, and the command waits while some other scheduler runs the tasks.</summary>
internal sealed class ManualScheduler() : Scheduler([])
{
    public override string Submit(Round round, IReadOnlyList<TaskArray> arrays) => $"wait for sortix task {round.ManifestPath}";

    public override bool HasAny(TaskKind kind) => true;

    public override void Cancel() { }

    public override string Autopsy(Round round, TaskId task) => throw new NotSupportedException();
}
