using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Sorting;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Arranging;

/// <summary>Passes the headers on at once, sorts the data records on the side, and sends the trailers after them.</summary>
internal sealed class DataSortStage : RecordStage, IDisposable
{
    private readonly DataSortPlan _plan;
    private readonly RecordLayout _output;
    private readonly DelayLine _latest;
    private readonly Sorter _sorter;
    private readonly StageChain _toSorter;
    private readonly ByteBuffer _fitted = new();
    private long _headers;

    public DataSortStage(DataSortPlan plan, RecordLayout layout, RecordSink next, EngineContext context)
        : base(next, context)
    {
        _plan = plan;
        _output = plan.LayoutAfter(layout);
        _latest = new DelayLine(plan.Trailers, layout, context);
        _sorter = new Sorter(plan.Keys, plan.BeforeSort.LayoutAfter(layout), context);
        _toSorter = new StageChain(plan.BeforeSort, layout, _sorter, context);
    }

    public override void Write(ReadOnlySpan<byte> record)
    {
        if (_headers < _plan.Headers)
        {
            _headers++;
            PassBy(record);
        }
        else if (_latest.TryExchange(record, out var data))
        {
            _toSorter.Head.Write(data);
        }
    }

    public void Dispose()
    {
        _latest.Dispose();
        _toSorter.Dispose();
        _sorter.Dispose();
    }

    protected override void Finish()
    {
        _toSorter.Head.Complete();
        using var sorted = _sorter.TakeSorted();
        Pump.Run(sorted, _plan.AfterSort, new Unending(Next), Context);
        while (_latest.TryDrain(out var trailer))
        {
            PassBy(trailer);
        }
    }

    /// <summary>INREC may have changed the length of fixed records, which headers and trailers must then have too.</summary>
    private void PassBy(ReadOnlySpan<byte> record)
    {
        var length = _output.IsVariable ? record.Length : _output.Length;
        var kept = Math.Min(length, record.Length);
        if (record[kept..].ContainsAnyExcept(_plan.Blank))
        {
            Context.Losses.Notice(new(MessageId.EndRecordCut, $"A header or trailer is cut to the {length} bytes of INREC's records."));
        }

        _fitted.Set(record[..kept]);
        _fitted.Extend(length - kept).Fill(_plan.Blank);
        Next.Write(_fitted.Span);
    }
}
