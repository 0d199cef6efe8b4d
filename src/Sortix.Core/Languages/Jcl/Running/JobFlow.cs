using Sortix.Languages.Jcl.Model;

namespace Sortix.Languages.Jcl.Running;

/// <summary>Decides from the results so far whether a step runs.</summary>
internal static class JobFlow
{
    /// <param name="results">One for each step before this one.</param>
    public static bool Reaches(JclJob job, JobStep step, IReadOnlyList<StepResult> results)
    {
        if (results.Count < job.FirstStep || results.Any(result => result.End == StepEnd.JclError) || job.Cond.Bypasses(results))
        {
            return false;
        }

        var suitsAbends = results.Any(result => result.End == StepEnd.Abended)
            ? step.Cond.AfterAbend != AfterAbend.Never || step.Branches.Any(branch => branch.Condition.TestsAbend)
            : step.Cond.AfterAbend != AfterAbend.Only;
        return suitsAbends && step.Branches.All(branch => branch.IsTaken(results)) && !step.Cond.Bypasses(results);
    }
}
