using Sortix.Engine.Flow;
using Sortix.Engine.Sorting;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Tabulating;

/// <summary>Replaces the records with the lines of a DISPLAY or OCCUR report.</summary>
internal sealed class ListStage(ListPlan plan, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    private readonly ListPages _pages = new(plan, next);
    private readonly InvalidValues _invalid = new(plan.Limit, plan.Findings);
    private readonly LossCounter _losses = context.Losses.CounterFor(plan, "those listed");
    private readonly KeyTracker? _sections = plan.Sections is null ? null : new(plan.Sections.Key);
    private readonly byte[] _hexDigits = HexDigitsOf(plan);
    private readonly byte[] _line = new byte[plan.Width];

    // One for each cell that has statistics, in order.
    private readonly Statistic[] _overall = NewStatistics(plan);
    private readonly Statistic[] _ofSection = NewStatistics(plan);

    /// <summary>The cells whose overflow has been reported: once is enough for a column.</summary>
    private readonly HashSet<NumberCell> _overflowed = new(ReferenceEqualityComparer.Instance);
    private long _sectionStart;

    public override bool IsSatisfied => _invalid.IsAtLimit;

    public static byte[] HexDigitsOf(ListPlan plan) => plan.Charset.Encode("0123456789ABCDEF");

    public static void WriteHex(ReadOnlySpan<byte> field, Span<byte> target, byte[] digits)
    {
        for (var i = 0; i < target.Length; i++)
        {
            target[i] = digits[Nibbles.Get(field, i)];
        }
    }

    public override void Write(ReadOnlySpan<byte> record)
    {
        var number = ++plan.Records.Count;
        if (_sections is not null && _sections.Advance(record) != 0)
        {
            EndSection(last: number - 1);
            _losses.Record = number;
            _pages.StartSection(Render(plan.Sections!.Title, record, number));
        }
        else
        {
            _pages.Reserve(1);
        }

        _losses.Record = number;
        _pages.Write(Render(plan.Row, record, number));
    }

    /// <summary>For a kernel: the line of one more record of the section in hand.</summary>
    public void WriteLine(ReadOnlySpan<byte> line)
    {
        _losses.Record = ++plan.Records.Count;
        _pages.Reserve(1);
        _pages.Write(line);
    }

    /// <summary>For a kernel: the values that such lines show in one of the columns that have statistics.</summary>
    public void AddValues(int column, ReadOnlySpan<long> values)
    {
        var tally = Tally.Of(values);
        _overall[column].Add(values, tally);
        _ofSection[column].Add(values, tally);
    }

    protected override void Finish()
    {
        // Figures of only some of the records would pass for those of all.
        if (!_invalid.IsAtLimit)
        {
            EndSection(last: plan.Records.Count);
            if (_sections is not null && !plan.Summaries.IsEmpty)
            {
                _pages.StartSection([]);
            }

            _pages.Open();
            Summarise(plan.Summaries, _overall, plan.Records.Count);
        }

        Deleted = plan.Records.Count;
        Inserted = _pages.Count;
    }

    private static Statistic[] NewStatistics(ListPlan plan) =>
        [.. plan.Row.Cells.OfType<NumberCell>().Where(cell => cell.TotalDigits > 0).Select(cell => new Statistic(cell.TotalDigits))];

    private void EndSection(long last)
    {
        if (plan.Sections is not null && last > 0)
        {
            Summarise(plan.Sections.Summaries, _ofSection, last - _sectionStart);
            Array.ForEach(_ofSection, statistic => statistic.Clear());
            _sectionStart = last;
        }
    }

    private void Summarise(ImmutableArray<ListSummary> summaries, Statistic[] statistics, long count)
    {
        foreach (var summary in summaries)
        {
            _pages.Reserve(summary.Label.Length > 0 ? 3 : 2);
            _pages.Write([]);
            if (summary.Label.Length > 0)
            {
                _pages.Write(summary.Label);
            }

            _pages.Write(summary.Measure is { } measure ? Render(summary.Row, statistics, measure) : Render(summary.Row, [], count));
        }
    }

    private Span<byte> Render(ListRow row, ReadOnlySpan<byte> record, long number)
    {
        row.Template.CopyTo(_line, 0);
        var column = 0;
        foreach (var cell in row.Cells)
        {
            var target = _line.AsSpan(cell.Offset, cell.Length);
            switch (cell)
            {
                case TextCell text:
                    text.Field.Of(record).CopyTo(target);
                    break;
                case HexCell hex:
                    WriteHex(hex.Field.Of(record), target, _hexDigits);
                    break;
                case NumberCell figure:
                    var shown = WriteValue(figure, record, number, target);
                    if (figure.TotalDigits > 0)
                    {
                        _overall[column].Add(shown);
                        _ofSection[column++].Add(shown);
                    }

                    break;
            }
        }

        return _line.AsSpan(0, row.Template.Length);
    }

    private Span<byte> Render(ListRow row, Statistic[] statistics, Measure measure)
    {
        row.Template.CopyTo(_line, 0);
        for (var i = 0; i < statistics.Length; i++)
        {
            var cell = (NumberCell)row.Cells[i];
            var statistic = statistics[i];
            if (statistic[measure] is not { } figure)
            {
                cell.Editor.WriteAsterisks(_line.AsSpan(cell.Offset));
            }
            else if (!cell.TryWrite(figure, _line.AsSpan(cell.Offset), _losses) && _overflowed.Add(cell))
            {
                plan.Findings.Report(cell.Overflow("TOTAL"));
            }

            if (statistic.HasOverflowed && measure is Measure.Average or Measure.Total && _overflowed.Add(cell))
            {
                plan.Findings.Report(cell.Field!.TotalOverflow(statistic.TotalDigits) with { Hint = "N31 allows 31 digits." });
            }
        }

        return _line.AsSpan(0, row.Template.Length);
    }

    /// <returns>Null if the value became asterisks.</returns>
    private Number? WriteValue(NumberCell cell, ReadOnlySpan<byte> record, long number, Span<byte> target)
    {
        var value = cell.Field switch
        {
            null => Number.From(number),
            _ when cell.IsVital => cell.Field.Require(record, number),
            _ => cell.Field.Read(record),
        };
        if (value is null)
        {
            cell.Editor.WriteAsterisks(target);
            _invalid.Report(cell.Field!, record, number);
            return null;
        }

        if (cell.TryWrite(value.Value, target, _losses))
        {
            return value;
        }

        if (_overflowed.Add(cell))
        {
            plan.Findings.Report(cell.IsVital ? throw new OperatorFailedException(cell.Overflow("VALUE")) : cell.Overflow("VALUE"));
        }

        return null;
    }
}
