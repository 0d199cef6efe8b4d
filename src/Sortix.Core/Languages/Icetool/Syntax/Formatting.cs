using Sortix.Fields.Editing;

namespace Sortix.Languages.Icetool.Syntax;

/// <summary>The formatting items of one field or count.</summary>
internal sealed record Formatting
{
    public ToolMask Mask { get; init; } = ToolMask.Plain;

    /// <summary><c>E'...'</c>.</summary>
    public ToolText? Pattern { get; init; }

    public ToolText? Leading { get; init; }

    public ToolText? Floating { get; init; }

    public ToolText? Trailing { get; init; }

    /// <summary>LZ.</summary>
    public bool ShowsZeros { get; init; }

    /// <summary>NOST.</summary>
    public bool HasNoStatistics { get; init; }

    public long Divisor { get; init; } = 1;

    /// <summary><c>Udd</c>.</summary>
    public int? ExactDigits { get; init; }

    /// <summary><c>Ndd</c>.</summary>
    public int? WantedDigits { get; init; }
}

/// <summary>One of the masks A0 to G6, or a way in which a number without formatting items is shown.</summary>
/// <param name="Places">The digits after the decimal mark.</param>
internal sealed record ToolMask(char? Thousands, char? Point, int Places, EditSigns Signs)
{
    public static readonly ToolMask Plain = new(null, null, 0, new EditSigns(' ', '-'));
    public static readonly ToolMask Plus = Plain with { Signs = new EditSigns('+', '-') };
    public static readonly ToolMask Unsigned = Plain with { Signs = new EditSigns(' ') };

    /// <summary>The separators of the masks numbered 1 to 6.</summary>
    private static readonly string[] Separators = [",.", ".,", " ,", "'.", "',", " ,"];

    /// <summary>Null if there is no mask of the name.</summary>
    public static ToolMask? Named(string name) =>
        name switch
        {
            "A0" => Plain,
            "A5" => Named("B6")! with { Places = 0 },
            ['A' or 'E', >= '1' and <= '4'] or ['B' or 'C' or 'D' or 'G', >= '1' and <= '6'] or ['F', >= '1' and <= '5'] => new(
                Separators[name[1] - '1'][0],
                Separators[name[1] - '1'][1],
                name[0] switch
                {
                    'B' => 1,
                    'C' or 'F' => 2,
                    'D' => 3,
                    'G' => 4,
                    _ => 0,
                },
                name switch
                {
                    ['E' or 'F', _] => new EditSigns(' ', '(', ' ', ')'),
                    [_, '6'] => new EditSigns(' ', ' ', ' ', '-'),
                    _ => Plain.Signs,
                }
            ),
            _ => null,
        };

    public EditPattern PatternFor(int digits, bool showsZeros)
    {
        var before = Signs.LeadingMinus == ' ' ? "" : "S";
        var after = Signs.TrailingMinus == ' ' ? "" : "S";
        var pattern = EditPattern.Grouped(Math.Max(digits, Places + 1), before, Thousands, Point, Places, after, Signs);
        return showsZeros ? pattern with { Text = pattern.Text.Replace(pattern.Hiding, pattern.Showing) } : pattern;
    }
}
