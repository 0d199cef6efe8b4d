using System.CommandLine;
using Sortix.DataSets.Files;
using Sortix.Engine.Spreading;
using Sortix.Engine.Spreading.Scheduling;
using Sortix.Jobs;
using Sortix.Messages;

namespace Sortix.Cli.Options;

/// <summary><c>--on</c> and the options that go with it.</summary>
internal sealed class SpreadOptions
{
    /// <summary>A node inherits SORTIX_CONFIG and HOME, but need not have those files, or the folders that they name.</summary>
    private const string NoConfiguration = "--config=/dev/null";

    /// <summary>sbatch's short options that take no value, so that another may follow in the same word.</summary>
    private const string Switches = "HOsv";

    private readonly Option<string> _on = new("--on")
    {
        Description = "Spread each sort over a cluster, or over processes here. The first --sortwk is then a folder that all nodes share.",
        HelpName = "slurm|local|manual",
    };
    private readonly Option<string> _tasks = new("--tasks")
    {
        Description = "With --on: how many maps and reducers. The default is one for each 2G of input.",
        HelpName = "N",
    };
    private readonly Option<string[]> _sbatch = new("--sbatch")
    {
        Description = "With --on slurm: one option for sbatch, as in --sbatch=--partition=batch. Repeat it for more.",
        HelpName = "OPTION",
    };

    public SpreadOptions(Command command)
    {
        command.Add(_on);
        command.Add(_tasks);
        command.Add(_sbatch);
    }

    public RunSettings AddTo(RunSettings settings, ParseResult parsed, Host host)
    {
        var on = parsed.GetValue(_on);
        var tasks = parsed.GetValue(_tasks);
        var sbatch = parsed.GetValue(_sbatch) ?? [];
        if (on != "slurm" && sbatch.Length > 0)
        {
            throw Usage("--sbatch is for Slurm.", "Add --on slurm, or leave it out.");
        }

        if (on is null)
        {
            return tasks is null
                ? settings
                : throw Usage("--tasks is for a sort that is spread.", "Add --on slurm or --on local, or leave it out.");
        }

        if (on is "slurm" or "manual" && settings.Configuration.Find("sortwk") is null)
        {
            throw Usage($"--on {on} needs a folder that all nodes share.", "Name it with --sortwk.");
        }

        Array.ForEach(sbatch, RequirePassable);
        Func<string, Scheduler> scheduler = on switch
        {
            "slurm" => folder => new SlurmScheduler(
                OwnProcess.Command(),
                new SlurmCommands(host.Environment),
                folder,
                sbatch,
                [NoConfiguration, .. OptionsOfTasks(settings, sharing: null)]
            ),
            "local" => _ =>
                host.LocalScheduler
                ?? new LocalScheduler(OwnProcess.Command(), settings.DataSets.Threads, sharing => OptionsOfTasks(settings, sharing)),
            "manual" => _ => new ManualScheduler(),
            _ => throw Usage($"--on cannot be '{on}'.", "Give slurm, local or manual."),
        };
        return settings with { Spreading = new SpreadSettings(SortixCommand.Build, tasks is null ? null : TaskCount(tasks), scheduler) };
    }

    /// <param name="sharing">How many tasks share this machine; null if each has an allocation of its own.</param>
    private static IEnumerable<string> OptionsOfTasks(RunSettings settings, int? sharing)
    {
        if (settings.Configuration.Find("memory") is not null)
        {
            yield return $"--memory={Math.Max(RunSettings.LeastMemory, settings.Memory / (sharing ?? 1))}";
        }

        if (sharing is not null || settings.Configuration.Find("threads") is not null)
        {
            yield return $"--threads={settings.DataSets.Threads / (sharing ?? 1)}";
        }

        foreach (var folder in settings.DataSets.WorkFolders.Skip(1))
        {
            yield return $"--sortwk={Disk.Absolute(folder)}";
        }
    }

    private static int TaskCount(string text) =>
        int.TryParse(text, out var count) && count is >= 1 and <= SpreadSettings.MostTasks
            ? count
            : throw Usage($"--tasks cannot be '{text}'.", $"Give a number from 1 to {SpreadSettings.MostTasks}.");

    /// <summary>sbatch would take any other word for the script, and it accepts the start of a long option for the whole.</summary>
    private static void RequirePassable(string option)
    {
        if (option is not (['-', not '-', ..] or ['-', '-', _, ..]))
        {
            throw Usage($"--sbatch {option} is not an option.", "Give each with its value in one word, as in --sbatch=--time=30.");
        }

        var typed = option.StartsWith("--", StringComparison.Ordinal) ? option[2..].Split('=')[0] : null;
        foreach (var (name, letter) in SlurmScheduler.OwnOptions)
        {
            if (typed is null ? option.AsSpan(1).TrimStart(Switches).StartsWith(letter) : name.StartsWith(typed, StringComparison.Ordinal))
            {
                throw Usage($"--sbatch cannot pass --{name}, which Sortix must decide itself.", "Leave it out.");
            }
        }
    }

    private static JobFailedException Usage(string text, string hint) => new(MessageId.Usage, text, hint);
}
