using Sortix.DataSets.Files;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Spreading.Tasks;

/// <summary>Runs one task. Unless it is interrupted, it leaves a result, or a failure for the submitting command.</summary>
internal static class TaskRunner
{
    /// <param name="bind">Makes the plan from the manifest's deck.</param>
    public static void Run(Round round, TaskId task, string build, Func<JobPlan> bind, EngineContext context)
    {
        if (!round.Tasks.Contains(task))
        {
            throw new JobFailedException(MessageId.BadManifest, $"{round.ManifestPath} has no task {task}.", "Tasks are numbered from 0.");
        }

        if (Disk.SeemsFile(round.PathOf(task)))
        {
            return;
        }

        try
        {
            Perform(round, task, PlanOf(round, build, bind), context);
        }
        catch (Exception error) when (FailureFor(error) is { } failure)
        {
            JsonFile.Write(round.FailurePathOf(task), failure, SpreadJson.Default.TaskFailure);
            throw failure.Kind == FailureKind.Stretch
                ? new JobFailedException(MessageId.SpreadRefused, $"This map cannot read its share by itself, as {failure.Message.Text}.")
                : failure.Restore();
        }
    }

    private static TaskFailure? FailureFor(Exception error) =>
        error switch
        {
            TaskGaveUpException gaveUp => gaveUp.Failure,
            JobFailedException failure => TaskFailure.Of(failure),
            FileException refusal => TaskFailure.Of(new JobFailedException(MessageId.InputOutputError, refusal.Message, refusal.Hint)),
            _ => null,
        };

    private static TaskPlan PlanOf(Round round, string build, Func<JobPlan> bind)
    {
        var manifest = round.Manifest;
        if (manifest.Build != build)
        {
            throw Unlike($"it is for Sortix {manifest.Build}, and this is {build}");
        }

        var plan = new TaskPlan(new Division(bind()), manifest.Subject);
        return manifest.Inputs.Index().All(input => plan.Steps(input.Index, input.Item.Files.Length > 0).SequenceEqual(input.Item.Steps))
            ? plan
            : throw Unlike("its deck gives other steps here");

        JobFailedException Unlike(string reason) =>
            new(MessageId.SpreadRefused, $"Cannot run {round.ManifestPath}: {reason}.", "Install the same Sortix on every node.");
    }

    private static void Perform(Round round, TaskId task, TaskPlan plan, EngineContext context)
    {
        switch (task.Kind)
        {
            case TaskKind.Map:
                new MapTask(round, plan, task.Number, context).Run();
                break;
            case TaskKind.Sample:
                new SampleTask(round, plan, context).Run();
                break;
            default:
                using (var reduce = new ReduceTask(round, plan, task.Number, context))
                {
                    reduce.Run();
                }

                break;
        }
    }
}
