using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Forms;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual.Editing;

/// <summary>
/// Keeps later statements on their fields when an edit gives those other names or formats. A field that only moves changes no
/// statement, as its symbol follows it; and positions are left as they were typed.
/// </summary>
/// <param name="edited">Null where it was the symbols.</param>
internal sealed class Follower(OpenDraft before, StepKind? edited)
{
    private bool MakesFields => edited is null or <= StepKind.Joined or StepKind.Inrec or StepKind.Outrec;

    /// <summary>A new reformat keeps, behind the user's columns, the fields that later steps use.</summary>
    public Form WithNeededColumns(Form form)
    {
        if (form.Kind is not (StepKind.Inrec or StepKind.Outrec))
        {
            return form;
        }

        var offered = before.FieldsAt(form.Kind);
        var needed = LaterOf(before).Where(slot => slot.Fields.All == offered.All).SelectMany(UsedBy).Select(known => known.Name);
        var added = needed.Except(form.Columns!.Select(column => column.Field));
        return form with { Columns = [.. form.Columns!, .. added.Select(name => new Column(Vocabulary.Field) { Field = name })] };
    }

    public Draft Follow(Draft draft)
    {
        if (!MakesFields)
        {
            return draft;
        }

        foreach (var (index, old) in LaterOf(before).Index())
        {
            if (UsedBy(old).ToList() is not [_, ..] used)
            {
                continue;
            }

            using var after = new OpenDraft(before.Setup, draft);
            var slot = LaterOf(after).ElementAt(index);
            var names = used.ToDictionary(known => known.Name, known => Successor(known, slot).Name);
            if (Restated(old, after, names) is { } operands)
            {
                draft = draft with { Deck = new DeckCards(after.Source).Replace(slot.Statement!, slot.Statement!.Operation, operands) };
            }
        }

        return draft;
    }

    private static IEnumerable<DeckField> UsedBy(Slot slot)
    {
        var words = OperandText.Names(slot.Statement!.Operands).ToHashSet();
        return slot.Fields.All.Where(known => words.Contains(known.Name));
    }

    private static DeckField Successor(DeckField known, Slot slot) =>
        Array.Find(slot.Fields.All, other => other.Label == known.Label)
        ?? throw Problems.Refusal(
            $"The step \"{Vocabulary.TitleOf(slot.Kind)}\" uses {known.Label}, which would be gone.",
            "Keep the field, or take it out of that step first."
        );

    /// <returns>Null if the statement means what it did.</returns>
    private string? Restated(Slot old, OpenDraft after, Dictionary<string, string> names)
    {
        var renamed = OperandText.Renamed(old.Statement!.Operands, names);
        if (old.Form is { } form)
        {
            // Masks, constants and a report's columns depend on a field's length and decimals too.
            var was = OperandText.Renamed(new FormWriter(before, old.Kind).Write(form)?.Operands ?? "", names);
            var now = new FormWriter(after, old.Kind) { Renames = names }
                .Write(form)
                ?.Operands
                ?? "";
            renamed = was == now ? renamed : now;
        }

        return renamed == old.Statement.Operands ? null : renamed;
    }

    private IEnumerable<Slot> LaterOf(OpenDraft draft) =>
        draft.Slots.Where(slot => slot.Line > 0 && slot.Kind is > StepKind.Joined and < StepKind.Other && !(slot.Kind <= edited));
}
