namespace Sortix.Plan;

/// <summary>Keeps records by how often their key occurs, as DUPKEYS and ICETOOL's SELECT do. The records are in key order.</summary>
/// <param name="Least">A key with fewer records keeps none.</param>
/// <param name="Most">A key with more records keeps none.</param>
internal sealed record PickPlan(SortKeys Keys, long Least = 1, long Most = long.MaxValue) : StagePlan
{
    /// <summary>How many of a key's first records are kept.</summary>
    public long First { get; init; } = long.MaxValue;

    /// <summary>Only a key's last record is kept.</summary>
    public bool KeepsLast { get; init; }

    /// <summary>Where the other records go.</summary>
    public ImmutableArray<OutputPlan> Discards { get; init; } = [];

    public override string Description =>
        $"Keep {Kept} of each key{Frequency}" + string.Concat(Discards.Select(output => $"; with the others: {output.Description}"));

    private string Kept =>
        First switch
        {
            _ when KeepsLast => "the last record",
            long.MaxValue => "all records",
            _ => $"the first {First}",
        };

    private string Frequency =>
        (Least, Most) switch
        {
            (_, < long.MaxValue) => $" that has {Least} to {Most}",
            (> 1, _) => $" that has {Least} or more",
            _ => "",
        };
}
