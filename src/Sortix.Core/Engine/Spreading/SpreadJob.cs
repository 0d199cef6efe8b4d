using Sortix.Engine.Flow;
using Sortix.Engine.Spreading.Tasks;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Spreading;

/// <summary>A job under <c>--on</c>: it says what stays in one place, and at the end keeps or deletes the tasks' work.</summary>
/// <param name="folder">Null unless the job's plan can be spread.</param>
internal sealed class SpreadJob(SpreadSettings settings, SharedFolder? folder, MessageLog log)
{
    private bool _hasBegun;

    /// <summary>The sentences that say which parts of a job run in the submitting command, and why.</summary>
    public static IEnumerable<string> Obstacles(JobPlan plan)
    {
        if (plan.Spread is not null)
        {
            return new Division(plan).Obstacles();
        }

        return plan.AllStages.Any(stage => stage is SortPlan or DataSortPlan)
            ? ["The job runs in one place, as only a SORT step, or ICETOOL's SORT or COPY, that reads data sets can be spread."]
            : [];
    }

    /// <summary>Runs the plan's sorts, if it can.</summary>
    /// <param name="hasBreakpoint">A run in one place has left work to go on from.</param>
    /// <returns>The records, and the stages that they have still to go through.</returns>
    public (Feed Feed, ImmutableArray<StagePlan> Remaining)? TryRun(JobPlan plan, bool hasBreakpoint, EngineContext context)
    {
        foreach (var obstacle in hasBreakpoint ? ["The job runs in one place, as it goes on from a breakpoint."] : Obstacles(plan))
        {
            log.Report(MessageId.InOnePlace, obstacle);
        }

        if (hasBreakpoint || plan.Spread is null || new Division(plan) is not { HasTasks: true } division)
        {
            return null;
        }

        _hasBegun = true;
        return new Spreader(plan, division, settings, folder!, context).Run();
    }

    /// <summary>Runs the whole job. The work stays only if another run could use it, so not after a bad record.</summary>
    public void Run(JobPlan plan, EngineContext context)
    {
        var mayGoOn = false;
        try
        {
            JobRunner.Run(plan, context, this);
        }
        catch (Exception error)
        {
            mayGoOn = error is not JobFailedException failure || TaskFailure.IsOfMachine(failure.Diagnostic.Id);
            throw;
        }
        finally
        {
            if (_hasBegun)
            {
                End(folder!, mayGoOn);
            }
        }
    }

    private void End(SharedFolder work, bool mayGoOn)
    {
        try
        {
            if (mayGoOn && work.CanResume && (work.Earlier is not null || work.HasResults))
            {
                log.Report(MessageId.WorkKept, $"The finished tasks are kept in {work.Location}, for the same command to go on from.");
            }
            else
            {
                work.Clear();
            }
        }
        catch (JobFailedException failure)
        {
            log.Report(MessageId.WorkLeft, $"Some work files are left, and may be deleted. {failure.Message}");
        }
    }
}
