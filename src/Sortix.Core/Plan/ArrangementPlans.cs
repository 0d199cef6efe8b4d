using Sortix.DataSets.Records;
using Sortix.Fields;

namespace Sortix.Plan;

// The stages of the ICETOOL operators that combine records, or treat them by their place.

/// <summary>Which of a key's later records give their fields to its first.</summary>
internal enum SpliceKind
{
    /// <summary>The last one.</summary>
    Last,

    /// <summary>Each of them, for a record of its own.</summary>
    All,

    /// <summary>Each of them, where its field is not blank.</summary>
    Any,

    /// <summary>The first gives the first field, the second the second, and so on.</summary>
    Each,
}

/// <summary>Whose length a spliced variable record has.</summary>
internal enum SplicedLength
{
    Base,
    Longest,
    Overlay,
}

/// <summary>SPLICE. The records are in key order.</summary>
internal sealed record SplicePlan(SortKeys Keys, ImmutableArray<ByteRange> Fields, SpliceKind Kind, byte Blank) : StagePlan
{
    public SplicedLength Length { get; init; }

    /// <summary>KEEPNODUPS.</summary>
    public bool KeepsSingles { get; init; }

    public bool KeepsBase { get; init; }

    public override string Description => $"Lay {string.Join(" and ", Fields)} of each key's later records over its first";
}

/// <summary>SUBSET: keeps or removes records by their numbers.</summary>
/// <param name="Ranges">Record numbers from 1, in any order; they may overlap.</param>
/// <param name="Trailers">How many of the last records are chosen too.</param>
internal sealed record SubsetPlan(ImmutableArray<(long First, long Last)> Ranges, long Trailers, bool KeepsChosen) : StagePlan
{
    /// <summary>Where the other records go.</summary>
    public ImmutableArray<OutputPlan> Discards { get; init; } = [];

    public override string Description => $"{(KeepsChosen ? "Keep only" : "Drop")} some records, chosen by their numbers";

    public override bool CanEndReading => true;
}

/// <summary>RESIZE: joins fixed records into longer ones, or cuts them into shorter ones.</summary>
internal sealed record ResizePlan(int Length, byte Blank) : StagePlan
{
    public override string Description => $"Join or cut the records to {Length} bytes";

    public override RecordLayout LayoutAfter(RecordLayout input) => RecordLayout.Fixed(Length);
}

/// <summary>DATASORT: sorts all but the first and the last records, which pass by the other stages here too.</summary>
internal sealed record DataSortPlan(long Headers, long Trailers, SortKeys Keys, byte Blank) : StagePlan
{
    public ImmutableArray<StagePlan> BeforeSort { get; init; } = [];

    public ImmutableArray<StagePlan> AfterSort { get; init; } = [];

    public override string Description => $"Sort by {Keys}, except for the first {Headers} records and the last {Trailers}";

    public override RecordLayout LayoutAfter(RecordLayout input)
    {
        var data = BeforeSort.Concat(AfterSort).LayoutAfter(input);
        return data.IsVariable ? data with { Length = Math.Max(data.Length, input.Length) } : data;
    }
}
