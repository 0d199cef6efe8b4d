using System.Diagnostics;
using Sortix.DataSets.Files;
using Sortix.Messages;

namespace Sortix.Engine.Spreading.Scheduling;

/// <summary>Gives each kind of task to Slurm as a job array that depends on the one before.</summary>
internal sealed class SlurmScheduler : Scheduler
{
    /// <summary>sbatch wants a script. This one is always the same, and passes its arguments on as they are.</summary>
    private const string Script = "#!/bin/sh\nexec \"$@\" \"$SLURM_ARRAY_TASK_ID\"\n";

    /// <summary>A controller may be down for a while, and its jobs go on meanwhile.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly SlurmCommands _slurm;
    private readonly IEnumerable<string> _sbatchOptions;
    private readonly IEnumerable<string> _taskOptions;

    /// <summary>All the job's arrays have it, so a later run can cancel them without knowing their ids.</summary>
    private readonly string _name;
    private readonly Dictionary<TaskKind, string> _ids = [];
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
        foreach (var array in arrays)
        {
            var log = $"{Path.Join(round.Folder.Replace("%", "%%", StringComparison.Ordinal), TaskId.WordFor(array.Kind))}-%a.log";
            string[] own =
            [
                "--parsable",
                $"--job-name={_name}",
                $"--array={array.Ranges}",
                $"--output={log}",
                $"--error={log}",
                "--open-mode=append",
                "--chdir=/",
            ];
            var answer = _slurm.Run(
                "sbatch",
                [.. own, .. dependency, "--requeue", .. _sbatchOptions, script, .. CommandFor(round, array.Kind, _taskOptions)],
                "Check the --sbatch options, and --tasks against the cluster's limits."
            );
            _ids[array.Kind] = IdIn(answer);
            dependency = [$"--dependency=afterok:{_ids[array.Kind]}", "--kill-on-invalid-dep=yes"];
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
            var queued = Queued();
            _answeredAt = now;
            return queued.Contains(_ids[kind]);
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
        var log = $"{round.PathOf(task)}.log";
        return !Disk.SeemsFile(log)
                ? $"It left no log, so it was cancelled before it began, or its node cannot see the work folder {round.Folder}."
            : LastLines(FileErrors.Guard(log, "read", () => Disk.ReadText(log))) is { Length: > 0 } lines ? $"Its log ends: {lines}"
            : $"Its log is empty, so it was killed. It was job {_ids[task.Kind]}_{task.Number}.";
    }

    /// <summary>The answer ends with the id, and perhaps the cluster's name. A site may print more ahead of that.</summary>
    private static string IdIn(string answer) =>
        answer.TrimEnd().Split('\n')[^1].Split(';')[0] is { Length: > 0 } id && id.All(char.IsAsciiDigit)
            ? id
            : throw new JobFailedException(
                MessageId.SchedulerFailed,
                $"sbatch has given no job id: {LastLines(answer)}",
                "Check the --sbatch options."
            );

    /// <summary>The ids of the arrays that have a task waiting or running.</summary>
    private string[] Queued() =>
        _slurm
            .Run("squeue", ["--noheader", "--all", $"--user={Environment.UserName}", $"--name={_name}", "--format=%F"])
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>Waits a moment for the tasks to end, as their files are deleted next.</summary>
    private bool HasEmptied()
    {
        for (var waited = Stopwatch.StartNew(); Queued().Length > 0; Thread.Sleep(Patience / 10))
        {
            if (waited.Elapsed > Patience)
            {
                return false;
            }
        }

        return true;
    }
}
