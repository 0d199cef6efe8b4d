using Sortix.Engine.Spreading.Scheduling;

namespace Sortix.Engine.Spreading;

/// <summary><c>--on</c> and what goes with it.</summary>
/// <param name="Build">The version of Sortix, down to its commit.</param>
/// <param name="Tasks">How many maps each input has, and how many reducers; null to go by the size.</param>
/// <param name="SchedulerFor">Is given the job's folder.</param>
internal sealed record SpreadSettings(string Build, int? Tasks, Func<string, Scheduler> SchedulerFor)
{
    /// <summary>Every reducer opens every piece, so the work of finding bounds grows with its square.</summary>
    public const int MostTasks = 1000;

    private const long BytesForATask = 2L << 30;

    public int TasksFor(long? inputBytes) => Tasks ?? (int)Math.Clamp(((inputBytes ?? 0) / BytesForATask) + 1, 2, MostTasks);
}
