namespace Sortix.Plan;

/// <summary>Stops the job at a variable record that ends before fields which a later stage reads.</summary>
/// <param name="Length">The least length.</param>
/// <param name="Fields">Whose fields they are, such as "SORT".</param>
internal sealed record RequireLengthPlan(int Length, string Fields) : StagePlan
{
    /// <summary>Says what has switched VLSHRT off, and how to undo that; null if it would serve.</summary>
    public string? VlshrtBar { get; init; }

    public override string Description => $"Stop at a record shorter than the {Length} bytes that {Fields} reads";

    public override bool IsStateless => true;
}

/// <summary>FILSZ or SIZE with an exact count.</summary>
internal sealed record ExpectCountPlan(long Count, string Keyword) : StagePlan
{
    public override string Description => $"Fail unless exactly {Count} records come this far ({Keyword})";
}

/// <summary>DEBUG CTR2 or CTR3.</summary>
internal sealed record AbendAtCountPlan(long Count, string Keyword) : StagePlan
{
    public override string Description => $"Abend if {Count} records come this far ({Keyword})";
}

/// <summary>OPTION VERIFY, and DEBUG EQUCOUNT: compares each key with the one before.</summary>
internal sealed record VerifyOrderPlan(SortKeys Keys, bool CountsEqualKeys) : StagePlan
{
    public override string Description => "Check that the records are in order" + (CountsEqualKeys ? ", and count equal keys" : "");
}
