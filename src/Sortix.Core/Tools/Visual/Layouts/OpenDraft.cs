using Sortix.Fields;
using Sortix.Jobs;
using Sortix.Languages.Copybooks;
using Sortix.Languages.Dfsort;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Joins;
using Sortix.Languages.Dfsort.Options;
using Sortix.Languages.Dfsort.Reformatting;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Editing;
using Sortix.Tools.Visual.Forms;

namespace Sortix.Tools.Visual.Layouts;

/// <summary>
/// A draft's statements and inputs, and the fields at each step. It reports no faults of the deck, and makes the best of them: the
/// steps before an error keep their forms.
/// </summary>
internal sealed class OpenDraft : IDisposable
{
    private readonly Operation _operation;
    private readonly FieldFlow _flow = new();
    private readonly FieldSet _read;
    private readonly FieldSet _sorted;
    private readonly FieldSet _written;

    /// <summary>A reformat has an error, so the fields behind it are not known.</summary>
    private bool _hasLostTrack;

    public OpenDraft(Setup setup, Draft draft)
    {
        var own = new OwnSymbols(draft.Symbols);
        var job = setup.ToLook(own.OfUser);
        Source = Setup.DeckOf(draft);
        Parsed = Parse(job);
        Setup = MergeStem is { } stem ? setup.Numbered(stem) : setup;
        _operation = Operation.Aside(Setup.ToLook(own.OfUser));
        Statements = new CardReader(Source, job.Settings.IsStrict, takesParms: false, new DiagnosticBag()).ReadAll();
        Inputs = new DraftInputs(_operation, Parsed, own.Decimals()).Open();
        _read = IsJoin ? Joined() : Inputs[0].Fields;
        _sorted = After("INREC", _read);
        _written = After("OUTREC", _sorted);
        Words = [.. Statements.SelectMany(statement => OperandText.Words(statement.Operands))];
        Derived = _flow.Derived.FindAll(known => Words.Contains(known.Name));
        Draft = draft with { Symbols = own.WithDerived(Derived, name => _hasLostTrack && Words.Contains(name)) };
    }

    public Setup Setup { get; }

    /// <summary>With its derived symbols up to date.</summary>
    public Draft Draft { get; }

    public SourceText Source { get; }

    public ParsedDeck Parsed { get; }

    /// <summary>In the order of the cards.</summary>
    public List<Statement> Statements { get; }

    /// <summary>In the order of work. Each reads its form once.</summary>
    public List<Slot> Slots => field ??= Slot.AllOf(this);

    /// <summary>That of the last statement that starts on or before a line.</summary>
    public Slot? SlotAt(int line) => Slots.Where(slot => slot.Line > 0 && slot.Line <= line).MaxBy(slot => slot.Line);

    /// <summary>The fields behind a reformat or a join that the statements use.</summary>
    public List<DeckField> Derived { get; }

    /// <summary>The names and keywords that the statements use.</summary>
    public HashSet<string> Words { get; }

    /// <summary>At least one.</summary>
    public DraftInput[] Inputs { get; }

    public bool IsJoin => Parsed.Deck.Find("JOINKEYS") is not null;

    public FieldRules Rules => field ??= _operation.DefaultRules();

    /// <inheritdoc cref="Outline.NextInput"/>
    public string? NextInput =>
        MergeStem is { } stem
            ? Enumerable
                .Range(1, InputOpener.MaxMergeInputs - 1)
                .Select(number => $"{stem}{number:00}")
                .Except(Inputs.Select(input => input.Dd))
                .FirstOrDefault()
            : null;

    /// <summary>What the DDs of a merge's inputs start with; null if it is no merge, or names them itself.</summary>
    private string? MergeStem =>
        Parsed is { Ordering.Technique: Technique.Merge, Options.MergeInputs.IsEmpty: true } && !IsJoin
            ? $"{Parsed.Options.DdPrefix}IN"
            : null;

    /// <summary>The fields of the records that reach a step.</summary>
    public FieldSet FieldsAt(StepKind kind) =>
        kind switch
        {
            StepKind.SecondFile => Inputs[^1].Fields,
            <= StepKind.Joined => Inputs[0].Fields,
            <= StepKind.Inrec => _read,
            <= StepKind.Outrec => _sorted,
            _ => _written,
        };

    /// <summary>For binding a part of a statement by itself.</summary>
    public BindContext ContextFor(FieldSet fields) => new(_operation, fields.Terms, Parsed.Options, Rules, new DiagnosticBag());

    public void Dispose() => _operation.Dispose();

    private ParsedDeck Parse(JobContext job)
    {
        var ignored = new DiagnosticBag();
        SymbolTable? symbols = null;
        SourceText? overrides = null;
        Problems.Catch(() => symbols = JobCopybook.ReadSymbols(job, job.OpenLog("SYSOUT"), ignored));
        Problems.Catch(() => overrides = SortJob.ReadOverrides(job));
        var terms = new Lexicon(symbols ?? new SymbolReader(job, ignored).Read(), job.Settings.IsStrict);
        return ParsedDeck.From(Deck.Read(Source, overrides, job.Parm, job.Settings, ignored), terms, new SortOptions(), ignored);
    }

    private FieldSet Joined()
    {
        var terms = Inputs[0].Fields.Terms;
        if (Parsed.Deck.Find("REFORMAT") is not { } statement)
        {
            // Only the unpaired records of one fixed file keep their layout.
            var words = OperandText.Words(Parsed.Deck.Find("JOIN")?.Operands.ToUpperInvariant() ?? "").ToList();
            var kept = Inputs[words.Contains("F2") ? 1 : 0].Fields;
            return words.Contains("F1") != words.Contains("F2") && !kept.Layout.IsVariable ? kept : Unknown(kept);
        }

        var operands = new OperandList(statement, MessageId.Syntax, MessageId.Syntax, terms, new DiagnosticBag());
        return operands.TryTake("FIELDS", JoinItemSyntax.List(terms), out var items) && items.All(item => item.Field?.IsInRange != false)
            ? _flow.After(items, [.. Inputs.Select(input => input.Fields)], Parsed.Terms.For)
            : Unknown(Inputs[0].Fields);
    }

    private FieldSet After(string operation, FieldSet before)
    {
        if (Parsed.Deck.Find(operation) is not { } statement)
        {
            return before;
        }

        var context = ContextFor(before);
        FieldSet? after = null;
        Problems.Catch(() =>
        {
            var plan = ReformatBinder.Bind(statement, before.Layout, context);
            after = context.Diagnostics.HasErrors || statement.IsBroken ? null : _flow.After(plan.Reformat, before);
        });
        return after ?? Unknown(before);
    }

    private FieldSet Unknown(FieldSet before)
    {
        _hasLostTrack = true;
        return before with { Layout = ReformatBinder.Unknown(before.Layout).Output, All = [] };
    }
}
