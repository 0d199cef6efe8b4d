using System.Diagnostics;
using Sortix.DataSets.Files;
using Sortix.Icegener;
using Sortix.Icetool;
using Sortix.Jcl.Allocation;
using Sortix.Jcl.Idcams;
using Sortix.Jcl.Model;
using Sortix.Jobs;
using Sortix.Messages;
using Sortix.Statements;

namespace Sortix.Jcl.Running;

/// <summary>Runs the steps of one job, each from allocation through its program to disposition.</summary>
internal sealed class StepRunner(JclJob job, JobDataSets dataSets, JclOptions options, Spool spool, CancellationToken cancellation)
{
    /// <param name="number">The step's place in the whole run, which keeps the names in the spool folder apart.</param>
    public StepResult Run(JobStep step, int number)
    {
        var started = Stopwatch.GetTimestamp();
        var jobLog = spool.OpenLog(options.Settings.Dialect);
        jobLog.Report(MessageId.StepStarted, $"JOB {job.Name} STEP {step.Name} PGM={step.Program}");
        var allocation = new StepAllocation(step, dataSets, options.Settings.DataSets, jobLog);
        using var output = new StepOutput(allocation.Dds, spool, dataSets.Session, $"{job.Name}.{number:000}.{step.Name}");
        var log = new MessageLog(output.JobLog, options.Settings.Dialect);
        var result = new StepResult(job.Name, step.Name, step.Program, StepEnd.JclError, ReturnCode.Failure);
        (long In, long Out)? records = null;
        var settings = options.Settings with
        {
            OnCompleted =
                options.Settings.OnCompleted
                + ((counts, _) => records = ((records?.In ?? 0) + counts.In, (records?.Out ?? 0) + counts.Out)),
        };
        var context = new JobContext(allocation.Dds, settings, output.MessagesFor)
        {
            SystemSymbols = job.SystemSymbols,
            Cancellation = cancellation,
        };

        if (Attempt(log, step, allocation.Allocate))
        {
            var (returnCode, abendCode) = (ReturnCode.Failure, default(string));
            Attempt(log, step, () => (returnCode, abendCode) = Execute(step, context, allocation, log));
            abendCode ??= cancellation.IsCancellationRequested && returnCode != ReturnCode.Success ? "S222" : output.AbendCode;
            abendCode ??= allocation.MissedMember ? "S013" : null;
            if (abendCode is not null)
            {
                log.Report(MessageId.StepAbended, $"Step {step.Name} ended abnormally, as with abend {abendCode}.");
            }

            returnCode =
                Attempt(log, step, () => output.Deliver(context)) && abendCode is null
                    ? returnCode
                    : Math.Max(returnCode, ReturnCode.Failure);
            if (Attempt(log, step, () => allocation.Release(hasAbended: abendCode is not null)))
            {
                var end = abendCode is null ? StepEnd.Completed : StepEnd.Abended;
                result = result with { End = end, ReturnCode = returnCode, AbendCode = abendCode };
            }
        }

        return result with
        {
            Records = records,
            Time = Stopwatch.GetElapsedTime(started),
            Errors = output.Errors,
        };
    }

    private static bool Attempt(MessageLog log, JobStep step, Action work)
    {
        var succeeded = false;
        log.Guard(() => succeeded = FileErrors.Guard($"the files of step {step.Name}", "use", () =>
            {
                work();
                return true;
            }));
        return succeeded;
    }

    private (int ReturnCode, string? AbendCode) Execute(JobStep step, JobContext context, StepAllocation allocation, MessageLog log)
    {
        var parm = step.ParmIn(context);
        context = context with { Parm = parm ?? "" };
        if (step.Utility is { } utility)
        {
            return (
                utility switch
                {
                    Utility.Sort => new SortJob(context).Run(),
                    Utility.Icetool => new IcetoolJob(context).Run(),
                    Utility.Icegener => new IcegenerJob(context).Run(),
                    Utility.Idcams => new IdcamsJob(context, allocation).Run(),
                    _ => ReturnCode.Success,
                },
                null
            );
        }

        // On z/OS, opening a DISP=MOD data set for output adds to it. One that is about to be deleted can only be for reading.
        var toExtend = step
            .Dds.Where(dd => dd.Entries is [{ Disposition: { Status: DataSetStatus.Mod, Normal: not Disposal.Delete } }])
            .Select(dd => dd.Name);
        using var files = new ProgramFiles(context, dataSets.Session, toExtend.ToHashSet());
        return new LocalProgram(options.Programs[step.Program], context, files, log).Run(parm, options.Environment);
    }
}
