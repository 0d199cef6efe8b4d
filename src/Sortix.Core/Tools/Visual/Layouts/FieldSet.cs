using Pidgin;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Dfsort.Syntax;

namespace Sortix.Tools.Visual.Layouts;

/// <summary>The records at one point of a deck, and the fields that they are known to have.</summary>
/// <param name="Terms">Those that the statements there are read with.</param>
internal sealed record FieldSet(Lexicon Terms, RecordLayout Layout, DeckField[] All)
{
    /// <summary>A copybook's tables can make far more fields than a list or a grid can show.</summary>
    public const int MostOffered = 1000;

    public IEnumerable<DeckField> Offered => All.Take(MostOffered);

    /// <summary>Those whose values a grid shows.</summary>
    public DeckField[] Shown => [.. All.Where(known => !known.Item.IsGroup).Take(MostOffered)];

    /// <summary>The field that a form names: one of these, or any other as a deck would write it.</summary>
    public DeckField Resolve(string? name)
    {
        if (Array.Find(All, known => known.Name == name) is { } found)
        {
            return found;
        }

        var text = Statement.OnNoCard("", name ?? "");
        var rule = Parser.Map((place, format) => (place, format), Terms.Field, Terms.Next(Terms.Format).OrNothing());
        if (Terms.TryParse(rule, text, .., out var parsed) is not null || !parsed.place.IsInRange)
        {
            throw Problems.Refusal($"There is no field {Printing.Quoted(name)} here.", "Choose one from the list.");
        }

        return Find(text.Operands, parsed.place, parsed.format.HasValue ? parsed.format.Value : null);
    }

    /// <param name="text">The operands from the field on.</param>
    /// <param name="format">Null where it does not matter.</param>
    public DeckField Find(string text, FieldSyntax syntax, FieldFormat? format)
    {
        var word = string.Concat(text.TakeWhile(character => Lexicon.IsWordCharacter(character) || character == '-'));
        if (Terms.Symbols.GetValueOrDefault(word) is FieldSymbol symbol)
        {
            var named = Array.Find(All, known => known.Name == word) ?? DeckField.Of(word, symbol, 0) with { IsOwn = false };
            return named.As(format ?? named.Format);
        }

        // Positions stay positions, and borrow what is known of the field there.
        var twin = Array.FindLast(All, known => known.Item.Range == syntax.Range && (format ?? known.Format) == known.Format);
        return twin switch
        {
            null => DeckField.At(new NamedField("", syntax.Range, format ?? FieldFormat.CH)),
            { IsSymbol: true } => DeckField.At(twin.Item, $"{twin.Label} ({syntax.Range})"),
            _ => twin,
        };
    }
}
