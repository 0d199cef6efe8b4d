using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Fields.Editing;
using Sortix.Fields.Numbers;
using Sortix.Languages.Dfsort.Joins;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Plan.Reformatting;

namespace Sortix.Tools.Visual.Layouts;

/// <summary>
/// Works out where a reformat or a join leaves the fields. Each gets a symbol such as INREC-AMOUNT there, so that later statements
/// need not change when it moves.
/// </summary>
internal sealed class FieldFlow
{
    public const string JoinedPrefix = "JOINED-";
    public const string SecondPrefix = "F2-";
    public const string Indicator = "MATCH";

    /// <summary>The symbols that have been made.</summary>
    public List<DeckField> Derived { get; } = [];

    /// <summary>The fields that a reformat leaves, under their old names. None where records are built in several ways.</summary>
    public static IEnumerable<DeckField> Through(Reformat reformat, FieldSet before) =>
        reformat switch
        {
            _ when reformat.Clauses.All(clause => clause.Action is not BuildAction) => before.All,
            { IsPlain: true, Clauses: [{ Action: BuildAction { Map: [var line] } }] } => line.SelectMany(mapped => MadeBy(mapped, before)),
            _ => [],
        };

    public FieldSet After(Reformat reformat, FieldSet before) =>
        before with
        {
            Layout = reformat.Output,
            All = reformat.Clauses.Any(clause => clause.Action is BuildAction)
                ? Name(Through(reformat, before), $"{reformat.Statement}-", before.Terms)
                : before.All,
        };

    /// <param name="termsFor">Gives the terms for fixed or for variable records.</param>
    public FieldSet After(ImmutableArray<JoinItemSyntax> items, FieldSet[] files, Func<bool, Lexicon> termsFor)
    {
        var fields = new List<DeckField>();
        var offset = 0;
        var file = 0;
        foreach (var item in items)
        {
            file = item.File ?? file;
            if (item.Field is null)
            {
                fields.Add(Made(Indicator, new ByteRange(offset++, 1), FieldFormat.CH));
                continue;
            }

            // A copybook's field lies behind the RDW in a variable file, and not in a fixed one.
            var own = Array.Find(files[file].All, known => known.Name == item.Field.Item?.Name)?.Item.Range ?? item.Field.Range;
            var moved = Moved(files[file], item.IsTail ? own with { Length = ByteRange.LastPosition } : own, offset);
            fields.AddRange(file == 0 ? moved : moved.Select(known => known with { Label = SecondPrefix + known.Label }));
            offset = Math.Min(offset + own.Length, ByteRange.LastPosition);
            if (item.IsTail)
            {
                break;
            }
        }

        var isVariable = items.Any(item => item.IsTail);
        var terms = termsFor(isVariable);
        var layout = new RecordLayout(isVariable, isVariable ? RecordLayout.MaxVariableLength : offset);
        return new FieldSet(terms, layout, Name(fields, JoinedPrefix, terms));
    }

    private static List<DeckField> MadeBy(MappedItem mapped, FieldSet before)
    {
        var range = new ByteRange(mapped.Offset, mapped.Item.Length);
        return mapped.Item switch
        {
            ConstantItem => [],
            CopyItem { Source: { IsParsed: false } source } => Moved(before, source.Range, mapped.Offset),
            TailItem tail => Moved(before, new ByteRange(tail.Offset, ByteRange.LastPosition), mapped.Offset),
            SequenceItem sequence => [Made("SEQUENCE", range, FormatOf(sequence.Writer))],
            NumberItem { Value: FieldExpression { Source.IsParsed: false } value } number
                when Array.FindLast(before.All, known => known.Item.Range == value.Source.Range && known.Format == value.Form.Format)
                    is { } source =>
            [
                source with
                {
                    Item = new NamedField(source.Label, range, FormatOf(number.Writer)) { Scale = source.Item.Scale },
                },
            ],
            NumberItem number => [DeckField.At(new NamedField("", range, FormatOf(number.Writer)))],
            _ => [DeckField.At(new NamedField("", range, FieldFormat.CH))],
        };
    }

    private static DeckField Made(string label, ByteRange range, FieldFormat format) => new(label, label, label, new(label, range, format));

    private static FieldFormat FormatOf(NumberWriter writer) =>
        writer switch
        {
            NumberEditor => FieldFormat.SFF,
            PackedWriter => FieldFormat.PD,
            IntegerWriter { IsSigned: true } => FieldFormat.FI,
            IntegerWriter => FieldFormat.BI,
            _ => FieldFormat.ZD,
        };

    /// <summary>The fields within some bytes that are copied to an offset; or, if there are none, the data among those bytes.</summary>
    private static List<DeckField> Moved(FieldSet before, ByteRange copied, int offset)
    {
        var moved = before
            .All.Where(known => known.Item.Range.Offset >= copied.Offset && known.Item.Range.End <= copied.End)
            .Select(known => known with { Item = known.Item with { Range = Shifted(known.Item.Range) } })
            .ToList();
        var isData = copied.Offset >= before.Layout.DataOffset && copied.Length < ByteRange.LastPosition;
        return moved.Count == 0 && isData ? [DeckField.At(new NamedField("", Shifted(copied), FieldFormat.CH))] : moved;

        ByteRange Shifted(ByteRange range) => range with { Offset = range.Offset - copied.Offset + offset };
    }

    private DeckField[] Name(IEnumerable<DeckField> fields, string prefix, Lexicon terms)
    {
        var labels = new HashSet<string>();
        return [.. fields.Select(known => known.IsSymbol ? Named(known) : DeckField.At(known.Item))];

        DeckField Named(DeckField known)
        {
            var label = Free(known.Label, labels.Add);
            var symbol = new FieldSymbol(known.Item.Range.Position, known.Length, known.Format);
            var name = Free(prefix + label, candidate => terms.Symbols.TryAdd(candidate, symbol));
            Derived.Add(new DeckField(name, label, name, known.Item));
            return Derived[^1];
        }
    }

    /// <summary>The first of a name and its numbered forms that can be taken.</summary>
    private static string Free(string name, Func<string, bool> take) =>
        Enumerable
            .Range(1, int.MaxValue)
            .Select(number => number == 1 ? "" : $"_{number}")
            .Select(suffix => name[..Math.Min(name.Length, SymbolReader.MaxName - suffix.Length)] + suffix)
            .First(take);
}
