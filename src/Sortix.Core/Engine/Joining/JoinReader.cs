using System.Runtime.ExceptionServices;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels;
using Sortix.Engine.Sorting;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Joining;

/// <summary>The join's place in one of its sides, which has counts of its own as DFSORT's subtask has.</summary>
internal sealed class JoinReader : IDisposable
{
    private readonly JoinSide _side;
    private readonly EngineContext _context;
    private readonly Feed _feed;
    private readonly SideQueue _queue;
    private readonly bool _hasStages;
    private readonly ByteBuffer _lastKey = new();
    private int _end;
    private long _paired;

    // The records in the blocks before the one in hand: all of them, and those since the origin changed.
    private long _count;
    private long _countInOrigin;
    private long _takenInOrigin;
    private string _origin = "";

    private JoinReader(JoinSide side, Feed feed, ImmutableArray<StagePlan> stages, EngineContext context)
    {
        _side = side;
        _context = context;

        // A block's keys are all held at once.
        int? mostRecords = RowKeys.CanDwarfRecords(side.Keys) ? RecordBatch.Capacity(new KeyEncoder(side.Keys).Length) : null;
        var loadsApart = mostRecords is null && LoadsApart(stages, feed.Source);
        _feed = loadsApart ? feed : new Feed(StagedSource.Of(feed, stages, context, mostRecords));
        _hasStages = loadsApart && !stages.IsEmpty;
        _queue = new SideQueue(
            _feed.Source,
            loadsApart ? stages : [],
            side.Keys,
            readsAhead: loadsApart && (feed.IsCounted || !side.Input.GivesNotices),
            context
        );
    }

    public RecordLayout Layout => _queue.Layout;

    /// <summary>The block of the record in hand; null at the end.</summary>
    public SideBlock? Block { get; private set; }

    public int Row { get; private set; }

    /// <summary>How many more records of the block are in key order.</summary>
    public int OrderedAhead => Block is null ? 0 : Block.Ordered - 1 - Row;

    public bool HasRecord => Block is not null;

    public ReadOnlySpan<byte> Record => Block!.Rows[Row];

    public ReadOnlySpan<byte> Key => Block!.Keys.Of(Row);

    /// <summary>Runs the side's sort, if it has one, and takes its first record in hand.</summary>
    public static JoinReader Open(JoinPlan plan, int side, SideSorter sort, EngineContext job)
    {
        var own = job with { Counts = new JobCounts() };
        var (feed, stages) = sort(side, own);
        var reader = new JoinReader(plan[side], feed, stages, own);
        try
        {
            reader.NextBlock();
            return reader;
        }
        catch
        {
            reader.Dispose();
            throw;
        }
    }

    public bool HasKey(ReadOnlySpan<byte> key) => HasRecord && Key.SequenceEqual(key);

    public void Advance(bool wasPaired)
    {
        _paired += wasPaired ? 1 : 0;
        if (++Row == _end)
        {
            NextBlock();
        }
    }

    /// <summary>Moves on within the block, past records that a <see cref="JoinKernel"/> will deal with.</summary>
    public void SkipTo(int row) => Row = row;

    /// <inheritdoc cref="SideQueue.ReadAhead"/>
    public void ReadAhead() => _queue.ReadAhead();

    /// <param name="pairedApart">The paired ones among the records that were skipped.</param>
    public SideCounts Complete(long pairedApart)
    {
        _queue.Finish();
        var counts = _context.Counts;
        return new SideCounts(counts.In, counts.Inserted, counts.Deleted, _count, _paired + pairedApart);
    }

    public void Dispose() => _queue.Dispose();

    /// <summary>Whether blocks can go through the stages in any order, and will then be of a modest size.</summary>
    private static bool LoadsApart(ImmutableArray<StagePlan> stages, IRecordSource source)
    {
        const int MostGrowth = 8;
        const int ShortVariableRecord = 64;
        var length = source.Layout.IsVariable ? ShortVariableRecord : source.Layout.Length;
        var staysModest =
            stages.All(stage => stage is SelectPlan or RequireLengthPlan or RequireTextPlan)
            || stages.LayoutAfter(source.Layout).Length <= MostGrowth * length;
        return staysModest && !source.NeedsOneThread && stages.All(stage => stage.IsStateless);
    }

    private void NextBlock()
    {
        do
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            var last = Block;
            if (last is not null)
            {
                Leave(last);
            }

            Block = _queue.Next(last);
            last?.Release();
            if (Block is null)
            {
                return;
            }

            Enter(Block);
        } while (_end == 0);

        if (_side.ChecksOrder && Key.SequenceCompareTo(_lastKey.Span) < 0)
        {
            throw OutOfOrder();
        }
    }

    private void Enter(SideBlock block)
    {
        Row = 0;
        _end = _side.ChecksOrder ? block.Ordered : block.Rows.Count;
        _context.Losses.Absorb(block.Loader.Losses);
        if (_origin != block.Loader.Origin)
        {
            _origin = block.Loader.Origin;
            _countInOrigin = _takenInOrigin = 0;
        }
    }

    private void Leave(SideBlock block)
    {
        var (taken, dropped, _, fault) = block.Loaded;
        if (_end < block.Rows.Count)
        {
            throw OutOfOrder();
        }

        if (fault is not null)
        {
            ExceptionDispatchInfo.Throw(
                fault is BadRecordException bad ? bad.At(new RecordPlace(_takenInOrigin + taken + 1, _origin)) : fault
            );
        }

        if (_end > 0)
        {
            _lastKey.Set(block.Keys.Of(_end - 1));
        }

        _count += _end;
        _countInOrigin += _end;
        _takenInOrigin += taken;
        _feed.Tally(taken);
        _context.Counts.Deleted += dropped;
    }

    private JobFailedException OutOfOrder() =>
        KeyedCursor
            .OutOfOrder(MessageId.JoinOutOfSequence)
            .At(new RecordPlace(_countInOrigin + Row + 1, _hasStages ? $"those taken from {_origin}" : _origin));
}
