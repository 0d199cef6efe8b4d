using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Sorting;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Summing;

/// <summary>SUM over records that are in key order. A record that nothing is added to keeps its bytes.</summary>
internal sealed class SumStage(SumPlan plan, RecordLayout layout, RecordSink next, EngineContext context)
    : DiscardingStage(plan.Discards, layout, next, context)
{
    private readonly KeyTracker _keys = new(plan.Keys);
    private readonly SumFolder _folder = new(plan.Fields, plan.Extent);
    private readonly Averager[] _averages = [.. plan.Averages.Select(average => new Averager(average))];
    private readonly ByteBuffer _total = new();
    private long _count;
    private long _totalNumber;
    private bool _sawOverflow;
    private bool _sawShortRecord;

    public override void Write(ReadOnlySpan<byte> record)
    {
        _count++;
        if (_keys.Advance(record) == 0 && TryFold(record))
        {
            foreach (var average in _averages)
            {
                average.Add(_total.Span, record);
            }

            Discard(record);
            return;
        }

        Flush();
        _total.Set(record);
        _totalNumber = _count;
    }

    protected override void Flush()
    {
        foreach (var average in _averages)
        {
            average.Finish(_total.Span);
        }

        if (_totalNumber > 0)
        {
            Next.Write(_total.Span);
        }
    }

    private bool TryFold(ReadOnlySpan<byte> record)
    {
        var result = _folder.Fold(_total.Span, _totalNumber, record, _count, "those that reach SUM");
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
