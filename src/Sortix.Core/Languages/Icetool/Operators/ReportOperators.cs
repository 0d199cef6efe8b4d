using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Languages.Icetool.Reports;
using Sortix.Languages.Icetool.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Icetool.Operators;

/// <summary>An operator that prints its ON fields in columns.</summary>
internal abstract class ReportOperator : InspectingOperator
{
    private int? _width;

    protected ReportOperator(ToolOperands operands, FieldUse use, int mostFields)
        : base(operands, use, mostFields)
    {
        OwnOutput = ListOperands.TakeList(operands);
        HasUnsignedZero = operands.Flag("UZERO");
        Page = new ListOperands(operands, Fields, mostFields);
    }

    protected ListOperands Page { get; }

    protected JobPlan Print(Planner planner, ImmutableArray<StagePlan> stages, ListPlan list)
    {
        _width = list.Width;
        return planner.Job([.. stages, list], [planner.OwnOutput(OwnOutput!, list.Width, list.HasControl ? 'A' : null)]);
    }

    protected override void ReportPlan(MessageLog log)
    {
        if (_width is { } width)
        {
            log.Report(MessageId.ListWidth, $"WIDTH OF REPORT IS {width:0000} BYTES");
        }
    }

    protected override void ReportResults(MessageLog log, bool isComplete)
    {
        if (isComplete)
        {
            ListOperands.ReportPrinted(OwnOutput!, log);
        }

        base.ReportResults(log, isComplete);
    }
}

internal sealed class DisplayOperator(ToolOperands operands) : ReportOperator(operands, FieldUse.Display, MaxColumns)
{
    private const int MaxColumns = 50;

    private readonly SummaryOperands _summaries = new(operands);
    private readonly long _limit = TakeLimit(operands);

    protected override JobPlan MakePlan(Planner planner)
    {
        var (extract, fields) = planner.Extract(_summaries.Break is { } key ? [.. Fields, key] : Fields);
        var layout = new ListLayout(planner, Page, fields[..Fields.Length], _summaries, fields.ElementAtOrDefault(Fields.Length));
        return Print(planner, [extract], layout.ToPlan(OwnOutput!, Location) with { Limit = _limit, Records = Records });
    }
}

internal sealed class OccurOperator : ReportOperator
{
    private readonly CountCriterion _criterion;
    private readonly Meter _values = new();

    public OccurOperator(ToolOperands operands)
        : base(operands, FieldUse.Occur, MaxFields)
    {
        ImpliedOrdering = OwnSort;
        _criterion = CountCriterion.Take(operands, "ALLDUPS", "NODUPS", "HIGHER", "LOWER", "EQUAL") ?? new(1);
        operands.Require(Fields.IsEmpty || Fields.Any(field => !field.IsCount), "ON(p,m,f), ON(p,m,HEX) OR ON(VLEN)");
    }

    protected override long? Found => _values.Count;

    protected override JobPlan MakePlan(Planner planner)
    {
        var (extract, fields) = planner.Extract(Fields);
        var keys = planner.KeysOf(fields.Where(field => !field.IsCount));
        var count = new ByteRange(extract.Length, OccurPlan.Once.Length);
        var occur = new OccurPlan(
            keys,
            new SumField(count, "BI", Adder.For(FieldFormat.BI, count.Length, planner.Context.Rules, DecimalSign.Plus)!),
            [.. fields.Where(field => field.IsNumber).Select(planner.NumberOf)],
            _criterion.Least,
            _criterion.Most,
            Records
        );
        var layout = new ListLayout(
            planner,
            Page,
            [.. fields.Select(field => field.IsCount ? field with { Range = count } : field)],
            null,
            null
        );
        return Print(
            planner,
            [extract with { Suffix = OccurPlan.Once }, new SortPlan(keys), occur, new MeterPlan(_values)],
            layout.ToPlan(OwnOutput!, Location)
        );
    }

    protected override void ReportFigures(MessageLog log) => ReportMatches(log, _values.Count);
}
