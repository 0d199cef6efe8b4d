using Sortix.Fields;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Languages.Icetool.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Icetool.Operators;

/// <summary>An operator that sorts on its ON fields and writes records according to which have equal ones.</summary>
internal abstract class GroupingOperator : CallingOperator
{
    private const int MaxFields = 10;

    private readonly ImmutableArray<OnField> _fields;
    private readonly Meter _records = new();
    private readonly Meter _results = new();

    protected GroupingOperator(ToolOperands operands)
        : base(operands)
    {
        From = TakeFrom(operands);
        To = operands.TakeTo(1);
        Using = operands.TakeUsing();
        HasUnsignedZero = operands.Flag("UZERO");
        ImpliedOrdering = OwnSort;
        _fields = new OnReader(operands, FieldUse.Key).TakeAll(MaxFields);
    }

    protected string? Discard { get; init; }

    protected override ImmutableArray<string> Targets => Discard is null ? To : ["OUTFIL"];

    protected override Diagnostic? Refuse(ParsedDeck deck) =>
        RefuseOutrec(deck)
        ?? (
            deck.Deck.Find("SUM", "DUPKEYS") is { } sum
                ? new(
                    MessageId.DeckDoesNotSuit,
                    $"{Name} takes no {sum.Operation}, which would hide its duplicates.",
                    sum.Location,
                    "Do that with a SORT operator."
                )
                : null
        );

    protected abstract StagePlan MakeStage(Planner planner, SortKeys keys, ImmutableArray<OutputPlan> discards);

    protected sealed override JobPlan MakePlan(Planner planner)
    {
        var (kept, discarded) = planner.Outputs(To, Discard);
        return planner.GroupingJob(
            _fields,
            keys => [new MeterPlan(_records), MakeStage(planner, keys, discarded), new MeterPlan(_results)],
            kept
        );
    }

    protected sealed override void ReportResults(MessageLog log, bool isComplete)
    {
        ReportCount(log, _records.Count);
        if (isComplete)
        {
            ReportMatches(log, _results.Count);
        }
    }

    protected sealed override void SetFigures(OperatorResult result)
    {
        result.Records = _records.Count;
        result.Found = _results.Count;
    }
}

internal sealed class SelectOperator : GroupingOperator
{
    private static readonly string[] Criteria = ["ALLDUPS", "NODUPS", "HIGHER", "LOWER", "EQUAL", "FIRST", "LAST", "FIRSTDUP", "LASTDUP"];

    private readonly CountCriterion _criterion = new(1);
    private readonly long _first = long.MaxValue;
    private readonly bool _keepsLast;

    public SelectOperator(ToolOperands operands)
        : base(operands)
    {
        Discard = operands.TakeDd("DISCARD");
        operands.Require(!To.IsEmpty || Discard is not null, "TO OR DISCARD");
        var criterion = operands.Take(Criteria);
        operands.Require(criterion is not null, $"{string.Join(", ", Criteria[..^1])} OR {Criteria[^1]}");
        if (criterion is { Name: "FIRST" or "FIRSTDUP" })
        {
            _criterion = new(criterion.Name == "FIRST" ? 1 : 2);
            _first = operands.CountOrOne(criterion);
        }
        else if (criterion is not null)
        {
            _criterion = CountCriterion.Of(criterion, operands);
            _keepsLast = criterion.Name is "LAST" or "LASTDUP";
        }
    }

    protected override StagePlan MakeStage(Planner planner, SortKeys keys, ImmutableArray<OutputPlan> discards) =>
        new PickPlan(keys, _criterion.Least, _criterion.Most)
        {
            First = _first,
            KeepsLast = _keepsLast,
            Discards = discards,
        };
}

internal sealed class SpliceOperator : GroupingOperator
{
    private const int MaxWith = 50;

    private readonly List<FieldSyntax> _with = [];
    private readonly SpliceKind _kind;
    private readonly SplicedLength _length;
    private readonly bool _keepsSingles;
    private readonly bool _keepsBase;

    public SpliceOperator(ToolOperands operands)
        : base(operands)
    {
        var with = operands.TakeAll("WITH", MaxWith);
        operands.Require(!To.IsEmpty, "TO");
        operands.Require(with.Count > 0, "WITH");
        foreach (var operand in with)
        {
            if (operand.TryParse(OnReader.PositionAndLength(operands.Terms), out var field))
            {
                OnReader.CheckReach(field.Range, field.Location, operands);
                _with.Add(field);
            }
        }

        var kind = operands.TakeFlag("WITHALL", "WITHANY", "WITHEACH");
        var length = operands.TakeFlag("VLENMAX", "VLENOVLY");
        _kind = kind is null ? SpliceKind.Last : Enum.Parse<SpliceKind>(kind.Name["WITH".Length..], ignoreCase: true);
        _length = length?.Name switch
        {
            null => SplicedLength.Base,
            "VLENMAX" => SplicedLength.Longest,
            _ => SplicedLength.Overlay,
        };
        operands.RefuseBoth(kind, _length == SplicedLength.Overlay && _kind is SpliceKind.Any or SpliceKind.Each ? length : null);
        _keepsSingles = operands.Flag("KEEPNODUPS");
        _keepsBase = operands.Flag("KEEPBASE");
    }

    protected override StagePlan MakeStage(Planner planner, SortKeys keys, ImmutableArray<OutputPlan> discards)
    {
        foreach (var field in _with.Where(field => !planner.Context.Reaches(planner.Layout, field.Range.End)))
        {
            planner.Context.Diagnostics.Add(
                MessageId.NotUsed,
                field.Location,
                $"What WITH names past byte {planner.Layout.Length} is not there to splice."
            );
        }

        ImmutableArray<ByteRange> fields = [.. _with.Select(field => field.Range)];
        return new SplicePlan(keys, fields, _kind, planner.Charset.Blank)
        {
            Length = _length,
            KeepsSingles = _keepsSingles,
            KeepsBase = _keepsBase,
        };
    }
}
