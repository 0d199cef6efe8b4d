using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Binding;

/// <summary>The records that a deck's statements are bound against: those of its inputs, or of a join.</summary>
internal abstract record DeckInput
{
    public abstract RecordLayout Layout { get; }

    /// <summary>What was found while the input was worked out.</summary>
    public DiagnosticBag Findings { get; init; } = new();

    /// <summary>The same input with longer records, where their length was only a guess.</summary>
    public abstract DeckInput WidenedTo(int length);

    /// <summary>The same input, read in another character set.</summary>
    public virtual DeckInput In(CharacterSet charset) => this;

    public abstract JobPlan ToJob(DeckPlan plan, ImmutableArray<OutputPlan> outputs);
}

/// <summary>SORTIN, or the inputs of a merge.</summary>
internal sealed record DataSetInput(ImmutableArray<Input> Inputs) : DeckInput
{
    public override RecordLayout Layout => Inputs[0].Layout;

    public override DeckInput WidenedTo(int length) => new DataSetInput([.. Inputs.Select(input => input.WidenedTo(length))]);

    public override DeckInput In(CharacterSet charset) => new DataSetInput([.. Inputs.Select(input => input.In(charset))]);

    public override JobPlan ToJob(DeckPlan plan, ImmutableArray<OutputPlan> outputs) =>
        plan is { Technique: Technique.Merge, Keys: { } keys }
            ? new JobPlan(new MergePlan(Inputs, plan.BeforeOrdering, keys), plan.AfterOrdering, outputs)
            : new JobPlan(new ReadPlan(Inputs[0] with { CurrentFile = plan.CurrentFile }), plan.Stages, outputs);
}
