using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Joining;

/// <summary>Runs the sort of F1, which is side 0, or of F2.</summary>
/// <param name="context">Takes the side's own counts.</param>
/// <returns>Its records, and the stages that they have still to go through.</returns>
internal delegate (Feed Feed, ImmutableArray<StagePlan> Remaining) SideSorter(int side, EngineContext context);

/// <summary>
/// A merge join over two streams in key order. On the plain path, only the second side's records of the key in hand are held, in a spool
/// that spills, and they are played back for each of the first side's. A claim takes that path until a <see cref="JoinKernel"/> can cut
/// off a stretch for its thread, which is mostly after a few records.
/// </summary>
internal sealed class JoinSource : IRecordSource
{
    public const string Name = "the joined records";

    private readonly JoinPlan _plan;
    private readonly EngineContext _context;
    private readonly JoinReader _first;
    private readonly JoinReader _second;
    private readonly JoinFormatter _formatter;
    private readonly RecordSpool _partners;
    private readonly ByteBuffer _key = new();
    private readonly List<Reader> _readers = [];

    /// <summary>Those since the last claim. Threads claim ahead, and what lies past STOPAFT must not show.</summary>
    private readonly LossLog _sideLosses;
    private bool _isPairing;
    private bool _isAmongPartners;

    private JoinSource(JoinPlan plan, JoinReader first, JoinReader second, LossLog sideLosses, EngineContext context)
    {
        _plan = plan;
        _first = first;
        _second = second;
        _sideLosses = sideLosses;
        _context = context;
        _formatter = new JoinFormatter(plan.Format);
        _partners = new RecordSpool(second.Layout, context);
    }

    public RecordLayout Layout => _plan.Layout;

    /// <summary>Takes the counts in place of the log.</summary>
    private Action<JoinCounts>? OnCounted { get; init; }

    /// <summary>Runs the sorts of both sides.</summary>
    public static JoinSource Open(JoinPlan plan, EngineContext context)
    {
        if (context.Resources.UsesKernels)
        {
            plan = JoinTrimmer.Trim(plan);
        }

        return Open(plan, context, (side, own) => SortSide(plan[side], own));
    }

    public static (Feed, ImmutableArray<StagePlan>) SortSide(JoinSide side, EngineContext context) =>
        JobRunner.RunSorts(new ReadPlan(side.Input), side.Stages, context);

    public static JoinSource Open(JoinPlan plan, EngineContext context, SideSorter sort, Action<JoinCounts>? onCounted = null)
    {
        var sides = context with { Losses = new LossLog() };
        var first = JoinReader.Open(plan, 0, sort, sides);
        try
        {
            return new JoinSource(plan, first, JoinReader.Open(plan, 1, sort, sides), sides.Losses, context) { OnCounted = onCounted };
        }
        catch
        {
            first.Dispose();
            throw;
        }
    }

    public RecordReader CreateReader()
    {
        _readers.Add(new Reader(this));
        return _readers[^1];
    }

    public void Complete(long records)
    {
        var counts = new JoinCounts(
            _first.Complete(_readers.Sum(reader => reader.Kernel.PairedOfFirst)),
            _second.Complete(_readers.Sum(reader => reader.Kernel.PairedOfSecond)),
            records
        );

        // The claim that met the end was never committed.
        _readers.ForEach(reader => _context.Losses.Absorb(reader.Losses));
        _context.Losses.Absorb(_sideLosses);
        (OnCounted ?? (all => all.ReportTo(_plan, _context)))(counts);
    }

    public void Dispose()
    {
        _first.Dispose();
        _second.Dispose();
        _partners.Dispose();
    }

    /// <returns>False at the end.</returns>
    private bool Claim(RecordBatch batch, JoinKernel kernel)
    {
        // A look for a stretch costs more than a step, so after one that fails there is none for a while, or until a key has been paired.
        const int StepsBetweenLooks = 64;
        for (var wait = 0; !batch.IsFull && (_first.HasRecord || _second.HasRecord); wait--)
        {
            if (wait <= 0 && !_isAmongPartners && _context.Resources.UsesKernels)
            {
                if (_isPairing ? kernel.TryCut(_partners) : kernel.TryCut())
                {
                    return true;
                }

                wait = StepsBetweenLooks;
            }

            var wasPairing = _isPairing;
            Step(batch);
            wait = wasPairing && !_isPairing ? 0 : wait;
        }

        return batch.Count > 0;
    }

    private void Step(RecordBatch batch)
    {
        if (_isPairing)
        {
            Pair(batch);
            return;
        }

        var order = (_first.HasRecord, _second.HasRecord) switch
        {
            (false, _) => 1,
            (_, false) => -1,
            _ => _first.Key.SequenceCompareTo(_second.Key),
        };
        if (order == 0)
        {
            HoldPartners();
            return;
        }

        if (order < 0 ? _plan.First.KeepsUnpaired : _plan.Second.KeepsUnpaired)
        {
            _formatter.Add(order < 0 ? _first.Record : [], order > 0 ? _second.Record : [], batch);
        }

        (order < 0 ? _first : _second).Advance(wasPaired: false);
    }

    private void HoldPartners()
    {
        _key.Set(_second.Key);
        _partners.Clear();
        do
        {
            if (_plan.KeepsPairs)
            {
                _partners.Add(_second.Record);
            }

            _second.Advance(wasPaired: true);
        } while (_second.HasKey(_key.Span));

        _isPairing = true;
    }

    private void Pair(RecordBatch batch)
    {
        _isAmongPartners = _partners.TryRead(out var partner);
        if (_isAmongPartners)
        {
            _formatter.Add(_first.Record, partner, batch);
            return;
        }

        _first.Advance(wasPaired: true);
        _isPairing = _first.HasKey(_key.Span);
        _partners.Rewind();
    }

    private sealed class Reader(JoinSource source) : RecordReader(source.Layout)
    {
        public JoinKernel Kernel { get; } = new(source._plan, source._first, source._second);

        public override string Origin => Name;

        public override bool Claim()
        {
            try
            {
                return source.Claim(Batch, Kernel);
            }
            finally
            {
                Losses.Absorb(source._sideLosses);
            }
        }

        public override bool Load()
        {
            source._context.Cancellation.ThrowIfCancellationRequested();
            var hasMore = Kernel.Join(Batch);
            source._first.ReadAhead();
            source._second.ReadAhead();
            return hasMore;
        }
    }
}
