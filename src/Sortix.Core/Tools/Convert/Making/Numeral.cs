using Sortix.Fields.Editing;
using Sortix.Fields.Numbers;

namespace Sortix.Tools.Convert.Making;

/// <summary>How a file writes its numbers.</summary>
/// <param name="Point">The decimal mark: a period or a comma.</param>
internal sealed record NumberStyle(char Point)
{
    /// <summary>The user has named the mark, so the other can only group digits.</summary>
    public bool IsStated { get; init; }

    /// <summary>The mark follows from the format, so it never groups digits.</summary>
    public bool IsSure { get; init; }
}

internal enum NumeralFault
{
    None,
    NoNumber,

    /// <summary>Its one mark may be a decimal point, or may set off thousands.</summary>
    Ambiguous,
    TooLong,
}

/// <summary>A number as people and spreadsheets write it. Its value is its digits over a power of ten.</summary>
internal readonly record struct Numeral(Number Digits, int Decimals)
{
    public const int GroupSize = 3;

    private const int MostDigits = 38;
    private const string Spacers = " \u00A0\u202F'’";

    /// <summary>What was taken for its decimal mark, if anything.</summary>
    public char? Mark { get; init; }

    /// <summary>It reads as 1.000 does, and the user has not said what the mark is.</summary>
    public bool MayBeThousands { get; init; }

    /// <summary>The digits before the point, without leading zeros.</summary>
    public int WholeDigits
    {
        get
        {
            var count = 0;
            while (count < MostDigits && Digits.Magnitude >= Number.PowerOfTen(count))
            {
                count++;
            }

            return count == 0 ? 0 : Math.Max(count - Decimals, 0);
        }
    }

    /// <param name="scale">The decimals of its field. Where the mark is only a guess, three digits behind it must have room there.</param>
    public static NumeralFault Read(ReadOnlySpan<char> text, NumberStyle style, int scale, out Numeral numeral)
    {
        numeral = default;
        text = WithoutSign(text, out var isMinus);
        var exponent = 0;
        var mayBeThousands = !style.IsStated && HasOneGroup(text);
        if (text.IndexOfAny('E', 'e') is > 0 and var letter)
        {
            if (!short.TryParse(text[(letter + 1)..], System.Globalization.NumberStyles.AllowLeadingSign, null, out var power))
            {
                return NumeralFault.NoNumber;
            }

            exponent = power;
            text = text[..letter];
        }
        else if (mayBeThousands && (text[^(GroupSize + 1)] != style.Point || (!style.IsSure && scale < GroupSize)))
        {
            return NumeralFault.Ambiguous;
        }

        var point = PointIn(text, style);
        var whole = point < 0 ? text : text[..point];
        var fraction = point < 0 ? [] : text[(point + 1)..];
        if (whole.Length + fraction.Length == 0 || fraction.ContainsAnyExceptInRange('0', '9') || !IsGrouped(whole, style))
        {
            return NumeralFault.NoNumber;
        }

        var magnitude = UInt128.Zero;
        var decimals = fraction.Length - exponent;
        foreach (var character in text)
        {
            if (char.IsAsciiDigit(character) && magnitude < Number.PowerOfTen(MostDigits - 1))
            {
                magnitude = (magnitude * 10) + (uint)(character - '0');
            }
            else if (character is > '0' and <= '9')
            {
                return NumeralFault.TooLong;
            }
            else if (character == '0')
            {
                decimals--;
            }
        }

        numeral = new Numeral(new Number(magnitude, isMinus), decimals)
        {
            Mark = point < 0 ? null : text[point],
            MayBeThousands = mayBeThousands,
        };
        return NumeralFault.None;
    }

    /// <summary>The digits that a field with a scale holds for it, or the greatest number if they are too many.</summary>
    /// <returns>Null if digits that are not zeros would be lost at the right.</returns>
    public Number? Scaled(int scale)
    {
        var magnitude = Digits.Magnitude;
        var shift = scale - Decimals;
        if (magnitude == 0 || shift == 0)
        {
            return Digits;
        }

        if (shift > 0)
        {
            var fits = shift < MostDigits && magnitude < Number.PowerOfTen(MostDigits - shift);
            return Digits with { Magnitude = fits ? magnitude * Number.PowerOfTen(shift) : UInt128.MaxValue };
        }

        var (kept, lost) = UInt128.DivRem(magnitude, Number.PowerOfTen(Math.Min(-shift, MostDigits)));
        return lost == 0 ? Digits with { Magnitude = kept } : null;
    }

    /// <summary>Takes off a sign at either end, or an accountant's parentheses, and a currency sign within or around them.</summary>
    private static ReadOnlySpan<char> WithoutSign(ReadOnlySpan<char> text, out bool isMinus)
    {
        text = text.Trim().Trim(EditedPicture.Currencies).Trim();
        isMinus = text is ['-' or '−', ..] or [.., '-'] or ['(', .., ')'];
        text = text switch
        {
            ['(', .. var inner, ')'] => inner,
            ['+' or '-' or '−', .. var rest] => rest,
            [.. var rest, '+' or '-'] => rest,
            _ => text,
        };
        return text.Trim(EditedPicture.Currencies).Trim();
    }

    private static bool HasOneGroup(ReadOnlySpan<char> text) =>
        text is [>= '1' and <= '9', .. { Length: < GroupSize } lead, '.' or ',', _, _, _]
        && !lead.ContainsAnyExceptInRange('0', '9')
        && !text[^GroupSize..].ContainsAnyExceptInRange('0', '9');

    /// <summary>Unless the mark is stated, it is the last period or comma, if that stands only once.</summary>
    private static int PointIn(ReadOnlySpan<char> text, NumberStyle style)
    {
        var last = style.IsStated ? text.LastIndexOf(style.Point) : text.LastIndexOfAny('.', ',');
        return last >= 0 && text.IndexOf(text[last]) == last ? last : -1;
    }

    /// <summary>
    /// Digits, or groups of them with one kind of mark between: three in the last, and in the others two too, as in India.
    /// </summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole, NumberStyle style)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first < 0)
        {
            return true;
        }

        var mark = whole[first];
        if (first is 0 or > GroupSize || whole[0] == '0' || !(mark is '.' or ',' || Spacers.Contains(mark)))
        {
            return false;
        }

        var rest = first + 1;
        var length = 0;
        foreach (var group in whole[rest..].Split(mark))
        {
            length = whole[rest..][group].Length;
            if (length is < GroupSize - 1 or > GroupSize || whole[rest..][group].ContainsAnyExceptInRange('0', '9'))
            {
                return false;
            }
        }

        return length == GroupSize && !(style.IsStated && mark == style.Point);
    }
}
