using System.Diagnostics;
using Sortix.DataSets.Files;
using Sortix.Messages;

namespace Sortix.Engine.Spreading.Scheduling;

/// <summary>Gives each kind of task to Slurm as a job array that depends on the one before.</summary>
internal sealed class SlurmScheduler : Scheduler
{
    /// <summary>sbatch wants a script. This one is always the same. It is given the array's first task, and then the command.</summary>
    private const string Script = "#!/bin/sh\nnumber=$(($1 + SLURM_ARRAY_TASK_ID))\nshift\nexec \"$@\" \"$number\"\n";

    /// <summary>Slurm usually takes no index above this, and a join has more maps.</summary>
    private const int ArraySize = 1000;

    /// <summary>A controller may be down for a while, and its jobs go on meanwhile.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    /// <summary>The reasons for waiting that pass by themselves.</summary>
    private static readonly string[] UsualReasons = ["None", "Resources", "Priority", "Dependency", "BeginTime", "Cleaning", "Prolog"];

    private readonly SlurmCommands _slurm;
    private readonly IEnumerable<string> _sbatchOptions;
    private readonly IEnumerable<string> _taskOptions;

    /// <summary>All the job's arrays have it, so a later run can cancel them without knowing their ids.</summary>
    private readonly string _name;

    /// <summary>Those of the arrays, by the task that index 0 stands for.</summary>
    private readonly Dictionary<TaskId, string> _ids = [];
    private readonly Stopwatch _sinceSubmitted = new();
    private TimeSpan _askedAt;
    private TimeSpan _answeredAt;

    /// <param name="folder">The job's.</param>
    public SlurmScheduler(
        ImmutableArray<string> command,
        SlurmCommands slurm,
        string folder,
        IEnumerable<string> sbatchOptions,
        IEnumerable<string> taskOptions
    )
        : base(command)
    {
        _slurm = slurm;
        _sbatchOptions = sbatchOptions;
        _taskOptions = taskOptions;
        _name = SharedFolder.NameFor(folder);

        // Before any input is read.
        slurm.Find("sbatch");
    }

    /// <summary>The options that Sortix gives itself, or could not work with.</summary>
    public static (string Name, char Letter)[] OwnOptions =>
        [
            ("array", 'a'),
            ("dependency", 'd'),
            ("job-name", 'J'),
            ("output", 'o'),
            ("error", 'e'),
            ("chdir", 'D'),
            ("clusters", 'M'),
            ("wait", 'W'),
            ("quiet", 'Q'),
            ("wrap", default),
            ("test-only", default),
            ("open-mode", default),
            ("kill-on-invalid-dep", default),
        ];

    public override string Submit(Round round, IReadOnlyList<TaskArray> arrays)
    {
        var script = Path.Join(round.Folder, "task.sh");
        FileErrors.Guard(script, "write", () =>
        {
            Disk.Delete(script);
            Disk.Create(script, Script);
        });
        _ids.Clear();
        string[] dependency = [];
        foreach (var (kind, numbers) in arrays)
        {
            var ids = new List<string>();
            foreach (var part in numbers.GroupBy(FirstInArray))
            {
                ids.Add(_ids[new TaskId(kind, part.Key)] = Submit(round, new TaskArray(kind, [.. part]), script, dependency));
            }

            dependency = [$"--dependency=afterok:{string.Join(':', ids)}", "--kill-on-invalid-dep=yes"];
        }

        _sinceSubmitted.Restart();
        _askedAt = _answeredAt = TimeSpan.Zero;
        return $"go to Slurm as {_name}, job {string.Join(", ", _ids.Values)}";
    }

    /// <summary>The controller serves the whole site, so it is asked ever more seldom.</summary>
    public override bool HasAny(TaskKind kind)
    {
        var now = _sinceSubmitted.Elapsed;
        if ((now - _askedAt).TotalSeconds < Math.Clamp(now.TotalSeconds / 10, 1, 30))
        {
            return true;
        }

        try
        {
            _askedAt = now;
            var ids = _ids.Where(array => array.Key.Kind == kind).Select(array => array.Value);
            var queued = Queued().FindAll(job => ids.Contains(job.Id));
            _answeredAt = now;
            Hindrance =
                queued is [var first, ..] && queued.TrueForAll(job => job.IsHindered)
                    ? $"Slurm is not starting job {first.Id}. Its reason is {first.Reason}."
                    : null;
            return queued.Count > 0;
        }
        catch (JobFailedException) when (now - _answeredAt < LongestSilence)
        {
            return true;
        }
    }

