using Sortix.Messages;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Editing;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual.Forms;

/// <summary>A draft's steps as the page shows them.</summary>
internal static class Steps
{
    /// <param name="outputs">The DDs that OUTFIL statements write.</param>
    public static Step Describe(Slot slot, IEnumerable<string> outputs)
    {
        var form = slot.Statement is null ? Starter(slot, outputs) : slot.Form;
        var offered = slot.Kind switch
        {
            StepKind.Pairing or StepKind.Other => [],
            StepKind.Joined => JoinForms.Offered(slot.Draft),
            _ => slot.Fields.Offered,
        };
        Field[] fields = form is null
            ? []
            : [.. offered.Concat(slot.Used).DistinctBy(known => known.Name).Select(known => Offer(known, form))];
        var last = slot.Statement is null ? 0 : DeckCards.LastLineOf(slot.Statement);
        return new Step(
            slot.Kind,
            slot.Kind == StepKind.Other ? slot.Statement!.Operation : Vocabulary.TitleOf(slot.Kind),
            slot.Line,
            last,
            slot.Form is { } read ? new Summary(fields).Of(read) : "",
            slot.Statement is null ? "" : string.Join('\n', slot.Draft.Source.Lines[(slot.Line - 1)..last]),
            form,
            fields
        );
    }

    /// <summary>A section ends whenever its field changes, so records in another order give it many times.</summary>
    public static IEnumerable<Diagnostic> UnsortedSections(List<Slot> slots)
    {
        var order = slots.Find(slot => slot.Kind == StepKind.Order)!;
        var keys = order.Form?.Keys?.Select(key => order.Fields.Resolve(key.Field).Label).ToList() ?? [];
        foreach (var slot in slots.Where(slot => slot.Form?.Report is not null && (order.Statement is null || order.Form is not null)))
        {
            var labels = slot.Form!.Report!.Sections.Select(section => slot.Fields.Resolve(section.Field).Label).ToList();
            if (labels.Where((label, level) => !keys.Take(level + 1).Contains(label)).FirstOrDefault() is { } stray)
            {
                var text = $"The records are not sorted by {stray} here, so one value of it may get several sections.";
                yield return new Diagnostic(
                    MessageId.SectionsNotSorted,
                    text,
                    slot.Statement!.Location,
                    $"Sort by {string.Join(", then ", labels)}."
                );
            }
        }
    }

    private static Field Offer(DeckField known, Form form)
    {
        var masks = Masks.ChoicesFor(known).Where(mask => form.Report is null || Masks.IsPrinted(mask.Value));
        var typed = (form.Columns ?? []).Where(column => column.Field == known.Name).Select(column => column.Mask).OfType<string>();
        return Vocabulary.Describe(known) with
        {
            Relations = Vocabulary.RelationsOf(known),
            Masks = [.. masks.Concat(typed.Select(mask => new Choice(mask, mask))).DistinctBy(mask => mask.Value)],
        };
    }

    private static Form Starter(Slot slot, IEnumerable<string> outputs)
    {
        var form = new Form(slot.Kind);
        var draft = slot.Draft;
        var free = Enumerable
            .Range(2, int.MaxValue - 2)
            .Select(number => $"OUT{number}")
            .Prepend(draft.Parsed.Options.OutputDd)
            .Except(outputs);
        return slot.Kind switch
        {
            StepKind.FirstFile => form with { Name = draft.Inputs[0].Dd, Keys = [] },
            StepKind.SecondFile => form with { Name = draft.Inputs[^1].Dd, Keys = [] },
            StepKind.Pairing => form with { Mode = Vocabulary.Pairs },
            StepKind.Select => form with { Selection = new Selection(Omits: false, new Condition { Terms = [] }) },
            StepKind.Order => form with { Mode = Vocabulary.Sort, Keys = [] },
            StepKind.Sum => form with { Fields = [] },
            StepKind.Output => form with { Name = free.First(), Columns = [] },
            _ => form with { Columns = [] },
        };
    }
}
