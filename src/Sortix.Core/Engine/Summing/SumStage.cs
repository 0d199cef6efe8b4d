using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Summing;

/// <summary>SUM over records that are in key order. A record that nothing is added to keeps its bytes.</summary>
internal sealed class SumStage(SumPlan plan, RecordLayout layout, RecordSink next, EngineContext context)
    : KeyedStage(plan.Keys, Name, plan.Discards, layout, next, context)
{
    public const string Name = "the summed records";

    private readonly SumFolder _folder = new(plan, context.FoldedEarly.GetValueOrDefault(plan));
    private readonly Averager[] _averages = [.. plan.Averages.Select(average => new Averager(average))];
    private readonly ByteBuffer _total = new();
    private long _totalNumber;
    private bool _sawOverflow;
    private bool _sawShortRecord;

    /// <summary>The record that the run in hand is being added to.</summary>
    public Span<byte> Total => _total.Span;

    protected override void Take(ReadOnlySpan<byte> record, bool isFirst)
    {
        if (!isFirst && TryFold(record))
        {
            foreach (var average in _averages)
            {
                average.Add(_total.Span, record);
            }

            Discard(record);
            return;
        }

        if (!isFirst)
        {
            FinishRun();
        }

        _total.Set(record);
        _totalNumber = Taken;
    }

    protected override void FinishRun()
    {
        foreach (var average in _averages)
        {
            average.Finish(_total.Span);
        }

        Send(_total.Span);
    }

    private bool TryFold(ReadOnlySpan<byte> record)
    {
        var result = _folder.Fold(_total.Span, _totalNumber, record, Taken);
        if (result == FoldResult.Overflow && !_sawOverflow)
        {
            _sawOverflow = true;
            const string hint = "Widen the sum field with INREC.";
            Context.Losses.Notice(
                MessageLog.Weigh(plan.Overflow, MessageId.SumOverflow, MessageId.SumOverflowFatal, "OVERFLOW DURING SUMMATION", hint)
            );
        }
        else if (result == FoldResult.ShortRecord && !_sawShortRecord)
        {
            _sawShortRecord = true;
            Context.Losses.Notice(new(MessageId.ShortSumFields, "Some records are too short for the sum fields, and were left unsummed."));
        }

        return result == FoldResult.Folded;
    }
}
