using System.Collections.Concurrent;
using Sortix.DataSets.Records;
using Sortix.Plan;

namespace Sortix.Engine.Joining;

/// <summary>Some consecutive records of a side. One thread loads them, any may read them, and the last to let go frees it.</summary>
internal sealed class SideBlock(SortKeys keys, RecordLayout layout, bool usesKernels, SideLoader loader, ConcurrentQueue<SideBlock> free)
    : KeyedRows(keys, layout, usesKernels)
{
    private readonly RecordBatch _room = new(layout);
    private readonly object _gate = new();
    private bool _isLoaded;
    private int _users;

    public SideLoader Loader { get; set; } = loader;

    public Loaded Loaded { get; private set; }

    /// <summary>How many rows from the first are in key order.</summary>
    public int Ordered { get; private set; }

    /// <summary>Comes before <see cref="Load"/>, and before any other thread can see the block.</summary>
    public void Open()
    {
        _isLoaded = false;
        _users = 1;
    }

    public void Load()
    {
        try
        {
            Loaded = Loader.Load(_room, out var records);
            Fill(records);
            Ordered = CountOrdered();
        }
        catch (Exception fault)
        {
            Rows.Reset(Ordered = 0);
            Loaded = new Loaded { Fault = fault };
        }

        lock (_gate)
        {
            _isLoaded = true;
            Monitor.Pulse(_gate);
        }
    }

    public void WaitUntilLoaded()
    {
        lock (_gate)
        {
            while (!_isLoaded)
            {
                Monitor.Wait(_gate);
            }
        }
    }

    public void Hold() => Interlocked.Increment(ref _users);

    public void Release()
    {
        if (Interlocked.Decrement(ref _users) == 0)
        {
            free.Enqueue(this);
        }
    }
}
