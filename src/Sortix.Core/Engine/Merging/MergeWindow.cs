using System.Collections.Concurrent;
using Sortix.DataSets.Records;
using Sortix.Engine.Sorting;
using Sortix.Messages;

namespace Sortix.Engine.Merging;

/// <summary>The records of a block from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
internal readonly record struct BlockPart(MergeBlock Block, int Start, int End)
{
    public int Count => End - Start;

    public ReadOnlySpan<byte> Records => Block.Records(Start, End);
}

/// <summary>
/// How far the claims have got in one input. Only the thread that is claiming may use it, but any may call <see cref="ReadAhead"/>,
/// so that the next block is mostly there when it is needed.
/// </summary>
internal sealed class MergeWindow(IMergeInput input, KeyEncoder encoder, RecordLayout layout, ConcurrentStack<MergeBlock> pool)
    : IDisposable
{
    private readonly Lock _reading = new();
    private readonly KeptKey _firstKey = new(encoder);
    private readonly KeptKey _laterKey = new(encoder);
    private MergeBlock? _next;
    private bool _hasReadAll;
    private MergeBlock? _block;
    private int _position;

    /// <summary>How many records of the block in hand have not been claimed.</summary>
    public int Left => (_block?.Count ?? 0) - _position;

    /// <summary>The fault that comes next in the input, now that all before it has been claimed.</summary>
    public JobFailedException? Fault => Left == 0 ? _block?.Fault : null;

    /// <summary>The record that is so many after the first unclaimed one.</summary>
    public ReadOnlySpan<byte> this[int index] => _block!.Records(_position + index, _position + index + 1);

    /// <summary>The key of such a record. It is kept, as among many inputs most have not moved by the next cut.</summary>
    public ReadOnlySpan<byte> KeyAt(int index) => (index == 0 ? _firstKey : _laterKey).Of(_block!, _position + index);

    /// <summary>The next unclaimed records.</summary>
    public BlockPart Peek(int count) => new(_block!, _position, _position + count);

    /// <summary>Claims records. The caller must release their block.</summary>
    public BlockPart Take(int count)
    {
        var part = Peek(count);
        part.Block.Hold();
        _position += count;
        return part;
    }

    /// <summary>Takes the next block in hand, which is empty if the input has ended.</summary>
    public void MoveOn()
    {
        _firstKey.Forget();
        _laterKey.Forget();
        _block?.Release();
        lock (_reading)
        {
            ReadAhead();
            _block = _next;
            _next = null;
            _position = 0;
        }
    }

    public void ReadAhead()
    {
        lock (_reading)
        {
            if (_next is null && !_hasReadAll)
            {
                _next = pool.TryPop(out var free) ? free : new MergeBlock(layout, pool);
                _next.Read(input);
                _hasReadAll = _next.Count == 0 || _next.Fault is not null;
            }
        }
    }

    public void Dispose()
    {
        _block?.Release();
        _next?.Release();
        _block = null;
        _next = null;
        input.Dispose();
    }
}
