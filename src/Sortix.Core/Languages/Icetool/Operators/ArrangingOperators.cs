using Pidgin;
using Sortix.DataSets.Records;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Icetool.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Icetool.Operators;

/// <summary>An operator that treats the first and the last records apart.</summary>
internal abstract class PositionalOperator : CallingOperator
{
    protected PositionalOperator(ToolOperands operands)
        : base(operands)
    {
        From = TakeFrom(operands);
        To = operands.TakeTo(1);
        Using = operands.TakeUsing();
        Headers = operands.CountOrOne(operands.Take("HEADER", "FIRST"));
        Trailers = operands.CountOrOne(operands.Take("TRAILER", "LAST"));
    }

    protected long Headers { get; }

    protected long Trailers { get; }

    protected Diagnostic SelectionNotAllowed(SourceLocation? location) =>
        new(
            MessageId.SelectionNotAllowed,
            "STOPAFT, SKIPREC OR COND (SUBSET) OR STOPAFT (DATASORT) NOT ALLOWED",
            location ?? Location,
            $"In {Using}CNTL, select with OUTFIL INCLUDE=, STARTREC= or ENDREC= instead."
        );
}

internal sealed class DatasortOperator : PositionalOperator
{
    public DatasortOperator(ToolOperands operands)
        : base(operands)
    {
        operands.Require(!To.IsEmpty, "TO");
        operands.Require(Using is not null, "USING");
        operands.Require(Headers + Trailers > 0, "HEADER OR TRAILER");
    }

    protected override Diagnostic? Refuse(ParsedDeck deck) =>
        RefuseOutrec(deck)
        ?? deck switch
        {
            { Options.StopAfter: not null } => SelectionNotAllowed(null),
            { Ordering.Technique: not Technique.Sort } => NeedsSort(),
            _ => null,
        };

    protected override JobPlan MakePlan(Planner planner)
    {
        var deck = planner.Deck;
        if (deck.Keys is null)
        {
            return planner.Context.Diagnostics.HasErrors ? planner.Job([], []) : throw new OperatorFailedException(NeedsSort());
        }

        // SKIPREC acts before the headers are counted.
        var stage = new DataSortPlan(Headers, Trailers, deck.Keys, planner.Charset.Blank)
        {
            BeforeSort = deck.BeforeOrdering.RemoveAll(stage => stage is SkipPlan),
            AfterSort = deck.AfterOrdering,
        };
        var stages = new DeckPlan(Technique.Copy, [.. deck.BeforeOrdering.OfType<SkipPlan>(), stage], null, []);
        return planner.Job(stages, planner.Outputs(planner.LayoutAfter(stage), To));
    }

    private Diagnostic NeedsSort() =>
        new(MessageId.DatasortNeedsSort, "SORT FUNCTION IS REQUIRED FOR DATASORT OPERATION", Location, $"Put SORT FIELDS= in {Using}CNTL.");
}

internal sealed class SubsetOperator : PositionalOperator
{
    private const int MaxRanges = 300;

    private readonly List<(long First, long Last)> _ranges = [];
    private readonly string? _discard;
    private readonly bool _keeps;
    private readonly bool _numbersInput;

    public SubsetOperator(ToolOperands operands)
        : base(operands)
    {
        _discard = operands.TakeDd("DISCARD");
        var action = operands.TakeFlag("KEEP", "REMOVE");
        var side = operands.TakeFlag("INPUT", "OUTPUT");
        var ranges = operands.TakeAll("RRN", MaxRanges);
        _keeps = action?.Name == "KEEP";
        _numbersInput = side?.Name == "INPUT";
        operands.Require(!To.IsEmpty || _discard is not null, "TO OR DISCARD");
        operands.Require(action is not null, "KEEP OR REMOVE");
        operands.Require(side is not null, "INPUT OR OUTPUT");
        operands.Require(Headers + Trailers + ranges.Count > 0, "HEADER, FIRST, RRN, TRAILER OR LAST");

        var terms = operands.Terms;
        var number = terms.Term(operands.Count.Where(count => count > 0), "a record number from 1");
        var rule =
            from one in number
            from other in terms.Comma.Then(number.Or(terms.Mark('*').Giving(long.MaxValue))).Or(Parser<char>.Return(one))
            select (Math.Min(one, other), Math.Max(one, other));
        if (Headers > 0)
        {
            _ranges.Add((1, Headers));
        }

        foreach (var operand in ranges)
        {
            if (operand.TryParse(rule, out var range))
            {
                _ranges.Add(range);
            }
        }
    }

    protected override ImmutableArray<string> Targets => _discard is null ? To : ["OUTFIL"];

    protected override Diagnostic? Refuse(ParsedDeck deck) =>
        RefuseOutrec(deck)
        ?? deck.Deck.Find("INCLUDE", "OMIT") switch
        {
            var selection when selection is not null || deck.Options is { Skip: > 0 } or { StopAfter: not null } => SelectionNotAllowed(
                selection?.Location
            ),
            _ when _numbersInput && _discard is not null && deck.Ordering.Technique != Technique.Copy => new(
                MessageId.SubsetCannotSort,
                "DISCARD AND INPUT CANNOT BE USED WITH SORT FUNCTION FOR SUBSET OPERATION",
                Location,
                "Use two operators, one with KEEP and one with REMOVE."
            ),
            _ => null,
        };

    protected override JobPlan MakePlan(Planner planner)
    {
        var (kept, discarded) = planner.Outputs(To, _discard);
        var stage = new SubsetPlan([.. _ranges], Trailers, _keeps) { Discards = discarded };

        // INPUT with DISCARD is always a copy, so the numbers are the same after INREC, which both outputs must see.
        return _numbersInput && _discard is null
            ? planner.Job(planner.Deck with { BeforeOrdering = [stage, .. planner.Deck.BeforeOrdering] }, kept)
            : planner.Job([stage], kept);
    }
}

internal sealed class ResizeOperator : CallingOperator
{
    private readonly int _length;

    public ResizeOperator(ToolOperands operands)
        : base(operands)
    {
        From = TakeFrom(operands);
        To = operands.TakeTo(1);
        Using = operands.TakeUsing();
        _length = (int?)operands.TakeSize("TOLEN", 1, RecordLayout.MaxFixedLength) ?? 0;
        operands.Require(!To.IsEmpty, "TO");
        operands.Require(_length > 0, "TOLEN");
    }

    protected override Diagnostic? Refuse(ParsedDeck deck) => RefuseOutrec(deck);

    protected override JobPlan MakePlan(Planner planner)
    {
        var records = planner.Layout;
        if (!planner.Context.Diagnostics.HasErrors && (records.IsVariable || records.Length == _length))
        {
            var hint =
                records.CanWiden ? "That length is a guess: give the input's LRECL."
                : records.IsVariable ? "Make them fixed with OUTFIL VTOF."
                : "Use COPY.";
            throw new OperatorFailedException(
                new Diagnostic(
                    MessageId.CannotResize,
                    $"RESIZE needs fixed records of another length than {_length}, and these are {records}.",
                    Location,
                    hint
                )
            );
        }

        var stage = new ResizePlan(_length, planner.Charset.Blank);
        return planner.Job([stage], planner.Outputs(stage.LayoutAfter(records), To));
    }
}
