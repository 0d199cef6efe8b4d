using Sortix.DataSets.Records;
using Sortix.Fields.Numbers;
using Sortix.Languages.Dfsort.Conditions;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Languages.Icetool.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Icetool.Operators;

/// <summary>An operator that needs only its ON fields of each record, and has no USING deck.</summary>
internal abstract class InspectingOperator : CallingOperator
{
    protected const int MaxFields = 10;

    private const int DefaultLimit = 200;

    protected InspectingOperator(ToolOperands operands, FieldUse use, int mostFields)
        : base(operands)
    {
        From = TakeFrom(operands);
        Fields = new OnReader(operands, use).TakeAll(mostFields);
    }

    protected ImmutableArray<OnField> Fields { get; }

    protected Meter Records { get; } = new();

    /// <inheritdoc cref="OperatorResult.Found"/>
    protected virtual long? Found => null;

    protected static long TakeLimit(ToolOperands operands) => operands.TakeSize("LIMIT", 1, ToolOperands.MaxCount) ?? DefaultLimit;

    /// <summary>The call has completed, and the number of records has been reported.</summary>
    protected virtual void ReportFigures(MessageLog log) { }

    /// <summary>z/OS shows four bytes more than the fields have, for fixed records too.</summary>
    protected sealed override RecordLayout? Taken(Planner planner) =>
        planner.Layout with
        {
            Length = Rdw.Size + Fields.Sum(field => field.Range.Length),
        };

    protected override void ReportResults(MessageLog log, bool isComplete)
    {
        ReportCount(log, Records.Count);
        if (isComplete)
        {
            ReportFigures(log);
        }
    }

    protected override void SetFigures(OperatorResult result)
    {
        result.Records = Records.Count;
        result.Found = Found;
    }
}

internal sealed class VerifyOperator(ToolOperands operands) : InspectingOperator(operands, FieldUse.Verify, MaxFields)
{
    private readonly bool _checksSigns = !operands.Flag("NOSIGN");
    private readonly long _limit = TakeLimit(operands);
    private readonly Meter _invalid = new();

    protected override long? Found => _invalid.Count;

    protected override JobPlan MakePlan(Planner planner)
    {
        var (extract, fields) = planner.Extract(Fields);
        return planner.Job(
            [extract, new VerifyPlan([.. fields.Select(planner.NumberOf)], _checksSigns, _limit, Records, _invalid, planner.Findings)],
            []
        );
    }
}

internal sealed class UniqueOperator : InspectingOperator
{
    private readonly Meter _values = new();

    public UniqueOperator(ToolOperands operands)
        : base(operands, FieldUse.Key, 1)
    {
        HasUnsignedZero = operands.Flag("UZERO");
        ImpliedOrdering = OwnSort;
    }

    protected override long? Found => _values.Count;

    protected override JobPlan MakePlan(Planner planner)
    {
        var (extract, fields) = planner.Extract(Fields);
        var keys = planner.KeysOf(fields);
        return planner.Job(
            [extract, new SortPlan(keys), new MeterPlan(Records), new PickPlan(keys) { First = 1 }, new MeterPlan(_values)],
            []
        );
    }

    protected override void ReportFigures(MessageLog log) =>
        log.Report(MessageId.UniqueValues, $"NUMBER OF UNIQUE VALUES FOR {Fields[0].Name, -14}:  {_values.Count:D15}");
}

internal sealed class RangeOperator : InspectingOperator
{
    private readonly Meter _matches = new();
    private readonly Int128 _least;
    private readonly Int128 _most;
    private readonly bool _countsInside;

