using System.IO.Hashing;
using System.Text;
using Sortix.DataSets;
using Sortix.DataSets.Reading;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Options;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Binding;

/// <summary>Stands for a deck in work that a later run goes on from. Breakpoints store it, so what goes into it may not change.</summary>
internal sealed class DeckChecksum(ParsedDeck deck, Operation operation)
{
    private RunSettings Settings => operation.Job.Settings;

    /// <summary>Comments and the layout of the cards do not count.</summary>
    private IEnumerable<string> Statements =>
        [
            .. deck.Deck.Statements.Select(statement => $"{statement.Operation} {statement.Operands}"),
            .. deck
                .Deck.WeakOptions.Concat(deck.Deck.OptionSources)
                .SelectMany(source => source.Statement.Operands.ToUpperInvariant().Split(','))
                .Where(option => !RestartOptions.Free.Contains(option.Split('=', '(')[0])),
        ];

    private IEnumerable<string> Collation =>
        [$"{operation.Inputs.Charset.CodePage} {(int)Settings.Collation}", deck.Options.Locale is null ? "" : $"{Settings.CurrentLocale}"];

    /// <summary>What decides the order of given records. The keys are there as well, since symbols may have moved them.</summary>
    public ulong OfOrder(SortKeys keys) =>
        Of([
            .. Statements,
            .. keys.Keys.Select(key => $"{key.Field.Offset} {key.Field.Length} {key.Format} {key.IsDescending}"),
            .. Collation,
        ]);

    /// <summary>What decides the records too, for work that is not checked by making them again.</summary>
    /// <param name="otherCards">Those of a join's files.</param>
    public ulong OfRecords(IEnumerable<Input> inputs, IEnumerable<string> otherCards)
    {
        string[] cards = [.. Statements, .. otherCards];

        // A symbol that the deck does not use may well hold the time of day.
        var symbols = deck
            .Terms.Symbols.Where(symbol => cards.Any(card => card.Contains(symbol.Key, StringComparison.OrdinalIgnoreCase)))
            .Select(symbol => $"{symbol.Key} {SymbolReader.Spell(symbol.Value)} {ScaleOf(symbol.Value)}")
            .Order(StringComparer.Ordinal);
        var formats = inputs
            .SelectMany(input => input.Parts.Select(part => part.Format).Prepend(input.Format))
            .Select(format => $"{format.Recfm} {format.Lrecl} {format.Prefix.Key()} {format.Text?.Encoding.Name}");
        var settings = $"{(int)Settings.Dialect} {Settings.DataSets.CodePage} {operation.Inputs.Charsets.ConstantsEncoding.Name}";
        return Of([.. cards, .. symbols, .. formats, .. Collation, settings]);
    }

    private static int? ScaleOf(Symbol symbol) => (symbol as FieldSymbol)?.Item?.Scale ?? (symbol as NumberSymbol)?.Scale;

    private static ulong Of(string[] facts) => XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(string.Join('\n', facts)));
}
