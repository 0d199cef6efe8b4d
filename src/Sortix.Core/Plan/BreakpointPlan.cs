using Sortix.DataSets.Media;

namespace Sortix.Plan;

/// <summary>MAXSORT: a sort is done as tasks whose results last, so that a job which has stopped can go on.</summary>
/// <param name="Deck">Stands for everything in the deck and the options that decides the order of the records.</param>
/// <param name="Clock">The clock that the deck was bound with.</param>
internal sealed record BreakpointPlan(LastingPlace Place, ulong Deck, DateTime Clock)
{
    /// <summary>Stands for everything but the input that decides the records as well.</summary>
    public required ulong Records { get; init; }

    /// <summary>RESTART=NO.</summary>
    public bool StartsAfresh { get; init; }

    /// <summary>The bytes of records in a piece; null to go by the memory.</summary>
    public long? PieceBytes { get; init; }

    /// <summary>SORTTIME.</summary>
    public TimeSpan? TimeLimit { get; init; }
}
