using System.Text.RegularExpressions;
using Sortix.Languages.Copybooks;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Conditions;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Messages;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Editing;
using Sortix.Tools.Visual.Forms;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual.Saving;

/// <summary>Makes a draft fit for z/OS, which has no <c>--copybook</c> and reads cards strictly.</summary>
internal static partial class Standalone
{
    /// <summary>The symbols, with those of the copybook that the deck uses.</summary>
    public static string SymbolsOf(OpenDraft draft)
    {
        if (draft.Parsed.Terms.Symbols.Copybook is not { } copybook)
        {
            return draft.Draft.Symbols;
        }

        var own = SourceText.LinesOf(draft.Draft.Symbols).Select(OwnSymbols.NameIn).ToHashSet();
        var uses = draft.Slots.Where(slot => slot.Line > 0).SelectMany(UsesIn).Concat(draft.Derived.Select(SourceOf));

        // A field lies behind the RDW only in variable records. A name that needs both places gets two lines, which the check refuses.
        var lines =
            from kind in uses.GroupBy(use => use.IsVariable, use => use.Name)
            let names = kind.Except(own).ToHashSet()
            from line in new CopybookSymbols(copybook.Copybook, kind.Key, new DiagnosticBag()).Lines
            where names.Contains(OwnSymbols.NameIn(line))
            select line;
        return draft.Draft.Symbols + OwnSymbols.Join(lines.Distinct());

        // A member of a group that is moved needs its own symbol, or its new place could not be worked out again.
        Use SourceOf(DeckField known) =>
            UseIn(draft, known.Label.StartsWith(FieldFlow.SecondPrefix, StringComparison.Ordinal) ? ^1 : 0, known.Item.Name);
    }

    /// <summary>The deck, with the constants that only a copybook explains written as their fields hold them.</summary>
    /// <param name="isStrict">Each statement that only Sortix would read is written again from its form, if it has one.</param>
    public static string DeckOf(OpenDraft draft, bool isStrict)
    {
        var strict = new CardReader(draft.Source, isStrict: true, takesParms: false, new DiagnosticBag()).ReadAll();
        var deck = draft.Draft.Deck;
        foreach (var slot in draft.Slots.Where(slot => slot.Line > 0).OrderByDescending(slot => slot.Line))
        {
            var statement = slot.Statement!;
            if (isStrict && slot.Form is not null && !IsStrict(slot, strict))
            {
                var written =
                    statement.Operation == "OPTION"
                        ? new WrittenStatement("OPTION", statement.Operands.ToUpperInvariant())
                        : new FormWriter(draft, slot.Kind).Write(slot.Form)!;
                deck = Cards().Remove(statement);
                deck = Cards().Insert(slot.Line, written.Operation, written.Operands);
            }
            else if (
                Comparison().Replace(statement.Operands, test => Restated(test, slot)) is var operands
                && operands != statement.Operands
            )
            {
                deck = Cards().Replace(statement, statement.Operation, operands);
            }
        }

        return deck;

        DeckCards Cards() => new(Setup.DeckOf(new Draft(deck, "")));
    }

    private static Use UseIn(OpenDraft draft, Index file, string name) => new(name, draft.Inputs[file].Fields.Layout.IsVariable);

    private static IEnumerable<Use> UsesIn(Slot slot)
    {
        var operands = slot.Statement!.Operands;
        var file = Index.Start;
        foreach (var name in OperandText.Names(operands))
        {
            file = name.ToUpperInvariant() switch
            {
                "F1" => 0,
                "F2" => ^1,
                _ => file,
            };
            yield return slot.Kind == StepKind.Joined ? UseIn(slot.Draft, file, name) : new Use(name, slot.Fields.Layout.IsVariable);
        }
    }

    /// <summary>A picture gives its meaning to a decimal point, and to any number that is held against COMP-6 or an edited field.</summary>
    private static string Restated(Match test, Slot slot)
    {
        var name = test.Groups["name"].Value;
        var format = test.Groups["format"].Value;
        var number = test.Groups["number"].Value;
        if (slot.Fields.Terms.Symbols.GetValueOrDefault(name) is not FieldSymbol { Item: { } item } symbol)
        {
            return test.Value;
        }

        var known = DeckField.Of(name, symbol, 0);
        var hasPoint = number.Contains('.', StringComparison.Ordinal);
        var restated = test.Value;
        var needsPicture = hasPoint || item.IsUnsignedPacked || PictureScaling.IsFreeForm(item);
        var isOwnFormat =
            format is "" || format.ToUpperInvariant() is var typed && (typed == $"{known.Format}" || typed == $"{item.Format}");
        if (needsPicture && isOwnFormat && Literals.KindOf(known) == Forms.LiteralKind.Number)
        {
            var sign = number[0] == '-' ? "-" : "";
            var value = hasPoint ? number : sign + Literals.WithPoint(number.TrimStart('+', '-'), known);

            // A value that its field cannot hold stays, for the check to report.
            Problems.Catch(() =>
                restated = $"{known.WithFormat},{test.Groups["relation"]},{Literals.Write(known, value, slot.Draft.Rules.Charset)}"
            );
        }

        return restated;
    }

    /// <summary>It has the same operands on true cards, and no keyword in lower case.</summary>
    private static bool IsStrict(Slot slot, List<Statement> strict)
    {
        var operands = slot.Statement!.Operands;
        var tokens = OperandText.Tokens(operands).Where(token => !slot.Fields.Terms.Symbols.ContainsKey(token.Value));
        return strict.Exists(statement => statement.Location.Line == slot.Line && statement.Operands == operands && !statement.IsBroken)
            && !tokens.Any(token => token.Value.TakeWhile(character => character != '\'').Any(char.IsLower));
    }

    /// <summary>A name held against a number; or a text, which is passed over.</summary>
    [GeneratedRegex(
        @"'[^']*'|(?<=\(|,(AND|OR|&|\|),)(?<name>[A-Z#$@_][\w#$@-]*)(,(?<format>\w+))?,(?<relation>EQ|NE|GT|GE|LT|LE),"
            + @"(?<number>[+-]?[0-9]+(\.[0-9]+)?)(?=\)|,(AND|OR|&|\|),)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Comparison();

    /// <summary>A name, and the kind of the records that it is used on.</summary>
    private sealed record Use(string Name, bool IsVariable);
}
