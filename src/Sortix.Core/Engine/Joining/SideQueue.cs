using System.Collections.Concurrent;
using Sortix.DataSets.Records;
using Sortix.Plan;

namespace Sortix.Engine.Joining;

/// <summary>
/// One side's blocks, in order. Every thread of the join loads one now and then, ahead of need, so that the rest of the side's sort, or
/// the reading and the stages of a SORTED file, run on all of them.
/// </summary>
internal sealed class SideQueue : IDisposable
{
    /// <summary>The memory that a job must have for each block that waits.</summary>
    private const long MemoryForBlock = 16 << 20;

    private readonly IRecordSource _source;
    private readonly ImmutableArray<StagePlan> _stages;
    private readonly SortKeys _keys;
    private readonly EngineContext _context;
    private readonly int _depth;
    private readonly Lock _claiming = new();
    private readonly ConcurrentQueue<SideBlock> _ahead = new();
    private readonly ConcurrentQueue<SideBlock> _free = new();
    private readonly List<SideLoader> _loaders = [];
    private bool _atEnd;

    /// <param name="stages">They have no state.</param>
    /// <param name="readsAhead">False if loading is more than a function of the input.</param>
    public SideQueue(IRecordSource source, ImmutableArray<StagePlan> stages, SortKeys keys, bool readsAhead, EngineContext context)
    {
        _source = source;
        _stages = stages;
        _keys = keys;
        _context = context;
        var (memory, threads, _) = context.Resources;
        _depth = readsAhead && threads > 1 ? (int)Math.Clamp(memory / MemoryForBlock, 1, threads + 1) : 0;
    }

    public RecordLayout Layout => _stages.LayoutAfter(_source.Layout);

    /// <summary>Loads one more block, unless enough are waiting. Any thread may call this at any time.</summary>
    public void ReadAhead()
    {
        if (_ahead.Count >= _depth || !_claiming.TryEnter())
        {
            return;
        }

        SideBlock? block;
        try
        {
            block = _ahead.Count < _depth ? Claim() : null;
        }
        finally
        {
            _claiming.Exit();
        }

        block?.Load();
    }

    /// <summary>For one thread at a time.</summary>
    /// <param name="last">The block before, which the caller still holds.</param>
    /// <returns>Null at the end.</returns>
    public SideBlock? Next(SideBlock? last)
    {
        if (last is { Loaded.HasMore: true })
        {
            return Continue(last);
        }

        if (_ahead.IsEmpty)
        {
            SideBlock? own;
            lock (_claiming)
            {
                own = _ahead.IsEmpty ? Claim() : null;
            }

            own?.Load();
        }

        _ahead.TryDequeue(out var block);
        block?.WaitUntilLoaded();
        return block;
    }

    public void Finish() => _loaders.ForEach(loader => loader.Finish());

    public void Dispose()
    {
        _loaders.ForEach(loader => loader.Dispose());
        _source.Dispose();
    }

    private SideBlock Continue(SideBlock last)
    {
        SideBlock block;
        lock (_claiming)
        {
            block = TakeFree();
        }

        (block.Loader, last.Loader) = (last.Loader, block.Loader);
        block.Load();
        return block;
    }

    private SideBlock? Claim()
    {
        if (_atEnd)
        {
            return null;
        }

        var block = TakeFree();
        var hasClaim = block.Loader.Claim();
        _atEnd = !hasClaim || block.Loader.HasFailedToClaim;
        if (hasClaim)
        {
            _ahead.Enqueue(block);
        }

        return hasClaim ? block : null;
    }

    private SideBlock TakeFree()
    {
        if (!_free.TryDequeue(out var block))
        {
            _loaders.Add(new SideLoader(_source, _stages, _context));
            block = new SideBlock(_keys, Layout, _context.Resources.UsesKernels, _loaders[^1], _free);
        }

        block.Open();
        return block;
    }
}
