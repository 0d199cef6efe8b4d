namespace Sortix.Fields.Numbers;

/// <summary>The sign nibbles of packed and zoned numbers, and how ASCII data spells the zoned ones.</summary>
internal static class DecimalSign
{
    public const int Plus = 0xC;
    public const int Minus = 0xD;
    public const int Unsigned = 0xF;

    private const string PlusOverpunch = "{ABCDEFGHI";
    private const string MinusOverpunch = "}JKLMNOPQR";
    private const string CobolMinus = "pqrstuvwxy";

    /// <summary>Odd nibbles are minus, except F.</summary>
    public static bool IsMinus(int nibble) => ((0b0010_1010_1010_1010 >> nibble) & 1) != 0;

    /// <summary>Decimal arithmetic accepts only the signs A to F.</summary>
    public static bool IsValid(int nibble) => nibble >= 0xA;

    /// <summary>For each byte that can carry a zoned sign, the EBCDIC byte with the same sign and digit.</summary>
    public static byte[] ZonedView(CharacterSet charset)
    {
        if (!charset.IsAscii)
        {
            return Translation.Identity();
        }

        // Anything else keeps its digit and gets the zone of a blank: plus when compared, not valid in arithmetic.
        var view = Translation.Table(value => (byte)(0x40 | (value & 0xF)));
        for (var digit = 0; digit <= 9; digit++)
        {
            view['0' + digit] = (byte)((Unsigned << 4) | digit);
            view[PlusOverpunch[digit]] = (byte)((Plus << 4) | digit);
            view[MinusOverpunch[digit]] = view[CobolMinus[digit]] = (byte)((Minus << 4) | digit);
        }

        return view;
    }

    /// <summary>
    /// Takes the byte with a zoned number's sign to another character set. It spells each sign one way, since ASCII has two spellings of
    /// minus and no way to tell the signs C and F apart. Any other byte is text.
    /// </summary>
    public static byte[] ZonedTranslation(CharacterSet from, CharacterSet to, int plus)
    {
        var view = ZonedView(from);
        var endings = ZonedEndings(to, plus);
        var text = Translation.Between(from, to);
        return Translation.Table(value =>
        {
            var (sign, digit) = (view[value] >> 4, view[value] & 0xF);
            return digit <= 9 && IsValid(sign) ? endings[PlaceOfEnding(digit, sign)] : text[value];
        });
    }

    /// <summary>The last byte of a zoned number for +0 to +9 and then -0 to -9.</summary>
    /// <param name="charset">ASCII takes COBOL's digits and p-y for the sign F, and overpunches for the sign C.</param>
    /// <param name="plus"><see cref="Plus"/> or <see cref="Unsigned"/>.</param>
    public static byte[] ZonedEndings(CharacterSet charset, int plus)
    {
        if (charset.IsAscii)
        {
            return charset.Encode(plus == Unsigned ? CharacterClass.Digits + CobolMinus : PlusOverpunch + MinusOverpunch);
        }

        return [.. Enumerable.Range(0, 20).Select(index => (byte)(((index < 10 ? plus : Minus) << 4) | (index % 10)))];
    }

    /// <summary>Where <see cref="ZonedEndings"/> has the byte for a digit with a sign.</summary>
    public static int PlaceOfEnding(int digit, int sign) => digit + (IsMinus(sign) ? 10 : 0);
}
