using Sortix.DataSets.Files;
using Sortix.Engine.Spreading.Tasks;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Spreading;

/// <summary>
/// Sees a round through. Maps take two short cuts that nearly always hold: they guess where records start, and they sum early. If one
/// proves wrong, the round starts again without it, so the result is always that of one machine.
/// </summary>
internal sealed class RoundRunner(SpreadPlan spread, Heading heading, SharedFolder folder, Dispatcher dispatcher, EngineContext context)
{
    /// <param name="supplies">One for each of the plan's sorts.</param>
    /// <returns>Null for a join that must run in one place after all.</returns>
    public Round? Run(Subject subject, TaskPlan plan, Supply[] supplies, PlacedOutput? output = null)
    {
        var earlier = folder.Find(subject);
        var sumsEarly = earlier?.Manifest.SumsEarly ?? (subject == Subject.Sort && plan.Sorts[0].EarlySum is not null);
        foreach (var (input, supply) in (earlier?.Manifest.Inputs ?? []).Zip(supplies))
        {
            if (input is { Files: [], Shares: [[_], ..] } && supply.Joined is null)
            {
                supply.HandOut();
            }
        }

        for (; ; earlier = null)
        {
            var manifest = new Manifest
            {
                Format = Manifest.Version,
                Build = heading.Build,
                Subject = subject,
                Reducers = heading.Tasks,
                Inputs = [.. supplies.Select((supply, input) => supply.Share(heading.Tasks, runsStages => plan.Steps(input, runsStages)))],
                SumsEarly = sumsEarly,
                Output = output,
                Deck = spread.Recipe,
            };
            var round = Begin(manifest, earlier);
            if (dispatcher.Run(round) is not var (task, failure))
            {
                ReportBalance(round);
                return round;
            }

            switch (failure.Kind)
            {
                case FailureKind.Stretch:
                    var input = manifest.PlaceOf(task.Number).Input;
                    context.Log.Report(MessageId.InOnePlace, Division.ReadInOnePlace(plan.Sorts[input], failure.Message.Text));
                    supplies[input].HandOut();
                    break;
                case FailureKind.Doubt when sumsEarly:
                    context.Log.Report(
                        MessageId.TasksRepeated,
                        "A total is near its field's limit, or a record is bad, so the tasks run again without early sums."
                    );
                    sumsEarly = false;
                    break;
                case FailureKind.Doubt when subject == Subject.Join:
                    folder.Drop(subject);
                    return null;
                default:
                    throw AsOnOneMachine(round, task, failure);
            }
        }
    }

    private static JobFailedException AsOnOneMachine(Round round, TaskId task, TaskFailure failure)
    {
        var error = failure.Restore();
        if (failure.Kind == FailureKind.Machine)
        {
            return new JobFailedException(error.Diagnostic with { Text = $"Task {task} on {failure.Host}: {error.Message}" });
        }

        var input = task.Kind == TaskKind.Map ? round.Manifest.PlaceOf(task.Number).Input : 0;
        var first = task.Kind == TaskKind.Map ? round.Manifest.MapsOf(input).First() : 0;
        var before = Enumerable.Range(first, task.Number - first).Select(number => round.ReceiptOf(task.Kind, number));
        return error.After(among => before.Sum(receipt => receipt.Numbered.GetValueOrDefault(among)));
    }

    private Round Begin(Manifest manifest, Round? earlier)
    {
        var round = new Round(earlier is null ? folder.NewRound(manifest.Subject) : folder.TakeOver(earlier, manifest), manifest);
        if (earlier is not null)
        {
            new Resumption(folder, spread.MayRemakeInputs, context).Prepare(earlier.Manifest, round);
        }

        // The job's own sort has read the join's results, which need not come out the same again.
        if (manifest.Subject == Subject.Join && round.Unfinished().Count > 0)
        {
            folder.Drop(Subject.Sort);
        }

        if (manifest.Output is not null && !Disk.SeemsFile(round.OutputPath))
        {
            FileErrors.Guard(round.OutputPath, "create", () => Disk.Create(round.OutputPath));
        }

        JsonFile.Write(round.ManifestPath, manifest, SpreadJson.Default.Manifest);
        return round;
    }

    private void ReportBalance(Round round)
    {
        var loads = round.ReceiptsOf(TaskKind.Reduce).ConvertAll(receipt => receipt.Load);
        var largest = loads.Sum() == 0 ? 1 : loads.Max() / loads.Average();
        context.Log.Report(
            MessageId.TasksFinished,
            $"All {round.Tasks.Count()} tasks are finished. The largest reducer had {largest:0.00} times the mean."
        );
    }
}
