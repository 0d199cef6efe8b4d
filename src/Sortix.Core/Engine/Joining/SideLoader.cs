using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Joining;

/// <summary>What it took to load some of a side's records.</summary>
/// <param name="Taken">The records that came from the source; with a fault, those ahead of it.</param>
/// <param name="HasMore">The claim is not yet used up.</param>
internal readonly record struct Loaded(int Taken, int Dropped, bool HasMore, Exception? Fault);

/// <summary>A reader of one side of a join, with its own copy of stages that have no state.</summary>
internal sealed class SideLoader : BatchStage, IDisposable
{
    private readonly Relays _relays = new();
    private readonly Turn _turn;
    private readonly RecordReader _reader;
    private readonly BatchStage _head;
    private readonly Parcel _parcel;
    private readonly bool _hasStages;
    private RecordBatch? _target;
    private Exception? _claimFault;
    private Loaded _loaded;

    public SideLoader(IRecordSource source, ImmutableArray<StagePlan> stages, EngineContext context)
    {
        _turn = new Turn(_relays) { IsAlone = true };
        _reader = source.CreateReader();
        _head = Compiler.Link(stages, source.Layout, this, _turn, context);
        _parcel = new Parcel(source.Layout);
        _hasStages = !stages.IsEmpty;
    }

    public string Origin => _reader.Origin;

    public LossLog Losses => _turn.Losses;

    public bool HasFailedToClaim => _claimFault is not null;

    /// <returns>False at the end. A fault waits for <see cref="Load"/>.</returns>
    public bool Claim()
    {
        _reader.Batch.Clear();
        try
        {
            return _reader.Claim();
        }
        catch (Exception fault)
        {
            _claimFault = fault;
            return true;
        }
    }

    /// <summary>Loads the claim, or enough of it. Any fault is kept, as this thread may be far ahead of the join.</summary>
    /// <param name="records">Either <paramref name="room"/>, or the reader's own batch if that is all that there is to do.</param>
    public Loaded Load(RecordBatch room, out RecordBatch records)
    {
        records = _target = room;
        room.Clear();
        _loaded = default;
        try
        {
            do
            {
                var fault = _claimFault ?? LoadBatch();
                if (!_hasStages && !_loaded.HasMore && room.Count == 0)
                {
                    records = _reader.Batch;
                    return _loaded with { Taken = records.Count, Fault = fault };
                }

                _parcel.Start(
                    _reader.Batch,
                    new Ending
                    {
                        EndsBatch = fault is null,
                        Fault = fault,
                        FaultOrigin = _reader.Batch.Count,
                    }
                );
                _head.Run(_parcel);
                _reader.Batch.Clear();
            } while (_loaded is { HasMore: true, Fault: null } && room.Weight < 2 * RecordBatch.TargetBytes);
        }
        catch (Exception fault)
        {
            _loaded = _loaded with { Fault = fault };
        }

        return _loaded;
    }

    /// <summary>The stages add their counts to the side's.</summary>
    public void Finish() => _head.Complete(isLastCopy: true);

    public override void Run(Parcel parcel)
    {
        var ending = parcel.Ending;
        if (parcel.Count > 0)
        {
            parcel.Rows.CopyTo(_target!, parcel.Rows.All);
        }

        var whole = ending.EndsBatch ? _reader.Batch.Count : 0;
        _loaded = _loaded with
        {
            Taken = _loaded.Taken + (ending.Fault is null ? whole : ending.FaultOrigin),
            Dropped = _loaded.Dropped + ending.Dropped,
            Fault = ending.Fault,
        };
    }

    public override void Complete(bool isLastCopy) { }

    public void Dispose() => _relays.Dispose();

    private Exception? LoadBatch()
    {
        try
        {
            _loaded = _loaded with { HasMore = _reader.Load() };
            return null;
        }
        catch (Exception fault) when (fault is BadRecordException or JobFailedException)
        {
            return fault;
        }
    }
}
