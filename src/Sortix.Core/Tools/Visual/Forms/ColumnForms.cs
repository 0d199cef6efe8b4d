using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Reformatting;
using Sortix.Languages.Dfsort.Reformatting.Items;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Plan.Reformatting;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Editing;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual.Forms;

/// <summary>The items of BUILD, from a statement to a form and back. The RDW of a variable record is kept for the user.</summary>
internal static class ColumnForms
{
    private const int MostBlanks = 4095;
    private const int MostSequenceDigits = 16;
    private const int UsualSequenceDigits = 8;

    /// <param name="names">Those that the operand goes by.</param>
    public static Column[] Read(Reading reading, params string[] names)
    {
        var items = reading.TakeList(reading.Context.Items.Items, names);
        var gaps = items.Any(placed => placed.Column is not null) ? GapsBefore(items, reading) : new int[items.Length];
        var hasRdw =
            reading.Fields.Layout.IsVariable && items is [{ Item: CopySyntax { Source.Field: { Position: 1, Length: Rdw.Size } } }, _, ..];
        var columns = new List<Column>();
        foreach (var (placed, gap) in items.Zip(gaps).Skip(hasRdw ? 1 : 0))
        {
            if (gap > 0)
            {
                columns.Add(new Column(Vocabulary.Blanks) { Width = gap });
            }

            columns.Add(Read(reading, placed));
        }

        var lacksRdw = reading.Fields.Layout.IsVariable && !hasRdw && items is [{ Item: not CopySyntax { Source.Field.Position: 1 } }, ..];
        return lacksRdw ? reading.GiveUp<Column[]>([]) : [.. columns];
    }

    /// <returns>Null if there are no columns.</returns>
    public static string? Write(Column[] columns, FormWriter writer)
    {
        var hasRdw = columns is [{ Kind: Vocabulary.Field, Mask: null } first, ..] && writer.Resolve(first.Field).Item.Range.Offset == 0;
        var rdw = writer.Fields.Layout.IsVariable && !hasRdw ? $"1,{Rdw.Size}" : null;
        return columns.Length == 0 ? null : $"BUILD=({FormWriter.List([rdw, .. columns.Select(column => Write(column, writer))])})";
    }

    /// <summary>A field that is copied or edited. A mask that is none of ours is kept as it was typed.</summary>
    /// <param name="moreDigits">The room that our masks have for a total.</param>
    public static Column ReadField(Reading reading, PlacedSyntax placed, int moreDigits = 0)
    {
        switch (placed.Item)
        {
            case CopySyntax { Source.Field: { } copied, Alignment: 1 }:
                return new Column(Vocabulary.Field) { Field = reading.Use(copied).Name };
            case NumberSyntax { Value: FieldTermSyntax { Source.Field: { } source, Format: { } format }, Edit.Settings: var settings }:
                var known = reading.Use(source, format);
                var typed = settings.IsEmpty ? DefaultMask(known, reading) : MaskText(reading, placed, settings[0]);
                var style = Array.Find(Masks.StylesOf(known), style =>
                    Masks.Of(style, known, reading.Context.Rules, moreDigits).Operands == typed
                );
                return new Column(Vocabulary.Field) { Field = known.Name, Mask = style ?? typed };
            default:
                return reading.GiveUp(new Column(Vocabulary.Field));
        }
    }

    private static string DefaultMask(DeckField known, Reading reading) => known.Format.IsClock() ? reading.GiveUp("") : "M0";

    private static string MaskText(Reading reading, PlacedSyntax placed, Setting first)
    {
        var item = reading.Statement.OperandsFrom(placed.Item.Location);
        var mask = reading.Statement.OperandsFrom(first.Location);
        return placed.Text[(item.Length - mask.Length)..];
    }

    private static Column Read(Reading reading, PlacedSyntax placed) =>
        placed.Item switch
        {
            RepeatedSyntax when OperandText.Words(placed.Text).Any(reading.Terms.Symbols.ContainsKey) => reading.GiveUp(new Column("")),
            RepeatedSyntax { Constant: { Kind: ConstantKind.Characters, Text: " " }, Count: var count } => new Column(Vocabulary.Blanks)
            {
                Width = count,
            },
            RepeatedSyntax { Constant: { Kind: ConstantKind.Characters, Text: [_, ..] text }, Count: 1 } => new Column(Vocabulary.Text)
            {
                Text = text,
            },
            SequenceSyntax { Format: "ZD", Settings.IsEmpty: true } sequence => new Column(Vocabulary.Sequence) { Width = sequence.Length },
            _ => ReadField(reading, placed),
        };

    /// <summary>The blanks that each <c>c:</c> stands for, which only the widths of the items before it can tell.</summary>
    private static int[] GapsBefore(ImmutableArray<PlacedSyntax> items, Reading reading)
    {
        var layout = reading.Fields.Layout;
        var bound = new BuildBinder(new ItemScope(reading.Context, layout)).BindBuild(items, layout.IsVariable, allowsLines: false, null);
        return bound?.Action is BuildAction { Map: [var map] }
            ? [.. map.Select((mapped, index) => mapped.Offset - (index == 0 ? 0 : map[index - 1].Offset + map[index - 1].Item.Length))]
            : reading.GiveUp(new int[items.Length]);
    }

    private static string Write(Column column, FormWriter writer) =>
        FormWriter.OneOf(column.Kind, Vocabulary.Menus.ColumnKinds) switch
        {
            Vocabulary.Text => writer.Rules.Charset.TryEncode(column.Text ?? "", out var missing) is null
                ? throw Problems.Refusal($"{writer.Rules.Charset.Name} has no {missing}.")
                : Literals.Quoted(column.Text),
            Vocabulary.Blanks => $"{Within(column.Width ?? 1, MostBlanks)}X",
            Vocabulary.Sequence => $"SEQNUM,{Within(column.Width ?? UsualSequenceDigits, MostSequenceDigits)},ZD",
            _ when column.Mask is null => writer.Resolve(column.Field).AsBytes,
            _ => Edited(writer.Resolve(column.Field), column.Mask, writer),
        };

    private static int Within(int width, int most) =>
        width >= 1 && width <= most ? width : throw Problems.Refusal($"This column's width must be from 1 to {most}.");

    private static string Edited(DeckField known, string mask, FormWriter writer)
    {
        if (Masks.StylesOf(known).Contains(mask))
        {
            return $"{known.WithFormat},{Masks.Of(mask, known, writer.Rules).Operands}";
        }

        var context = writer.Context;

        return
            known.IsNumber
            && context.Terms.TryParse(context.Terms.ListOf(context.Items.EditSetting), Statement.OnNoCard("", mask), .., out _) is null
            ? $"{known.WithFormat},{mask}"
            : throw Problems.Refusal($"{known.Label} cannot be written as {Printing.Quoted(mask)}.", "Only a number has a mask.");
    }
}
