using System.Text.RegularExpressions;
using Sortix.Fields.Numbers;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Dfsort.Syntax;

namespace Sortix.Languages.Copybooks;

/// <summary>Spells COBOL's literals as the constants that a deck would compare their item with.</summary>
internal static partial class Constants
{
    /// <param name="item">Null where the literal belongs to no item.</param>
    /// <returns>Null if no symbol can hold the value.</returns>
    public static string? Spell(LiteralSyntax literal, DataItem? item)
    {
        var storage = item?.Storage;
        var isNumber = storage?.IsNumber ?? item is null or { Length: 0 };
        return (literal.Kind, isNumber) switch
        {
            (LiteralKind.Wide, _) => null,
            (LiteralKind.Number or LiteralKind.Zero, _) when storage is { IsUnsignedPacked: true } => UnsignedPacked(literal.Text, storage),
            _ when storage is { Format: Fields.FieldFormat.UTF8 or Fields.FieldFormat.UTF16 } => null,
            (LiteralKind.Number or LiteralKind.Zero, true) => Decimal(literal.Text, storage?.Scale ?? 0),
            (LiteralKind.Hexadecimal, _) when !Hexadecimal().IsMatch(literal.Text) => null,
            (LiteralKind.Hexadecimal, _) => Quoted(ConstantKind.Hexadecimal, literal, 2 * (item?.Length ?? 0)),
            _ => Quoted(ConstantKind.Characters, literal, item?.Length ?? 0),
        };
    }

    /// <summary>A deck knows no decimal point, so 1.5 for an item with two decimals is +150.</summary>
    private static string? Decimal(string text, int scale)
    {
        if (Numeral().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var digits = parts["whole"].Value + parts["fraction"].Value.PadRight(Math.Max(scale, 0), '0');
        var kept = Math.Max(parts["whole"].Length + scale, 0);
        var value = digits[..kept].TrimStart('0').PadLeft(1, '0');
        var sign = text[0] == '-' ? '-' : '+';
        var isHeld = !digits.AsSpan(kept).ContainsAnyExcept('0') && value.Length <= Number.MaxDigits;
        return isHeld ? $"{sign}{value}" : null;
    }

    private static string? UnsignedPacked(string text, Storage storage) =>
        Decimal(text, storage.Scale) is ['+', .. var digits] && digits.Length <= 2 * storage.Length
            ? $"X'{digits.PadLeft(2 * storage.Length, '0')}'"
            : null;

    private static string? Quoted(ConstantKind kind, LiteralSyntax literal, int itemLength)
    {
        var length = literal.Fills && itemLength > 0 ? itemLength : literal.Text.Length;
        return length > SymbolReader.MaxConstant || literal.Text.Length == 0 || literal.Text.Any(char.IsControl)
            ? null
            : $"{new ConstantSyntax(kind, string.Concat(Enumerable.Repeat(literal.Text, length))[..length], default)}";
    }

    [GeneratedRegex("^[-+]?(?<whole>[0-9]*)([.,](?<fraction>[0-9]+))?$")]
    private static partial Regex Numeral();

    [GeneratedRegex("^([0-9A-Fa-f]{2})+$")]
    private static partial Regex Hexadecimal();
}