    public override void Cancel()
    {
        _slurm.Run("scancel", ["--quiet", $"--user={Environment.UserName}", $"--name={_name}"]);
        HasEmptied();
    }

    /// <summary>A task whose node was lost after it had finished would wait in the queue to run again.</summary>
    public override void Finish()
    {
        if (!HasEmptied())
        {
            Cancel();
        }
    }

    public override string Autopsy(Round round, TaskId task)
    {
        var log = LogOf(round, task);
        var first = FirstInArray(task.Number);
        if (!Disk.SeemsFile(log))
        {
            return $"It left no log, so it was cancelled before it began, or its node cannot see the work folder {round.Folder}.";
        }

        return LastLines(FileErrors.Guard(log, "read", () => Disk.ReadText(log))) is { Length: > 0 } lines
            ? $"Its log ends: {lines}"
            : $"Its log is empty, so it was killed. It was job {_ids[task with { Number = first }]}_{task.Number - first}.";
    }

    private static int FirstInArray(int number) => number - (number % ArraySize);

    /// <summary>Slurm puts no index into a path that has a backslash, so there an array's tasks share a log.</summary>
    private static bool SharesLogs(Round round) => round.Folder.Contains('\\', StringComparison.Ordinal);

    private static string LogOf(Round round, TaskId task) =>
        round.PathOf(task.Kind, FirstInArray(task.Number)) + (SharesLogs(round) ? ".log" : $"+{task.Number % ArraySize}.log");

    /// <summary>What Slurm turns into <see cref="LogOf"/> for each task of an array.</summary>
    private static string LogPattern(Round round, TaskId first) =>
        SharesLogs(round)
            ? LogOf(round, first).Replace(@"\", @"\\", StringComparison.Ordinal)
            : $"{round.PathOf(first).Replace("%", "%%", StringComparison.Ordinal)}+%a.log";

    /// <summary>The answer ends with the id, and perhaps the cluster's name. A site may print more ahead of that.</summary>
    private static string IdIn(string answer) =>
        answer.TrimEnd().Split('\n')[^1].Split(';')[0] is { Length: > 0 } id && id.All(char.IsAsciiDigit)
            ? id
            : throw new JobFailedException(
                MessageId.SchedulerFailed,
                $"sbatch has given no job id: {LastLines(answer)}",
                "Check the --sbatch options."
            );

    /// <returns>The array's id.</returns>
    private string Submit(Round round, TaskArray array, string script, string[] dependency)
    {
        // An earlier attempt's last words must not be taken for this one's.
        FileErrors.Guard(round.Folder, "clear", () =>
            Array.ForEach(array.Numbers, number => Disk.Delete(LogOf(round, new TaskId(array.Kind, number))))
        );

        var first = FirstInArray(array.Numbers[0]);
        var log = LogPattern(round, new TaskId(array.Kind, first));
        string[] own =
        [
            "--parsable",
            $"--job-name={_name}",
            $"--array={(array with { Numbers = [.. array.Numbers.Select(number => number - first)] }).Ranges}",
            "--chdir=/",
            $"--output={log}",
            $"--error={log}",
            "--open-mode=append",
            "--requeue",
        ];
        return IdIn(
            _slurm.Run(
                "sbatch",
                [.. own, .. dependency, .. _sbatchOptions, script, $"{first}", .. CommandFor(round, array.Kind, _taskOptions)],
                "Check the --sbatch options, and --tasks against the cluster's limits."
            )
        );
    }

    /// <summary>The tasks that are waiting or running.</summary>
    private List<QueuedJob> Queued() =>
        [
            .. _slurm
                .Run("squeue", ["--noheader", "--all", $"--user={Environment.UserName}", $"--name={_name}", "--format=%F %T %r"])
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(line => line.Split(' ', 3))
                .Select(words => new QueuedJob(words[0], words.ElementAtOrDefault(1), words.ElementAtOrDefault(2))),
        ];

    /// <summary>Waits a moment for the tasks to end, as their files are deleted next.</summary>
    private bool HasEmptied()
    {
        for (var waited = Stopwatch.StartNew(); Queued().Count > 0; Thread.Sleep(Patience / 10))
        {
            if (waited.Elapsed > Patience)
            {
                return false;
            }
        }

        return true;
    }

    /// <param name="Id">That of its array.</param>
    private sealed record QueuedJob(string Id, string? State, string? Reason)
    {
        public bool IsHindered => State == "PENDING" && !UsualReasons.Contains(Reason);
    }
}
