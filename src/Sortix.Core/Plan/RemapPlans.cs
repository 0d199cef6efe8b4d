using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan.Conditions;

namespace Sortix.Plan;

/// <summary>Keeps the first <paramref name="Kept"/> bytes of each record, and adds its place in the input, from 0.</summary>
internal sealed record NumberPlan(int Kept) : StagePlan
{
    /// <summary>Where the number is, highest byte first.</summary>
    public ByteRange Number => new(Kept, sizeof(ulong));

    public override string Description => "Number the records from 0";

    public override RecordLayout LayoutAfter(RecordLayout input) => RecordLayout.Fixed(Number.End);
}

/// <summary>Gives each record the first of <paramref name="Shapes"/> whose test it meets, and drops it if there is none.</summary>
/// <param name="Purpose">What this is for, in plain words.</param>
/// <param name="Length">The length of the new records.</param>
/// <param name="Blank">Fills what no piece does.</param>
internal sealed record RemapPlan(string Purpose, ImmutableArray<RecordShape> Shapes, int Length, byte Blank) : StagePlan
{
    public override string Description => Purpose;

    public override bool IsStateless => true;

    public override RecordLayout LayoutAfter(RecordLayout input) => RecordLayout.Fixed(Length);
}

/// <param name="Test">Null for every record.</param>
/// <param name="Pieces">Written in order, so a later one may cover an earlier. Null drops the record.</param>
internal sealed record RecordShape(RecordTest? Test, ImmutableArray<PlacedPiece>? Pieces);

internal readonly record struct PlacedPiece(int Offset, Piece Piece);

/// <summary>Reads decimal keys ahead of a sort or a merge, so that a bad one is found while its record's number is known.</summary>
internal sealed record CheckDigitsPlan(ImmutableArray<(ByteRange Field, DigitReader Reader)> Fields) : StagePlan
{
    public override string Description => $"Stop at a digit above 9 in {string.Join(" or ", Fields.Select(key => key.Field))}";

    public override bool IsStateless => true;
}

/// <summary>Gives a message, once, if any record meets a test.</summary>
internal sealed record NoticePlan(RecordTest Test, MessageId Id, string Text) : StagePlan
{
    public override string Description => $"Warn if {Test.Description}";

    public override bool IsStateless => true;
}
