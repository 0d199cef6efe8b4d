using System.Runtime.CompilerServices;
using Sortix.DataSets.Records;

namespace Sortix.Engine.Kernels;

/// <summary>
/// Room for the versions that records go through, which is all given back at once. Whatever was taken last may be written past
/// its end by <see cref="ByteBuffer.Slack"/> bytes.
/// </summary>
internal sealed unsafe class Arena
{
    private const int BlockBytes = 64 * 1024;

    private readonly List<Scratch> _blocks = [];
    private readonly List<int> _sizes = [];
    private int _nextBlock;
    private byte* _free;
    private byte* _end;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* Take(int length)
    {
        if (_free == null || _end - _free < length)
        {
            StartBlock(length);
        }

        var taken = _free;
        _free += length;
        return taken;
    }

    /// <summary>Gives back the end of what was taken last.</summary>
    public void GiveBack(int length) => _free -= length;

    public void Clear()
    {
        _nextBlock = 0;
        _free = null;
    }

    private void StartBlock(int length)
    {
        if (_nextBlock == _blocks.Count)
        {
            _blocks.Add(new Scratch(0));
            _sizes.Add(0);
        }

        if (_sizes[_nextBlock] < length)
        {
            _sizes[_nextBlock] = Math.Max(BlockBytes, 2 * length);
            _blocks[_nextBlock] = new Scratch(_sizes[_nextBlock]);
        }

        _free = _blocks[_nextBlock].Start;
        _end = _free + _sizes[_nextBlock++];
    }
}
