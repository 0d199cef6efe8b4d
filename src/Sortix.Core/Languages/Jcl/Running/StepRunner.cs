using System.Diagnostics;
using Sortix.DataSets.Files;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Writing;
using Sortix.Jobs;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Languages.Jcl.Model;
using Sortix.Languages.Utilities;
using Sortix.Languages.Utilities.Idcams;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Running;

/// <summary>Runs the steps of one job, each from allocation through its program to disposition.</summary>
internal sealed class StepRunner(JclJob job, JobDataSets dataSets, JclOptions options, Spool spool, CancellationToken cancellation)
{
    /// <param name="number">The step's place in the whole run, which keeps the names in the spool folder apart.</param>
    public StepResult Run(JobStep step, int number)
    {
        var started = Stopwatch.GetTimestamp();
        var jobLog = spool.OpenLog(options.Settings.Dialect);
        jobLog.Report(MessageId.StepStarted, $"JOB {job.Name} STEP {step.Name} PGM={step.Program}");
        using var allocation = new StepAllocation(step, dataSets, options.Settings, jobLog, cancellation);
        using var output = new StepOutput(allocation.Dds, spool, dataSets.Session, $"{job.Name}.{number:000}.{step.Name}");
        var log = new MessageLog(output.JobLog, options.Settings.Dialect);
        var result = new StepResult(job.Name, step.Name, step.Program, StepEnd.JclError, ReturnCode.Failure);
        (long In, long Out)? records = null;
        var settings = options.Settings with
        {
            OnCompleted =
                options.Settings.OnCompleted + (counts => records = ((records?.In ?? 0) + counts.In, (records?.Out ?? 0) + counts.Out)),
            OnMessage = options.Settings.OnMessage + (message => output.Note(message.Id)),
        };
        var context = new JobContext(allocation.Dds, settings, output.MessagesFor)
        {
            SystemSymbols = job.SystemSymbols,
            IsStep = true,
            StepIdentity = settings.Spreads ? IdentityOf(step) : null,
            OnAbend = output.Abend,
            Cancellation = cancellation,
        };

        // After a fault that nothing foresaw, the step counts as a JCL error: it puts nothing more in place, and the job ends.
        log.GuardAll(() =>
            result = Perform(step, context, allocation, output, log) is var (end, returnCode, abendCode)
                ? result with
                {
                    End = end,
                    ReturnCode = returnCode,
                    AbendCode = abendCode,
                }
                : result
        );
        return result with { Records = records, Time = Stopwatch.GetElapsedTime(started), Errors = output.Errors };
    }

    /// <summary>Steps may share a name, and so may jobs. New data sets are left out, as their names may hold the time of day.</summary>
    private string IdentityOf(JobStep step)
    {
        var namesakes = job.Steps.TakeWhile(other => !ReferenceEquals(other, step)).Count(other => other.Name == step.Name);
        var existing = step
            .Dds.SelectMany(dd => dd.Entries)
            .Where(entry => entry.Disposition.Status is DataSetStatus.Old or DataSetStatus.Shr)
            .Select(entry => (entry.Target as NamedData)?.Name);
        return $"{Disk.Absolute(dataSets.Session.Catalog.Folder)}\n{job.Name}.{step.Name} {namesakes} {string.Join(' ', existing)}";
    }

    private static bool Attempt(MessageLog log, JobStep step, Action work)
    {
        var succeeded = false;
        log.Guard(() =>
        {
            FileErrors.Using($"the files of step {step.Name}", work);
            succeeded = true;
        });
        return succeeded;
    }

    /// <returns>Null for a JCL error.</returns>
    private (StepEnd End, int ReturnCode, string? AbendCode)? Perform(
        JobStep step,
        JobContext context,
        StepAllocation allocation,
        StepOutput output,
        MessageLog log
    )
    {
        if (!Attempt(log, step, allocation.Allocate))
        {
            return null;
        }

        // The catalog is this job's alone, but other jobs and commands can reach a mounted file, or a data set by its path.
        using var turns = AppendTurns.Take(allocation.Dds, log.Report, cancellation);
        var returnCode = ReturnCode.Failure;
        string? abendCode = null;
        Attempt(log, step, () => (returnCode, abendCode) = Execute(step, context, allocation, log));
        if (!Attempt(log, step, allocation.UpgradeIndexes))
        {
            returnCode = Math.Max(returnCode, ReturnCode.Failure);
        }

        abendCode ??= cancellation.IsCancellationRequested && returnCode != ReturnCode.Success ? "S222" : output.AbendCode;
        abendCode ??= allocation.MissedMember ? "S013" : null;
        if (abendCode is not null)
        {
            log.Report(MessageId.StepAbended, $"Step {step.Name} ended abnormally, as with abend {abendCode}.");
        }

        if (!Attempt(log, step, () => output.Deliver(context)) || abendCode is not null)
        {
            returnCode = Math.Max(returnCode, ReturnCode.Failure);
        }

        var end = abendCode is null ? StepEnd.Completed : StepEnd.Abended;
        return Attempt(log, step, () => allocation.Release(hasAbended: end == StepEnd.Abended)) ? (end, returnCode, abendCode) : null;
    }

    private (int ReturnCode, string? AbendCode) Execute(JobStep step, JobContext context, StepAllocation allocation, MessageLog log)
    {
        var parm = step.ParmIn(context);
        context = context with { Parm = parm ?? "" };
        return step.Utility switch
        {
            null => new SitePrograms(step, context, allocation, options, log).Run(parm),
            Utility.Idcams => (new IdcamsJob(context, allocation, log.Logger).Run(), null),
            _ when LibraryUtility.For(step, context) is { } program => (program.Run(allocation), null),
            _ => RunUtility(step, context, log),
        };
    }

    /// <summary>A sort's exits get files as a program of the site's does.</summary>
    private (int ReturnCode, string? AbendCode) RunUtility(JobStep step, JobContext context, MessageLog log)
    {
        List<ProgramFiles> lent = [];
        try
        {
            var code = PlainUtilities.Run(step, context with { LendToExits = Lend });
            var hasFailed = code >= LocalProgram.Failure;
            return lent.TrueForAll(files => files.TakeBack(keepsDataSets: !hasFailed, log)) || hasFailed
                ? (code, null)
                : (ReturnCode.Failure, "S002");
        }
        finally
        {
            lent.ForEach(files => files.Dispose());
        }

        Dictionary<string, string> Lend(InputSet inputs)
        {
            lent.Add(new ProgramFiles(context, dataSets.Session, step.DdsToExtend));
            return lent[^1].LendBeside(inputs);
        }
    }
}
