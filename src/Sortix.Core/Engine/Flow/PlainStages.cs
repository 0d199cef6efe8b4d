using Sortix.DataSets.Records;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Flow;

/// <summary>
/// Neighbouring stages that have no kernel, run a record at a time. If any has state there is one chain of them, which the threads
/// take turns at; the stages before and after it still run side by side.
/// </summary>
internal sealed class PlainStages : LinkedStage
{
    private readonly Turn _turn;
    private readonly Relay<Chain> _relay;
    private readonly bool _isShared;
    private readonly RecordBatch _results;
    private readonly Parcel _parcel;
    private readonly List<int> _origins = [];
    private int _origin;
    private bool _isSending;

    /// <param name="context">The job's.</param>
    public PlainStages(ImmutableArray<StagePlan> stages, RecordLayout layout, BatchStage next, Turn turn, EngineContext context)
        : base(next)
    {
        _turn = turn;
        _isShared = !stages.All(stage => stage.IsStateless);
        var own = _isShared ? context : context with { Losses = turn.Losses };
        _relay = turn.RelayFor(_isShared ? stages[0] : this, () => new Chain(stages, layout, own));
        _results = new RecordBatch(stages.LayoutAfter(layout));
        _parcel = new Parcel(_results.Layout);
    }

    public override void Run(Parcel parcel)
    {
        var chain = TakeChain();
        var ending = parcel.Ending;
        var row = 0;
        _origin = -1;
        try
        {
            foreach (var record in parcel.Batch)
            {
                if (chain.Head.IsSatisfied)
                {
                    break;
                }

                _origin = parcel.OriginOf(row++);
                chain.Head.Write(record);
            }

            if (chain.Head.IsSatisfied)
            {
                ending = new Ending { Dropped = ending.Dropped, StopsAfter = _origin + 1 };
            }
        }
        catch (Exception fault) when (!_isSending && fault is BadRecordException or JobFailedException or OperatorFailedException)
        {
            ending = new Ending { Fault = fault, FaultOrigin = _origin };
        }

        _relay.Pass(_isShared && ending.EndsClaim);
        Send(ending);
    }

    public override void Complete(bool isLastCopy)
    {
        if (isLastCopy || !_isShared)
        {
            var ending = default(Ending);
            try
            {
                TakeChain().Head.Complete();
            }
            catch (BadRecordException fault) when (!_isSending)
            {
                ending = new Ending { Fault = fault };
            }

            Send(ending);
        }

        base.Complete(isLastCopy);
    }

    private Chain TakeChain()
    {
        var chain = _isShared ? _relay.Take(_turn) : _relay.State;
        chain.Owner = this;
        return chain;
    }

    private void Collect(ReadOnlySpan<byte> record)
    {
        // Stages can make many more records, or much longer ones. The thread then sends them on early, and keeps its turns.
        if (_results.Weight >= 4 * RecordBatch.TargetBytes)
        {
            Send(default);
        }

        _results.Add(record);
        _origins.Add(_origin);
    }

    private void Send(Ending ending)
    {
        _isSending = true;
        _origins.CopyTo(_parcel.StartMade(_results, ending));
        Next.Run(_parcel);
        _results.Clear();
        _origins.Clear();
        _isSending = false;
    }

    /// <summary>The stages, and at their end the way back to whichever thread is running them.</summary>
    private sealed class Chain : RecordSink, IDisposable
    {
        private readonly StageChain _stages;

        public Chain(ImmutableArray<StagePlan> stages, RecordLayout layout, EngineContext context) =>
            _stages = new StageChain(stages, layout, this, context);

        public RecordSink Head => _stages.Head;

        public PlainStages? Owner { get; set; }

        public override void Write(ReadOnlySpan<byte> record) => Owner!.Collect(record);

        public void Dispose() => _stages.Dispose();
    }
}
