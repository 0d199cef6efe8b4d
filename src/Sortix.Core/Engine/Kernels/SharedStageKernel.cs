using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Kernels;

/// <summary>
/// A kernel whose state is the plain stage itself. Each thread works out what it can of its batch. In its turn it tells the stage the
/// outcome, and gives it the rows that it could not deal with, so all that is rare or wrong is handled in one place.
/// </summary>
internal abstract class SharedStageKernel<TStage> : LinkedStage
    where TStage : RecordStage
{
    private readonly Relay<Shared> _relay;
    private readonly RecordBatch _results;
    private readonly RecordBatch _afterGap;
    private readonly Parcel _parcel;
    private bool _hasGap;
    private bool _isSending;

    protected SharedStageKernel(StagePlan plan, RecordLayout layout, BatchStage next, Turn turn, EngineContext context)
        : base(next)
    {
        Turn = turn;
        _relay = turn.RelayFor(plan, () => new Shared(plan, layout, context));
        _results = new RecordBatch(plan.LayoutAfter(layout));
        _afterGap = new RecordBatch(_results.Layout);
        _parcel = new Parcel(_results.Layout);
    }

    protected Turn Turn { get; }

    /// <summary>Only for <see cref="Apply"/>.</summary>
    protected TStage Stage => _relay.State.Stage;

    /// <summary>The row that a fault of the stage, or its wish to stop, is laid at.</summary>
    protected int RowInHand { get; set; }

    public override void Run(Parcel parcel)
    {
        var (rows, ending) = (parcel.Rows, parcel.Ending);
        Prepare(rows);
        TakeStage();
        try
        {
            Apply(rows);
            if (Stage.IsSatisfied)
            {
                ending = new Ending { Dropped = ending.Dropped, StopsAfter = parcel.OriginOf(RowInHand) + 1 };
            }
        }
        catch (Exception fault) when (!_isSending && fault is BadRecordException or JobFailedException or OperatorFailedException)
        {
            ending = parcel.FailingAt(RowInHand, fault);
        }

        _relay.Pass(ending.EndsClaim);
        if (_hasGap)
        {
            _hasGap = false;
            FillGap(rows, _results);
            _afterGap.Bytes.CopyTo(_results.Extend(_afterGap.Bytes.Length, _afterGap.Count));
            _afterGap.Clear();
        }

        Send(ending);
    }

    public sealed override void Complete(bool isLastCopy)
    {
        if (isLastCopy)
        {
            TakeStage();
            Stage.Complete();
            Send(default);
        }

        base.Complete(isLastCopy);
    }

    /// <summary>The work that threads do side by side.</summary>
    protected abstract void Prepare(Rows rows);

    /// <summary>The work that they do in turn.</summary>
    protected abstract void Apply(Rows rows);

    /// <summary>Adds the results that <see cref="LeaveGap"/> promised, after the turn. Here they are the rows as they came.</summary>
    protected virtual void FillGap(Rows rows, RecordBatch results) => rows.CopyTo(results, rows.All);

    /// <summary>The turn has begun.</summary>
    protected virtual void OnTurn() { }

    protected virtual void SendOn(Parcel results) => Next.Run(results);

    /// <summary>The kernel's own results come next, and then any more that the stage makes.</summary>
    protected void LeaveGap() => _hasGap = true;

    protected void WritePlainly(Rows rows, int start, int end)
    {
        for (var row = start; row < end && !Stage.IsSatisfied; row++)
        {
            RowInHand = row;
            Stage.Write(rows[row]);
        }
    }

    private void TakeStage()
    {
        _relay.Take(Turn).Owner = this;
        OnTurn();
    }

    private void Collect(ReadOnlySpan<byte> record)
    {
        // A stage can let go of many more records than a batch has. The thread then sends them on early, and keeps its turns.
        if (!_hasGap && _results.Weight >= 4 * RecordBatch.TargetBytes)
        {
            Send(default);
        }

        (_hasGap ? _afterGap : _results).Add(record);
    }

    private void Send(Ending ending)
    {
        // The results have origins of their own, among which a fault's would mean nothing, so it follows by itself.
        _isSending = true;
        _parcel.Start(_results, ending.Fault is null ? ending : default);
        SendOn(_parcel);
        _results.Clear();
        if (ending.Fault is not null)
        {
            _parcel.Start(_results, ending);
            Next.Run(_parcel);
        }

        _isSending = false;
    }

    /// <summary>The stage, and behind it the way back to whichever thread has the turn.</summary>
    private sealed class Shared : RecordSink, IDisposable
    {
        public Shared(StagePlan plan, RecordLayout layout, EngineContext context) =>
            Stage = (TStage)Parts.CreateStage(plan, layout, this, context);

        public TStage Stage { get; }

        public SharedStageKernel<TStage>? Owner { get; set; }

        public override void Write(ReadOnlySpan<byte> record) => Owner!.Collect(record);

        public void Dispose() => (Stage as IDisposable)?.Dispose();
    }
}