    public RangeOperator(ToolOperands operands)
        : base(operands, FieldUse.Range, 1)
    {
        var higher = operands.Take("HIGHER");
        var lower = operands.Take("LOWER");
        var exact = operands.Take("EQUAL", "NOTEQUAL");
        operands.Require((higher ?? lower ?? exact) is not null, "HIGHER, LOWER, EQUAL OR NOTEQUAL");
        operands.RefuseBoth(higher ?? lower, exact);
        var value = ValueOf(exact, operands);
        _least = value ?? ValueOf(higher, operands) + 1 ?? Int128.MinValue;
        _most = value ?? ValueOf(lower, operands) - 1 ?? Int128.MaxValue;
        _countsInside = exact?.Name != "NOTEQUAL";
        if (_least > _most)
        {
            operands.Diagnostics.Add(
                MessageId.EmptyRange,
                lower!.Location,
                "HIGHER AND LOWER VALUES EXCLUDE ALL RECORDS",
                "Both bounds are left out."
            );
        }
    }

    protected override long? Found => _matches.Count;

    protected override JobPlan MakePlan(Planner planner)
    {
        var (extract, fields) = planner.Extract(Fields);
        var range = new RangePlan(planner.NumberOf(fields[0]), _least, _most, _countsInside, Records);
        return planner.Job([extract, range, new MeterPlan(_matches)], []);
    }

    protected override void ReportFigures(MessageLog log) =>
        log.Report(MessageId.ValuesInRange, $"NUMBER OF VALUES IN RANGE FOR {Fields[0].Name, -14}:  {_matches.Count:D15}");

    private Int128? ValueOf(Operand? operand, ToolOperands operands)
    {
        var rule = operands.Terms.Term(operands.Terms.Comparand.Where(number => number.Value is not null), "up to 31 digits");
        return operand is not null && operand.TryParse(rule, out var parsed)
            ? new PictureScaling(operands.Diagnostics).AsRead(parsed, Fields.FirstOrDefault()?.Item)
            : null;
    }
}

internal sealed class StatsOperator(ToolOperands operands) : InspectingOperator(operands, FieldUse.Value, MaxFields)
{
    private const int ShortDigits = 15;

    private readonly bool _wantsLongMessages = operands.Flag("LMSG");
    private StatsPlan? _plan;

    protected override JobPlan MakePlan(Planner planner)
    {
        var (extract, fields) = planner.Extract(Fields);
        _plan = new StatsPlan(
            [.. fields.Select(planner.NumberOf)],
            [.. fields.Select(_ => new Statistic(Number.MaxDigits))],
            Records,
            planner.Findings
        );
        return planner.Job([extract, _plan], []);
    }

    protected override void SetFigures(OperatorResult result)
    {
        base.SetFigures(result);
        result.Statistics = [.. _plan!.Results.Select(figures => new FieldStatistics(figures))];
    }

    protected override void ReportFigures(MessageLog log)
    {
        foreach (var (field, figures) in _plan!.Fields.Zip(_plan.Results))
        {
            if (figures.HasOverflowed)
            {
                log.Report(field.TotalOverflow(figures.TotalDigits));
            }

            log.Report(MessageId.StatisticsFor, $"STATISTICS FOR {field.Name, -14}:");
            var measures = Enum.GetValues<Measure>();
            if (
                _wantsLongMessages
                || figures.HasOverflowed
                || measures.Any(measure => figures[measure]?.Magnitude >= Number.PowerOfTen(ShortDigits))
            )
            {
                Array.ForEach(measures, measure => log.Report(MessageId.LongStatistic, $"  {Show(measure, Number.MaxDigits)}"));
            }
            else
            {
                log.Report(MessageId.MinimumAndMaximum, $"  {Show(Measure.Minimum)}, {Show(Measure.Maximum)}");
                log.Report(MessageId.AverageAndTotal, $"  {Show(Measure.Average)}, {Show(Measure.Total)}");
            }

            string Show(Measure measure, int digits = ShortDigits)
            {
                var label = $"{measure}".ToUpperInvariant();
                if (figures[measure] is not { } figure)
                {
                    return $"{label, -7}:  {new string('*', digits + 1)}";
                }

                var sign = figure.IsNegative ? '-' : '+';
                return $"{label, -7}:  {sign}" + $"{figure.Magnitude}".PadLeft(digits, '0');
            }
        }
    }
}
