using Sortix.Fields;
using Sortix.Fields.Keys;

namespace Sortix.Plan;

/// <summary>A stable sort. It holds every record back until its input ends.</summary>
internal sealed record SortPlan(SortKeys Keys) : StagePlan
{
    public BreakpointPlan? Breakpoints { get; init; }

    public override string Description =>
        $"Sort by {Keys}{(Breakpoints is null ? "" : $", in pieces, with breakpoints in {Breakpoints.Place.File}")}";
}

/// <param name="Field">The bytes that the codec is given.</param>
/// <param name="Format">The format's name, for people.</param>
internal sealed record SortKey(ByteRange Field, string Format, KeyCodec Codec, bool IsDescending = false)
{
    public override string ToString() => $"{Field},{Format} {(IsDescending ? "descending" : "ascending")}";
}

/// <summary>The keys of a sort, a merge or a grouping, the major one first.</summary>
/// <param name="Keys">At least one.</param>
/// <param name="PadsShortRecords">VLSHRT: bytes past a record's end count as X'00'. Otherwise every record must hold every key.</param>
internal sealed record SortKeys(ImmutableArray<SortKey> Keys, bool PadsShortRecords = false) : IPlanStep
{
    /// <summary>The length of the shortest record that holds every key.</summary>
    public int Extent => Keys.Max(key => key.Field.End);

    public override string ToString() => string.Join(", then ", Keys);
}
