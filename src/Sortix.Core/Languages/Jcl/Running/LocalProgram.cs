using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using Sortix.Jobs;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Running;

/// <summary>Runs a command of the site's as a step. It is started directly, so no text of the job's ever meets a shell.</summary>
/// <param name="command">The file, and the arguments before the PARM.</param>
internal sealed class LocalProgram(ImmutableArray<string> command, JobContext job, ProgramFiles files, MessageLog log)
{
    /// <summary>From this code up a program has failed, as the utilities have, and what it wrote is not kept.</summary>
    public const int Failure = 12;

    private readonly ProgramDeath _death = new();

    public (int ReturnCode, string? AbendCode) Run(string? parm, IReadOnlyDictionary<string, string> environment)
    {
        if (OperatingSystem.IsWindows() && IsReadByCmd(command[0]) && parm?.FirstOrDefault("&|<>^%\"".Contains) is > '\0' and var sign)
        {
            ReportNotStarted(
                $"the Command Prompt would act on the {sign} in its PARM",
                "Change the PARM, or give --program an .exe file other than cmd."
            );
            return (ReturnCode.Failure, "S806");
        }

        var start = ProgramEnvironment.StartOf(parm is null ? command : [.. command, parm], environment, job.Settings);
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.StandardInputEncoding = new UTF8Encoding(false);
        foreach (var (name, path) in files.Lend())
        {
            start.Environment[name] = path;
        }

        if (Wait(start, job.ReadSource("SYSIN")?.Lines ?? []) is not { } status)
        {
            return (ReturnCode.Failure, "S806");
        }

        job.Cancellation.ThrowIfCancellationRequested();
        var abend = _death.Explain(status);
        var hasFailed = abend is not null || status >= Failure;
        if (!files.TakeBack(keepsDataSets: !hasFailed, log) && !hasFailed)
        {
            abend = ("S002", "records that cannot be read");
        }

        if (abend is not null || hasFailed)
        {
            var cause = abend?.Cause ?? $"code {status}";
            log.Report(MessageId.ProgramFailed, $"{command[0]} ended with {cause}. Its data sets are as they were.");
        }

        return abend is null ? (status, null) : (ReturnCode.Failure, abend.Value.Code);
    }

    /// <summary>Windows hands a batch file's arguments to cmd, which has no way to quote all text.</summary>
    private static bool IsReadByCmd(string file) =>
        Path.GetFileName(file).ToUpperInvariant() is var name
        && (name is "CMD" or "CMD.EXE" || Path.GetExtension(name) is ".CMD" or ".BAT");

    private void ReportNotStarted(string cause, string hint) =>
        log.Report(new Diagnostic(MessageId.ProgramFailed, $"Cannot start {command[0]}: {cause}.", Hint: hint));

    /// <returns>The exit status; null if the command could not start.</returns>
    private int? Wait(ProcessStartInfo start, ImmutableArray<string> cards)
    {
        using var process = new Process { StartInfo = start };
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            ReportNotStarted(new Win32Exception(error.NativeErrorCode).Message, "Check --program.");
            return null;
        }

        // DISPLAY goes to the DD SYSOUT on z/OS, and ACCEPT reads SYSIN.
        var display = job.OpenLog("SYSOUT");
        Task[] pipes =
        [
            Task.Run(() => Feed(process.StandardInput, cards)),
            Task.Run(() => Relay(process.StandardOutput, display)),
            Task.Run(() => Relay(process.StandardError, display)),
        ];
        using (job.Cancellation.Register(() => process.Kill(entireProcessTree: true)))
        {
            Task.WhenAll(pipes).WaitAsync(job.Cancellation).GetAwaiter().GetResult();
            process.WaitForExit();
        }

        return process.ExitCode;
    }

    private void Relay(StreamReader lines, MessageLog display)
    {
        while (lines.ReadLine() is { } line)
        {
            _death.Hear(line);
            display.Echo(line);
        }
    }

    private static void Feed(StreamWriter input, ImmutableArray<string> cards)
    {
        try
        {
            using (input)
            {
                input.Write(string.Concat(cards.Select(card => card.TrimEnd(' ') + "\n")));
            }
        }
        catch (IOException)
        {
            // A program need not read its SYSIN.
        }
    }
}
