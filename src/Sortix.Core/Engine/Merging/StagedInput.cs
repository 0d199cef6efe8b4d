using System.Runtime.ExceptionServices;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Sorting;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Merging;

/// <summary>An input of MERGE, behind a copy of its own of stages that have no state, and with its order checked.</summary>
internal sealed class StagedInput : BatchStage, IMergeInput
{
    /// <summary>The stages take so much at a time, which keeps their buffers small. A merge may have a hundred copies.</summary>
    private const int PortionBytes = IMergeInput.BlockBytes / 4;
    private const int LeastBlockBytes = IMergeInput.BlockBytes - PortionBytes;

    /// <summary>The most that the stages could make of a portion of variable records. They seldom come near it.</summary>
    private const int MostMadeBytes = 4 * RecordBatch.TargetBytes;

    private readonly IRecordSource _source;
    private readonly RecordReader _reader;
    private readonly EngineContext _context;
    private readonly Relays _relays = new();
    private readonly Turn _turn;
    private readonly bool _hasStages;
    private readonly BatchStage _head;
    private readonly OrderCheck _order;
    private readonly RecordBatch _portion;
    private readonly Parcel _parcel;
    private readonly int _mostInPortion;

    // The reader's batch: how much of it has been taken, and what follows it.
    private int _takenBytes;
    private bool _claimHasMore;
    private Exception? _readFault;

    private RecordBatch? _block;
    private Ending _ending;
    private string _origin = "";
    private long _taken;
    private long _takenOfOrigin;
    private long _keptOfOrigin;
    private long _dropped;

    public StagedInput(IRecordSource source, ImmutableArray<StagePlan> stages, KeyEncoder encoder, EngineContext context)
    {
        var layout = stages.LayoutAfter(source.Layout);
        _source = source;
        _reader = source.CreateReader();
        _context = context;
        _turn = new Turn(_relays) { IsAlone = true };
        _hasStages = !stages.IsEmpty;
        _head = Compiler.Link(stages, source.Layout, this, _turn, context);
        _order = new OrderCheck(encoder, layout, context.Resources.UsesKernels);
        _portion = new RecordBatch(source.Layout);
        _parcel = new Parcel(source.Layout);
        _mostInPortion = Math.Max(1, (layout.IsVariable ? MostMadeBytes : PortionBytes) / layout.Length);
    }

    public void Read(RecordBatch block)
    {
        _block = block;
        while (block.Count == 0 && _ending.Fault is null && Refill())
        {
            while (_ending.Fault is null && _takenBytes < _reader.Batch.Bytes.Length && block.Bytes.Length < LeastBlockBytes)
            {
                SendPortion();
            }
        }

        var isInOrder = _order.KeepOrdered(block);
        _keptOfOrigin += block.Count;
        if (!isInOrder)
        {
            var place = $"Record {_keptOfOrigin + 1} of {(_hasStages ? "those taken from " : "")}{_origin}";
            throw KeyedCursor.OutOfOrder(MessageId.OutOfSequence).At(place);
        }

        RaiseAny(_ending.Fault, _takenOfOrigin - _portion.Count + _ending.FaultOrigin);
    }

    /// <summary>Enters its counts and losses in the job's, once the merge has ended and no other thread is at work.</summary>
    public void Tally()
    {
        _head.Complete(isLastCopy: true);
        _context.Counts.In += _taken;
        _context.Counts.Deleted += _dropped;
        _context.Losses.Absorb(_turn.Losses);
    }

    public override void Run(Parcel parcel)
    {
        if (parcel.Count > 0)
        {
            parcel.Rows.CopyTo(_block!, parcel.Rows.All);
        }

        _ending = parcel.Ending;
        _dropped += _ending.Dropped;
    }

    public override void Complete(bool isLastCopy) { }

    public void Dispose()
    {
        _source.Dispose();
        _relays.Dispose();
    }

    /// <returns>False at the end of the input.</returns>
    private bool Refill()
    {
        for (var hasEnded = false; _takenBytes == _reader.Batch.Bytes.Length; )
        {
            RaiseAny(_readFault, _takenOfOrigin);
            if (hasEnded)
            {
                return false;
            }

            _context.Cancellation.ThrowIfCancellationRequested();
            _reader.Batch.Clear();
            _takenBytes = 0;
            try
            {
                hasEnded = !_claimHasMore && !_reader.Claim();
                _claimHasMore = !hasEnded && _reader.Load();
            }
            catch (Exception error) when (error is BadRecordException or JobFailedException)
            {
                _readFault = error;
            }

            if (!hasEnded && _origin != _reader.Origin)
            {
                _origin = _reader.Origin;
                _takenOfOrigin = 0;
                _keptOfOrigin = 0;
            }
        }

        return true;
    }

    /// <summary>Sends the next few of the reader's records to the block, through the stages if there are any.</summary>
    private void SendPortion()
    {
        var records = _reader.Batch.Bytes[_takenBytes..];
        var (bytes, count) = _source.Layout.Measure(records, PortionBytes, _hasStages ? _mostInPortion : int.MaxValue);
        _takenBytes += bytes;
        _taken += count;
        _takenOfOrigin += count;
        _portion.Clear();
        records[..bytes].CopyTo((_hasStages ? _portion : _block!).Extend(bytes, count));
        if (_hasStages)
        {
            _parcel.Start(_portion, new Ending(EndsBatch: true, EndsClaim: true));
            _head.Run(_parcel);
        }
    }

    private void RaiseAny(Exception? fault, long recordsBefore)
    {
        if (fault is not null)
        {
            ExceptionDispatchInfo.Throw(fault is BadRecordException bad ? bad.At($"Record {recordsBefore + 1} of {_origin}") : fault);
        }
    }
}
