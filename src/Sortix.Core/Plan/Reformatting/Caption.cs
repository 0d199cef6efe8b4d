using Sortix.Messages;

namespace Sortix.Plan.Reformatting;

internal enum FigureKind
{
    Page,
    Count,
    Total,
    Minimum,
    Maximum,
    Average,
}

/// <summary>A number that a caption prints.</summary>
/// <param name="IsRunning">It covers the report so far, and not just the page or section.</param>
/// <param name="Field">What is totalled; null for a count or a page number.</param>
/// <param name="Offset">The n of COUNT+n.</param>
internal sealed record Figure(FigureKind Kind, bool IsRunning, Expression? Field, int Offset, SourceLocation Location)
{
    public Loss Overflow { get; } = Loss.OfDigits(Location, "A total of more than 38 digits", "Check its position, length and format.");
}

/// <summary>A header or trailer: lines of ordinary items, some of which print figures.</summary>
/// <param name="Extent">The furthest byte of a record that it reads.</param>
internal sealed record Caption(Item[][] Lines, ImmutableArray<Figure> Figures, int Extent, byte Blank)
{
    /// <summary>The lines that it takes on the page, blank ones too.</summary>
    public int Height => Lines.Length;

    public int Width => Lines.Max(line => line.Sum(item => item.Length));
}
