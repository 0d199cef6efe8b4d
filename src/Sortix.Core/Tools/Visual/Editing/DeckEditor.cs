using Sortix.Languages.Dfsort.Cards;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Forms;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual.Editing;

/// <summary>Puts a form into a deck, with the statements that it cannot stand without.</summary>
internal sealed class DeckEditor(Setup setup)
{
    public Draft Edit(EditRequest request)
    {
        using var before = new OpenDraft(setup, request.Draft);
        var slots = before.Slots;
        var slot = slots.Find(slot => request.Line > 0 ? slot.Line == request.Line : slot.Line == 0 && slot.Kind == request.Form?.Kind);
        if (slot is null || (request.Form is not null && (slot.Kind != request.Form.Kind || (slot.Line > 0 && slot.Form is null))))
        {
            throw Problems.Refusal("The deck has no such step, or no form can change it.", "Change it in the text.");
        }

        var follower = new Follower(before, slot.Kind);
        var form = request.Form is { Columns.Length: > 0 } built && slot.Line == 0 ? follower.WithNeededColumns(built) : request.Form;
        var deck = (slot, form) switch
        {
            ({ Kind: StepKind.FirstFile or StepKind.SecondFile }, null) => RemoveJoin(before),
            ({ Kind: StepKind.FirstFile, Line: 0 }, not null) => AddJoin(before, form),
            ({ Statement.Operation: "OPTION", Kind: StepKind.Order }, _) => ReplaceOptionCopy(slot, form),
            _ => Put(slot, form),
        };
        return deck is null ? before.Draft : WithOrder(follower.Follow(before.Draft with { Deck = deck }));
    }

    public Draft Define(FieldRequest request)
    {
        using var before = new OpenDraft(setup, request.Draft);
        var draft = before.Draft with { Symbols = new OwnSymbols(before.Draft.Symbols).With(request) };
        return new Follower(before, null).Follow(draft);
    }

    /// <returns>Null if nothing changes.</returns>
    private static string? Put(Slot slot, Form? form)
    {
        var cards = new DeckCards(slot.Draft.Source);
        var writer = new FormWriter(slot.Draft, slot.Kind);
        return (slot.Statement, form is null ? null : writer.Write(form)) switch
        {
            (null, null) => null,
            (null, { } written) => cards.Insert(LineFor(slot), written.Operation, written.Operands),
            ({ } old, null) => cards.Remove(old),
            (_, { } written) when written == writer.Write(slot.Form!) => null,
            ({ } old, { } written) => cards.Replace(old, written.Operation, written.Operands),
        };
    }

    /// <summary>Behind the steps that come before it in the order of work, or else ahead of all but the opening comments.</summary>
    private static int LineFor(Slot slot)
    {
        var earlier = slot.Draft.Slots.Where(other => other.Line > 0 && other.Kind <= slot.Kind);
        var comments = slot.Draft.Source.Lines.TakeWhile(line => new Card(line, HasColumns: true, IsStrict: false).IsComment).Count();
        return earlier.Select(other => DeckCards.LastLineOf(other.Statement!)).DefaultIfEmpty(comments).Max() + 1;
    }

    private string Put(Draft draft, StepKind kind, Form? form)
    {
        using var open = new OpenDraft(setup, draft);
        return (open.Slots.Find(slot => slot.Kind == kind) is { } found ? Put(found, form) : null) ?? draft.Deck;
    }

    /// <summary>The other options stay on their statement.</summary>
    private string? ReplaceOptionCopy(Slot slot, Form? form)
    {
        if (form is not { Mode: not Vocabulary.Copy, Keys.Length: > 0 })
        {
            return null;
        }

        var cards = new DeckCards(slot.Draft.Source);
        var deck = slot.Form?.Others is { } others ? cards.Replace(slot.Statement!, "OPTION", others) : cards.Remove(slot.Statement!);
        return Put(slot.Draft.Draft with { Deck = deck }, StepKind.Order, form with { Others = null });
    }

    /// <summary>A join needs three statements. The second file starts with the first's keys, and REFORMAT with its fields.</summary>
    private string AddJoin(OpenDraft before, Form first)
    {
        var fields = before.FieldsAt(StepKind.FirstFile);
        var named = fields.Offered.Where(known => !known.Item.IsGroup || before.Words.Contains(known.Name)).Select(known => known.Name);
        var kept = named.Union((first.Keys ?? []).Select(key => key.Field));
        var draft = before.Draft with { Deck = Put(before.Draft, StepKind.FirstFile, first) };
        var second = new Form(StepKind.SecondFile) { Name = $"{before.Parsed.Options.DdPrefix}JNF2", Keys = first.Keys };
        draft = draft with { Deck = Put(draft, StepKind.SecondFile, second) };
        Column[] columns = [.. kept.Select(name => new Column(Vocabulary.Field) { Field = JoinForms.FirstMark + name })];
        return Put(draft, StepKind.Joined, new Form(StepKind.Joined) { Columns = columns });
    }

    private static string RemoveJoin(OpenDraft before)
    {
        var deck = before.Draft.Deck;
        var statements = before.Statements.Where(statement => statement.Operation is "JOINKEYS" or "JOIN" or "REFORMAT");
        foreach (var statement in statements.Reverse())
        {
            deck = new DeckCards(Setup.DeckOf(before.Draft with { Deck = deck })).Remove(statement);
        }

        return deck;
    }

    /// <summary>No deck runs without saying that it sorts, merges or copies.</summary>
    private Draft WithOrder(Draft draft)
    {
        using var open = new OpenDraft(setup, draft);
        var hasOrder = open.Statements.Count == 0 || open.Parsed.Options.Copies || open.Parsed.Deck.Find("SORT", "MERGE") is not null;
        return hasOrder ? draft : draft with { Deck = Put(draft, StepKind.Order, new Form(StepKind.Order) { Mode = Vocabulary.Copy }) };
    }
}
