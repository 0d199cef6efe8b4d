using Microsoft.Extensions.Logging;
using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.DataSets.Writing;
using Sortix.Jobs;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix;

/// <summary>One run for a calling program, in .NET or native, with the errors and counts that are handed back to it.</summary>
internal sealed class CalledRun
{
    /// <summary>The files whose turn this thread has. An exit that calls the sort again would wait for them for ever.</summary>
    [ThreadStatic]
    private static List<Medium>? _turnsOfThread;

    private readonly List<Diagnostic> _errors = [];
    private readonly CancellationToken _cancellation;

    public CalledRun(RunSettings settings, CancellationToken cancellation)
    {
        Settings = settings with { OnCompleted = Add, OnMessage = settings.OnMessage + Note };
        _cancellation = cancellation;
    }

    /// <summary>What runs under these reports here.</summary>
    public RunSettings Settings { get; }

    /// <summary>The totals of the operations that succeeded.</summary>
    public JobCounts Counts { get; } = new();

    /// <summary>The error messages, as they are printed.</summary>
    public IReadOnlyList<string> Errors => [.. _errors.Select(error => DiagnosticFormatter.Format(error, Settings.Dialect))];

    public static Dictionary<ExitPoint, ExitRoutine> Exits(ExitRoutine? e15, ExitRoutine? e32, ExitRoutine? e35) =>
        new (ExitPoint Point, ExitRoutine? Routine)[] { (ExitPoint.E15, e15), (ExitPoint.E32, e32), (ExitPoint.E35, e35) }
            .Where(exit => exit.Routine is not null)
            .ToDictionary(exit => exit.Point, exit => exit.Routine!);

    /// <param name="messageDd">Where the messages for a DD go. Those that belong to none are for the empty name.</param>
    /// <returns>The program's return code.</returns>
    public int Run(DdTable dds, Func<string, ILogger> messageDd, Func<JobContext, int> program)
    {
        var job = new JobContext(dds, Settings, messageDd) { NumbersRepeatedSortin = true, Cancellation = _cancellation };
        var held = _turnsOfThread ?? [];
        var needed = AppendTurns.NeededFor(dds).FindAll(medium => !held.Exists(medium.IsSameFileAs));
        using var turns = AppendTurns.Take(needed, job.OpenLog("").Report, _cancellation);
        _turnsOfThread = [.. held, .. needed];
        try
        {
            return program(job);
        }
        finally
        {
            _turnsOfThread = held;
        }
    }

    public void ThrowIfCancelled()
    {
        if (_errors.Exists(error => error.Id == MessageId.Cancelled))
        {
            throw new OperationCanceledException(_cancellation);
        }
    }

    public SortException Failure() => new(_errors, Settings.Dialect);

    private void Note(Diagnostic message)
    {
        // ICETOOL has two logs, which different threads may write to.
        lock (_errors)
        {
            if (message.Id.IsFatal)
            {
                _errors.Add(message);
            }
        }
    }

    private void Add(JobCounts counts)
    {
        Counts.In += counts.In;
        Counts.Inserted += counts.Inserted;
        Counts.Deleted += counts.Deleted;
        Counts.Out += counts.Out;
    }
}
