using Sortix.DataSets.Writing;
using Sortix.Engine;
using Sortix.Jobs;
using Sortix.Languages.Dfsort;
using Sortix.Languages.Dfsort.Database;
using Sortix.Languages.Unisys;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Tools.Check;
using Sortix.Tools.Explain.Tracing;

namespace Sortix.Tools.Explain;

/// <summary>Says what a deck would do, and to one record if asked. It changes no file.</summary>
/// <param name="statements">The deck, where it does not come from SYSIN.</param>
internal sealed class DeckExplainer(JobContext job, SourceText? statements, TextWriter output, MessageLog log)
{
    /// <param name="traced">The number of the input record to follow, from 1.</param>
    public void Explain(long? traced)
    {
        using var rehearsal = new Rehearsal(job);
        var (cast, messages, _, _) = rehearsal.Run(Rehearse);
        foreach (var finding in SourceChecker.Findings(messages))
        {
            log.Report(finding);
        }

        if (log.ReturnCode >= ReturnCode.Failure)
        {
            return;
        }

        using var operation = new Operation(cast, cast.OpenLog("SYSOUT"));
        var plan = (
            AsUnisys(cast) is { } unisys ? unisys.BindFirst(operation) : new SortJob(cast) { Statements = statements }.Bind(operation)
        ) ?? throw new JobFailedException(MessageId.FileChanged, "The deck or its input has changed while it was being read.");
        var sightings = traced is { } number ? Trace(plan, number, operation) : [];
        new PlanWriter(output, operation.Inputs.Charset, job.Dds.PossibleNames, sightings).Write(plan);
        if (job.Settings.Spreads)
        {
            foreach (var line in SpreadExplainer.Lines(plan))
            {
                output.WriteLine(DiagnosticFormatter.Printable(line));
            }
        }
    }

    private WorkFlow? AsUnisys(JobContext cast) =>
        (statements ?? cast.ReadSource("SYSIN")) is { } source && SourceKinds.Of(source) == SourceKind.Unisys
            ? new(source, cast, [])
            : null;

    private void Rehearse(JobContext attempt)
    {
        if (AsUnisys(attempt) is { } unisys)
        {
            using var operation = new Operation(attempt, attempt.OpenLog("SYSOUT"));
            unisys.BindFirst(operation);
        }
        else
        {
            new SortJob(attempt) { Statements = statements }.Run();
        }
    }

    private Dictionary<IPlanStep, Sighting> Trace(JobPlan plan, long number, Operation operation)
    {
        var first = plan.Input switch
        {
            ReadPlan read => read.Input,
            MergePlan merge => merge.Inputs[0],
            JoinPlan join => join.First.Input,
            _ => null,
        };
        if (first?.DdName == QueryInput.StandIn)
        {
            throw new JobFailedException(
                MessageId.NotSupported,
                "The rows of a query cannot be traced.",
                "Copy them to a file, and trace that."
            );
        }

        if (first is { Parts.IsEmpty: true } && !job.Dds.Contains(first.DdName) && plan.Input is not MergePlan { Inputs.Length: > 1 })
        {
            throw new JobFailedException(
                job.Dds.Missing(first.DdName) with
                {
                    Text = $"{first.DdName} NOT DEFINED: --trace needs the input.",
                }
            );
        }

        var settings = operation.Job.Settings;
        using var outputs = new OutputSet(operation.Inputs, settings.DataSets, operation.Log);
        var tracer = new RecordTracer(plan, number, new EngineContext(settings.Resources, outputs, operation.Log, job.Cancellation));
        log.Guard(tracer.Run);
        return tracer.Sightings;
    }
}
