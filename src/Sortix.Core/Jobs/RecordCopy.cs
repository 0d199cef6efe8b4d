using Sortix.DataSets;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.DataSets.Writing;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Jobs;

/// <summary>The copy that the utilities beside the sort share. It changes the kind of the records if asked.</summary>
internal sealed class RecordCopy(Operation operation, Input input, string ddName, DataSet target)
{
    /// <summary>What is done to the records first.</summary>
    public ImmutableArray<StagePlan> Stages { get; init; } = [];

    /// <summary>Fixed records are cut or padded to the output's length, as in a sort. Otherwise another length stops the copy.</summary>
    public bool FitsRecords { get; init; }

    /// <inheritdoc cref="WritePlan.IfEmpty"/>
    public Severity? IfEmpty { get; init; }

    public Output ResolveOutput()
    {
        var records = Stages.LayoutAfter(input.Layout);
        var control = records == input.Layout ? input.Format.Recfm.Control : null;
        if (target.Attributes.Cluster is null && target.Attributes.Recfm?.IsVariable == !records.IsVariable)
        {
            records = records.IsVariable ? RecordLayout.Fixed(records.Length - Rdw.Size) : RecordLayout.Variable(records.Length + Rdw.Size);
        }

        return Output.Resolve(ddName, target, records, control, operation.Inputs, operation.Job.Settings.DataSets);
    }

    public JobCounts Run()
    {
        var output = ResolveOutput();
        var source = input;
        var stages = Stages;
        var layout = output.Format.Layout;

        // Lines of text have no length of their own, so they take the output's.
        if (stages.LayoutAfter(source.Layout).CanWiden && !layout.IsVariable)
        {
            source = source with { Format = source.Format with { Lrecl = layout.Length } };
        }

        var records = stages.LayoutAfter(source.Layout);
        if (records.IsVariable != layout.IsVariable || (records.Length != layout.Length && !FitsRecords))
        {
            stages = stages.Add(new MoveFieldsPlan([new MoveGroup([])], layout, source.Charset, Fill: 0));
        }

        return operation.Run(new JobPlan(new ReadPlan(source), stages, [new WritePlan(output) { IfEmpty = IfEmpty }]));
    }
}
