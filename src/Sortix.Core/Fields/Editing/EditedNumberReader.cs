using Sortix.Fields.Numbers;

namespace Sortix.Fields.Editing;

/// <summary>Takes the editing off a number. It refuses whatever leaves the place of a digit in doubt.</summary>
internal sealed class EditedNumberReader(EditedPicture picture, int scale, CharacterSet charset) : NumberReader(picture.Digits)
{
    private readonly bool[] _isDigit = [.. Enumerable.Range(0, picture.Symbols.Length).Select(picture.IsDigit)];
    private readonly bool _hasCurrency = picture.Symbols.AsSpan().ContainsAny(EditedPicture.Currencies);
    private readonly bool _isSigned = picture.IsSigned;
    private readonly bool _blanksZero = picture.BlanksZero;

    public override bool TryRead(ReadOnlySpan<byte> field, out Number value)
    {
        value = default;
        if (!field.ContainsAnyExcept(charset.Blank))
        {
            return _blanksZero;
        }

        return TryReadInPlace(field, out value) || TryReadNumeral(field.Trim(charset.Blank), out value);
    }

    private bool TryReadInPlace(ReadOnlySpan<byte> field, out Number value)
    {
        value = default;
        var magnitude = UInt128.Zero;
        var hasDigits = false;
        var isMinus = false;
        for (var i = 0; i < field.Length; i++)
        {
            var (symbol, character) = (picture.Symbols[i], charset.Characters[field[i]]);
            if (_isDigit[i] && char.IsAsciiDigit(character))
            {
                magnitude = (magnitude * 10) + (uint)(character - '0');
                hasDigits = true;
            }
            else if ((!_isDigit[i] && IsInsertion(symbol, character)) || (!hasDigits && symbol != '9' && IsLead(character)))
            {
                isMinus |= character is '-' or 'C' or 'D';
            }
            else
            {
                return false;
            }
        }

        value = new Number(magnitude, isMinus && magnitude != 0);
        return true;
    }

    /// <summary>Other programs fill such fields too. A plain numeral has one reading if it shows any point that it needs.</summary>
    private bool TryReadNumeral(ReadOnlySpan<byte> text, out Number value)
    {
        value = default;
        var isMinus = _isSigned && text[0] == charset.Minus;
        text = isMinus ? text[1..] : text;
        var magnitude = UInt128.Zero;
        var point = -1;
        for (var i = 0; i < text.Length; i++)
        {
            if (charset.IsDigit(text[i]) && magnitude < Number.PowerOfTen(DigitCount))
            {
                magnitude = (magnitude * 10) + (uint)(text[i] - charset.Zero);
            }
            else if (point < 0 && charset.Characters[text[i]] == picture.Point)
            {
                point = i;
            }
            else
            {
                return false;
            }
        }

        var (decimals, digits) = point < 0 ? (0, text.Length) : (text.Length - point - 1, text.Length - 1);
        var missing = scale - decimals;
        if (
            digits == 0
            || (point < 0 && scale != 0)
            || missing < 0
            || missing > DigitCount
            || magnitude >= Number.PowerOfTen(DigitCount - missing)
        )
        {
            return false;
        }

        value = new Number(magnitude * Number.PowerOfTen(missing), isMinus && magnitude != 0);
        return true;
    }

    /// <summary>What a place that holds no digit may show.</summary>
    private bool IsInsertion(char symbol, char character) =>
        symbol switch
        {
            '+' or '-' => character is '+' or '-' or ' ',
            'C' or 'R' or 'D' => character == symbol || character == ' ',
            'B' => character is ' ' or 'B',
            _ => character == symbol || (EditedPicture.Currencies.Contains(symbol) && IsCurrency(character)),
        };

    /// <summary>What may stand in place of the zeros ahead of the first digit.</summary>
    private bool IsLead(char character) => character is ' ' or '*' || (_isSigned && character is '+' or '-') || IsCurrency(character);

    /// <summary>Code pages put different signs at the one byte that the compiler takes for $.</summary>
    private bool IsCurrency(char character) => _hasCurrency && EditedPicture.Currencies.Contains(character);
}
