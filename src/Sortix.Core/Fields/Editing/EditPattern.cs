namespace Sortix.Fields.Editing;

/// <summary>The four signs of an edit: before and after the digits, for plus and for minus.</summary>
internal readonly record struct EditSigns(char LeadingPlus, char LeadingMinus = ' ', char TrailingPlus = ' ', char TrailingMinus = ' ');

/// <summary>How a number is to look.</summary>
/// <param name="Text">Digit places, signs and literal characters.</param>
/// <param name="Signs">Null if the pattern has none, which makes the sign letter a literal.</param>
internal sealed record EditPattern(string Text, EditSigns? Signs = null)
{
    public const int MaskCount = 27;

    private static readonly EditSigns Trailing = new(' ', ' ', ' ', '-'),
        Leading = new(' ', '-');
    private static readonly EditSigns Both = new('+', '-'),
        Brackets = new(' ', '(', ' ', ')');

    /// <summary>A digit place that hides a leading zero.</summary>
    public char Hiding { get; init; } = 'I';

    /// <summary>A digit place that shows a leading zero.</summary>
    public char Showing { get; init; } = 'T';

    /// <summary>A sign, as the first or last character.</summary>
    public char Sign { get; init; } = 'S';

    /// <summary>A lone period is a decimal point, from which zeros show. In a mask it may part thousands instead.</summary>
    public bool PointShowsZeros { get; init; } = true;

    public int DigitCount => Text.Count(IsDigitPlace);

    public bool IsDigitPlace(char character) => character == Hiding || character == Showing;

    /// <summary>The mask M0 to M26 for a number of the given digits.</summary>
    public static EditPattern Mask(int number, int digits) =>
        number switch
        {
            0 => Grouped(digits, "", null, null, 0, "S", Trailing),
            1 => new($"{new string('T', digits)}S", Trailing),
            2 => Grouped(digits, "", ',', '.', 2, "S", Trailing),
            3 => Grouped(digits, "", ',', '.', 2, "CR", null),
            4 => Grouped(digits, "S", ',', '.', 2, "", Both),
            5 => Grouped(digits, "S", ',', '.', 2, "S", Brackets),
            6 => new("III-TTT-TTTT"),
            7 => new("TTT-TT-TTTT"),
            8 => new("IT:TT:TT"),
            9 => new("IT/TT/TT"),
            10 => Grouped(digits, "", null, null, 0, "", null),
            11 => new(new string('T', digits)),
            12 => Grouped(digits, "S", ',', null, 0, "", Leading),
            13 => Grouped(digits, "S", '.', null, 0, "", Leading),
            14 => Grouped(digits, "S", ' ', null, 0, "S", Brackets),
            15 => Grouped(digits, "", ' ', null, 0, "S", Trailing),
            16 => Grouped(digits, "S", ' ', null, 0, "", Leading),
            17 => Grouped(digits, "S", '\'', null, 0, "", Leading),
            18 => Grouped(digits, "S", ',', '.', 2, "", Leading),
            19 => Grouped(digits, "S", '.', ',', 2, "", Leading),
            20 => Grouped(digits, "S", ' ', ',', 2, "S", Brackets),
            21 => Grouped(digits, "", ' ', ',', 2, "S", Trailing),
            22 => Grouped(digits, "S", ' ', ',', 2, "", Leading),
            23 => Grouped(digits, "S", '\'', '.', 2, "", Leading),
            24 => Grouped(digits, "S", '\'', ',', 2, "", Leading),
            25 => Grouped(digits, "S", null, null, 0, "", Leading),
            26 => new($"S{new string('T', digits)}", Both),
            _ => throw new ArgumentOutOfRangeException(nameof(number)),
        };

    /// <summary>Digits in threes, of which the decimal places and the one before them always show.</summary>
    public static EditPattern Grouped(int digits, string prefix, char? thousands, char? point, int places, string suffix, EditSigns? signs)
    {
        var body = Enumerable.Range(0, digits).Reverse().Select(place => $"{(place <= places ? 'T' : 'I')}{MarkAfter(place)}");
        return new EditPattern($"{prefix}{string.Concat(body)}{suffix}", signs) { PointShowsZeros = false };

        char? MarkAfter(int place) =>
            (place - places) switch
            {
                0 when places > 0 => point,
                > 0 and var wholePlace when wholePlace % 3 == 0 => thousands,
                _ => null,
            };
    }
}
