using System.Collections.Concurrent;
using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.Engine.Merging;

/// <summary>Some records of one input. Several threads may be merging parts of it, and the last to let go returns it to the pool.</summary>
internal sealed class MergeBlock(RecordLayout layout, ConcurrentStack<MergeBlock> pool)
{
    private readonly RecordBatch _batch = new(layout);
    private int[] _offsets = [];
    private int _holders;

    public int Count => _batch.Count;

    /// <summary>What ends the job once these records have been merged.</summary>
    public JobFailedException? Fault { get; private set; }

    /// <summary>Fills it with the next records of an input. The caller holds it.</summary>
    public void Read(IMergeInput input)
    {
        _holders = 1;
        Fault = null;

        // Room is taken at once, as growing by steps would leave garbage.
        _batch.Clear();
        _batch.Extend(IMergeInput.BlockBytes + layout.Length, records: 0);
        _batch.Clear();
        try
        {
            input.Read(_batch);
        }
        catch (JobFailedException fault)
        {
            Fault = fault;
        }

        if (layout.IsVariable)
        {
            FindOffsets();
        }
    }

    public ReadOnlySpan<byte> Records(int start, int end) => _batch.Bytes[OffsetOf(start)..OffsetOf(end)];

    /// <summary>Gives the addresses of some of the records.</summary>
    public unsafe void Locate(int start, int end, byte** addresses)
    {
        var first = Overrun.AddressOf(_batch.Bytes);
        for (var i = start; i < end; i++)
        {
            *addresses++ = first + OffsetOf(i);
        }
    }

    public void Hold() => Interlocked.Increment(ref _holders);

    public void Release()
    {
        if (Interlocked.Decrement(ref _holders) == 0)
        {
            pool.Push(this);
        }
    }

    private int OffsetOf(int index) => layout.IsVariable ? _offsets[index] : index * layout.Length;

    private void FindOffsets()
    {
        if (_offsets.Length <= Count)
        {
            _offsets = new int[Count + (Count / 8) + 1];
        }

        var bytes = _batch.Bytes;
        for (int i = 1, offset = 0; i <= Count; i++)
        {
            _offsets[i] = offset += Rdw.Read(bytes[offset..]);
        }
    }
}
