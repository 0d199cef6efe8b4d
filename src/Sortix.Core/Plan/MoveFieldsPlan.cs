using Sortix.DataSets.Records;
using Sortix.Fields;

namespace Sortix.Plan;

internal enum FieldConversion
{
    None,
    PackedToZoned,
    ZonedToPacked,
}

/// <summary>Bytes that go to the output record. Offsets count from the first data byte, behind any RDW.</summary>
/// <param name="Literal">The bytes, where they do not come from the input record.</param>
internal sealed record FieldMove(int Offset, int Length, int TargetOffset, FieldConversion Conversion = default, byte[]? Literal = null)
{
    public int TargetLength =>
        Conversion switch
        {
            FieldConversion.PackedToZoned => (2 * Length) - 1,
            FieldConversion.ZonedToPacked => (Length / 2) + 1,
            _ => Length,
        };

    public int TargetEnd => TargetOffset + TargetLength;
}

/// <summary>How a run of records is rebuilt. With no moves, all the data is kept.</summary>
/// <param name="Last">What the last record of the run holds, and where; null if the run has no end.</param>
internal sealed record MoveGroup(ImmutableArray<FieldMove> Moves, (int Offset, byte[] Bytes)? Last = null);

/// <summary>Rebuilds records as the copy utilities do, from fixed or variable to either. Reading ends with the last group.</summary>
/// <param name="Fill">What the bytes that no move reaches hold.</param>
internal sealed record MoveFieldsPlan(ImmutableArray<MoveGroup> Groups, RecordLayout Output, CharacterSet Charset, byte Fill) : StagePlan
{
    public override string Description => $"Move fields into records that are {Output}";

    public override bool CanEndReading => true;

    public override RecordLayout LayoutAfter(RecordLayout input) => Output;
}
