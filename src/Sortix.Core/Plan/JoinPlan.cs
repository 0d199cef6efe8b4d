using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.Plan;

/// <summary>Pairs the records of two files that have equal keys: each of the first file's with each of the second's.</summary>
internal sealed record JoinPlan(JoinSide First, JoinSide Second, bool KeepsPairs, JoinFormat Format) : InputPlan
{
    /// <summary>F1 is side 0.</summary>
    public JoinSide this[int side] => side == 0 ? First : Second;

    public override RecordLayout Layout => Format.Layout;

    public override int Sorts => First.Stages.Concat(Second.Stages).OfType<SortPlan>().Count();

    public override string Description =>
        $"Join {First.Input.DdName} by {First.Keys} with {Second.Input.DdName} by {Second.Keys}, and keep "
        + string.Join(
            " and ",
            new[]
            {
                KeepsPairs ? "the pairs" : null,
                First.KeepsUnpaired ? $"the unpaired records of {First.Input.DdName}" : null,
                Second.KeepsUnpaired ? $"the unpaired records of {Second.Input.DdName}" : null,
            }.OfType<string>()
        );
}

/// <param name="Stages">They leave the records in key order, by sorting them unless they are so already.</param>
/// <param name="Keys">Positions in the result of the stages. Both sides' keys encode to bytes that compare with each other.</param>
internal sealed record JoinSide(Input Input, ImmutableArray<StagePlan> Stages, SortKeys Keys, bool ChecksOrder, bool KeepsUnpaired)
    : IPlanStep
{
    /// <summary>Where the side's counts go; null for the job's own messages.</summary>
    public MessageLog? Log { get; init; }

    /// <summary>The records as the deck makes them, which stages that only save work do not change.</summary>
    public RecordLayout Records { get; } = Stages.LayoutAfter(Input.Layout);
}

/// <summary>REFORMAT: what a joined record is made of.</summary>
/// <param name="Filler">What the bytes of an absent or short record read as.</param>
/// <param name="Indicators">The bytes for B, 1 and 2.</param>
internal sealed record JoinFormat(ImmutableArray<JoinField> Fields, RecordLayout Layout, byte Filler, ImmutableArray<byte> Indicators);

internal enum JoinFieldSource
{
    First,
    Second,
    Indicator,
}

/// <param name="IsTail">The field runs from the range's start to the end of the record.</param>
internal readonly record struct JoinField(JoinFieldSource Source, ByteRange Range, bool IsTail = false);
