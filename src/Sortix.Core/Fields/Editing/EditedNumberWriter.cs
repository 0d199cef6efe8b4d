using Sortix.Fields.Numbers;

namespace Sortix.Fields.Editing;

/// <summary>Edits a number as COBOL's MOVE does.</summary>
/// <param name="scale">The digits after the point, where zeros are never suppressed.</param>
internal sealed class EditedNumberWriter(EditedPicture picture, int scale, CharacterSet charset)
    : NumberWriter(picture.Symbols.Length, Capacity.OfDigits(picture.Digits))
{
    private readonly bool[] _isDigit = [.. Enumerable.Range(0, picture.Symbols.Length).Select(picture.IsDigit)];
    private readonly int _digitCount = picture.Digits;
    private readonly char _fill = picture.Symbols.Contains('*') ? '*' : ' ';

    public override void Write(Number value, Span<byte> field)
    {
        Span<char> text = stackalloc char[field.Length];
        if (value.Magnitude == 0 && (picture.BlanksZero || !picture.Symbols.Contains('9')))
        {
            for (var i = 0; i < text.Length; i++)
            {
                text[i] = _fill == '*' && picture.Symbols[i] == picture.Point ? picture.Point : _fill;
            }
        }
        else
        {
            Edit(value, text);
        }

        for (var i = 0; i < text.Length; i++)
        {
            // A page that lacks the picture's currency sign has another at the byte of $.
            field[i] = charset.Find(text[i]) is >= 0 and var found ? (byte)found : charset.ByteOf('$');
        }
    }

    private void Edit(Number value, Span<char> text)
    {
        Span<byte> digits = stackalloc byte[_digitCount];
        value.Split(digits);
        var symbols = picture.Symbols;
        var isMinus = value.IsNegative && value.Magnitude != 0;
        var next = 0;
        var hasBegun = false;
        var isSuppressing = false;
        char? floating = null;
        for (var i = 0; i < text.Length; i++)
        {
            var symbol = symbols[i];
            var counts = _isDigit[i] ? symbol == '9' || digits[next] != 0 || next >= _digitCount - scale : symbol == picture.Point;
            if (counts && !hasBegun && floating is { } mark)
            {
                text[i - 1] = mark;
            }

            hasBegun |= counts;
            if (_isDigit[i])
            {
                text[i] = hasBegun ? (char)('0' + digits[next]) : _fill;
                isSuppressing = true;
                next++;
            }
            else if (EditedPicture.Floating.Contains(symbol) && symbols.LastIndexOf(symbol) > i)
            {
                floating = Inserted(i, isMinus);
                text[i] = ' ';
                isSuppressing = true;
            }
            else
            {
                text[i] = isSuppressing && !hasBegun ? _fill : Inserted(i, isMinus);
            }
        }
    }

    private char Inserted(int offset, bool isMinus) =>
        picture.Symbols[offset] switch
        {
            '+' or '-' when isMinus => '-',
            'B' when isMinus && offset > 0 && picture.Symbols[offset - 1] == 'D' => 'B',
            'C' or 'R' or 'D' when !isMinus => ' ',
            '-' or 'B' => ' ',
            var symbol => symbol,
        };
}
