using System.ComponentModel;
using System.Diagnostics;
using Sortix.DataSets.Files;
using Sortix.Messages;

namespace Sortix.Engine.Spreading.Scheduling;

/// <summary>Runs Slurm's own commands, directly, so that no word of the user's meets a shell.</summary>
internal sealed class SlurmCommands(IReadOnlyDictionary<string, string> environment)
{
    /// <summary>Variables that would hide jobs from us, keep sbatch from returning, or give tasks this process's own allocation.</summary>
    private static readonly string[] Withheld = ["SQUEUE_", "SCANCEL_", "SBATCH_WAIT", "SBATCH_CLUSTERS", "SLURM_MEM_PER_"];

    /// <param name="hint">What to try if it refuses.</param>
    /// <returns>Its standard output.</returns>
    public string Run(string name, IEnumerable<string> arguments, string hint = "See whether sinfo can reach the cluster.")
    {
        var start = new ProcessStartInfo(Find(name), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Clear();
        foreach (
            var (variable, value) in environment.Where(entry => !Withheld.Any(stem => entry.Key.StartsWith(stem, StringComparison.Ordinal)))
        )
        {
            start.Environment[variable] = value;
        }

        try
        {
            using var process = Process.Start(start)!;
            process.StandardInput.Close();
            var complaint = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new JobFailedException(
                    MessageId.SchedulerFailed,
                    $"{name} has refused: {complaint.Result.Trim().ReplaceLineEndings(" / ")}",
                    hint
                );
        }
        catch (Win32Exception error)
        {
            throw Scheduler.NotStarted(start.FileName, error);
        }
    }

    public string Find(string name) =>
        environment
            .GetValueOrDefault("PATH", "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Join(folder, name))
            .FirstOrDefault(Disk.SeemsFile)
        ?? throw new JobFailedException(
            MessageId.SchedulerFailed,
            $"Slurm's {name} is not on the PATH.",
            "Run this on a login node of the cluster, or try the same tasks here with --on local."
        );
}
