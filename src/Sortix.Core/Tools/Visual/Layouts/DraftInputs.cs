using Sortix.DataSets.Media;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Joins;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Messages;

namespace Sortix.Tools.Visual.Layouts;

/// <param name="Input">Null if it has no file, or cannot be opened.</param>
/// <param name="Fault">Why it cannot.</param>
internal sealed record DraftInput(string Dd, Input? Input, Diagnostic? Fault, FieldSet Fields);

/// <summary>Opens a deck's inputs as its run will, though the deck may have errors and a file may be missing.</summary>
/// <param name="decimals">Those of the draft's own symbols.</param>
internal sealed class DraftInputs(Operation operation, ParsedDeck deck, Dictionary<string, int> decimals)
{
    private SymbolTable Symbols => deck.Terms.Symbols;

    public DraftInput[] Open()
    {
        Symbols.Copybook?.Describe(operation.Inputs);
        operation.Inputs.DefersCharset = true;
        DraftInput[] inputs = deck.Ordering.Technique switch
        {
            _ when deck.Deck.Find("JOINKEYS") is not null => [OpenJoined(1), OpenJoined(2)],
            Technique.Merge => [.. MergeDds().Select(name => Open(name, isOneOfTwo: false))],
            _ => [Open(deck.Options.InputDd, isOneOfTwo: false)],
        };

        // Inputs that disagree are reported when the whole deck is bound.
        Problems.Catch(() => operation.Inputs.Charsets.Settle());
        return [.. inputs.Select(input => input with { Input = input.Input?.In(operation.Inputs.Charset) })];
    }

    private IEnumerable<string> MergeDds()
    {
        var stem = $"{deck.Options.DdPrefix}IN";
        var numbered = operation.Job.Dds.Names.Where(name => name.StartsWith(stem, StringComparison.Ordinal) && name.Length > stem.Length);
        return deck.Options.MergeInputs.IsEmpty
            ? numbered.Order(StringComparer.Ordinal).DefaultIfEmpty($"{stem}01")
            : deck.Options.MergeInputs;
    }

    private JoinKeysSyntax? KeysOf(int file) =>
        deck
            .Deck.FindAll("JOINKEYS")
            .Select(statement => JoinKeysSyntax.Read(statement, deck.Terms, new DiagnosticBag()))
            .FirstOrDefault(syntax => syntax?.File == file);

    private DraftInput OpenJoined(int file)
    {
        // Until a file has a key of its own, the copybooks go with the files in their order.
        var keys = Enumerable.Range(1, 2).Select(FirstKeyOf).ToArray();
        var described = Symbols.Values.OfType<FieldSymbol>().Where(symbol => symbol.Item is not null).ToList();
        keys = keys[0]?.RecordLength == keys[1]?.RecordLength ? [described.FirstOrDefault(), described.LastOrDefault()] : keys;
        Problems.Catch(() => Symbols.Copybook?.DescribeJoined(operation.Inputs, keys[file - 1], keys[2 - file]));
        var syntax = KeysOf(file);
        var input = Open(syntax?.DdName ?? $"{deck.Options.DdPrefix}JNF{file}", isOneOfTwo: true);

        // A control file may reformat the records before the join sees them.
        return operation.Job.Dds.Contains(syntax?.ControlDd ?? "") ? input with { Fields = input.Fields with { All = [] } } : input;
    }

    private FieldSymbol? FirstKeyOf(int file) =>
        KeysOf(file)?.Keys is [{ Field.Item.Name: var name }, ..] ? Symbols[name] as FieldSymbol : null;

    private DraftInput Open(string ddName, bool isOneOfTwo)
    {
        Input? input = null;
        var hasFile = operation.Job.Dds.Find(ddName).Any(dataSet => dataSet.Medium is not StandInMedium);
        var fault = hasFile ? Problems.Catch(() => input = operation.Inputs.Open(ddName, deck.Record.InputAttributes)) : null;
        var stated = operation.Job.Dds.Find(ddName).FirstOrDefault()?.Attributes.Recfm ?? deck.Record.Type;
        var layout = input?.Layout ?? new RecordLayout(stated is { IsVariable: true }, RecordLayout.MaxVariableLength);
        var terms = deck.Terms.For(layout.IsVariable);
        var fields = terms
            .Symbols.Select(entry =>
                entry.Value is FieldSymbol symbol ? DeckField.Of(entry.Key, symbol, decimals.GetValueOrDefault(entry.Key)) : null
            )
            .OfType<DeckField>()
            .Where(known => known.Item.Range.Offset >= layout.DataOffset && (layout.CanWiden || known.Item.Range.End <= layout.Length))
            .OrderBy(known => known.IsOwn)
            .ToList();
        if (isOneOfTwo && fields.Exists(known => known.RecordLength == layout.Length))
        {
            fields.RemoveAll(known => (known.RecordLength ?? layout.Length) != layout.Length);
        }

        return new DraftInput(ddName, input, fault, new FieldSet(terms, layout, [.. fields]));
    }
}
