using Sortix.Fields.Numbers;

namespace Sortix.Fields.Editing;

/// <summary>
/// Edits numbers as the mainframe's ED instruction does. What stands before the first digit floats up to the first
/// significant one; what stands after the last, but for a sign, shows only for a negative number. A length other than
/// the pattern's cuts or pads on the left.
/// </summary>
internal sealed class NumberEditor : NumberWriter
{
    private const int MostCharacters = 80;

    private readonly byte[] _positive;
    private readonly byte[] _negative;
    private readonly int[] _places;

    /// <summary>The offset from which zeros show, whatever the value.</summary>
    private readonly int _alwaysShown;
    private readonly byte _zero;
    private readonly byte _blank;

    /// <param name="charset">It must have one byte for each character of the pattern.</param>
    public NumberEditor(EditPattern pattern, CharacterSet charset, int? length = null)
        : base(length ?? pattern.Text.Length, default)
    {
        var text = pattern.Text;
        _zero = charset.Zero;
        _blank = charset.Blank;
        _places = [.. Enumerable.Range(0, text.Length).Where(offset => pattern.IsDigitPlace(text[offset]))];
        var end = _places[^1] + 1;
        var point = pattern.PointShowsZeros && text.Count('.') == 1 ? text.IndexOf('.', StringComparison.Ordinal) : -1;
        _alwaysShown = Math.Min(
            text.IndexOf(pattern.Showing, StringComparison.Ordinal) is >= 0 and var shown ? shown : end,
            point > _places[0] && point < end ? point : end
        );
        _positive = Template(pattern.Signs?.LeadingPlus, pattern.Signs?.TrailingPlus, showsSuffix: false);
        _negative = Template(pattern.Signs?.LeadingMinus, pattern.Signs?.TrailingMinus, showsSuffix: true);
        Capacity = CapacityAfterCut(text.Length - Length);

        byte[] Template(char? leading, char? trailing, bool showsSuffix)
        {
            return charset.Encode(string.Concat(text.Select(Shown)));

            char Shown(char character, int offset) =>
                character switch
                {
                    _ when character == pattern.Sign && offset == 0 && leading is { } before => before,
                    _ when character == pattern.Sign && offset == text.Length - 1 && trailing is { } after => after,
                    _ when pattern.IsDigitPlace(character) || (offset >= end && !showsSuffix) => ' ',
                    _ => character,
                };
        }
    }

    /// <summary>Where each digit that the field has room for goes, the lowest first.</summary>
    public int[] OffsetsOfDigits => [.. _places.Reverse().Select(place => place + Length - _positive.Length).Where(offset => offset >= 0)];

    public override void Write(Number value, Span<byte> field)
    {
        var template = value.IsNegative ? _negative : _positive;
        Span<byte> digits = stackalloc byte[MostCharacters],
            edited = stackalloc byte[MostCharacters];
        digits = digits[.._places.Length];
        edited = edited[..template.Length];
        value.Split(digits);
        template.CopyTo(edited);
        for (var i = 0; i < digits.Length; i++)
        {
            edited[_places[i]] = (byte)(_zero + digits[i]);
        }

        var significant = digits.IndexOfAnyExcept((byte)0) is >= 0 and var first ? Math.Min(_places[first], _alwaysShown) : _alwaysShown;
        var prefix = template.AsSpan(0, _places[0]);
        edited[..significant].Fill(_blank);
        prefix.CopyTo(edited[(significant - prefix.Length)..]);

        var kept = Math.Min(field.Length, edited.Length);
        field[..^kept].Fill(_blank);
        edited[^kept..].CopyTo(field[^kept..]);
    }

    /// <param name="cut">How many characters fall off on the left. A leading minus sign is the first to go.</param>
    private Capacity CapacityAfterCut(int cut)
    {
        var leadsWithMinus = _negative[0] != _positive[0] && _negative[0] != _blank;
        var firstNegativePlace = leadsWithMinus ? cut + _places[0] : cut;
        var alwaysLosesMinus = leadsWithMinus && _alwaysShown < firstNegativePlace;
        return new Capacity(MostFrom(cut), alwaysLosesMinus ? 0 : MostFrom(firstNegativePlace));

        UInt128 MostFrom(int offset) => Capacity.Nines(_places.Count(place => place >= offset));
    }
}
