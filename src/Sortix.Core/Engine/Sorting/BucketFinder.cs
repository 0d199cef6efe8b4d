using System.Numerics;
using System.Runtime.CompilerServices;
using Sortix.Engine.Kernels;

namespace Sortix.Engine.Sorting;

/// <summary>
/// Finds the buckets of rows in three steps, each dearer than the one before and only for the rows that are still open. The top bits of
/// an entry name a cell, which for keys that spread evenly mostly lies within one bucket. Then the first eight bytes that can differ are
/// looked up among those of the splitters. If some splitters start with the same eight, whole keys are compared down a tree of those.
/// <para>A branch is the number of a bucket. A negative one is open: the place of a node, counted back from the end of the nodes.</para>
/// </summary>
internal sealed unsafe class BucketFinder
{
    private const int CellBitsForASplitter = 5;

    private readonly Splitters _splitters;
    private readonly int _cellShift;
    private readonly ulong _wordMask;
    private readonly short[] _branchOfCell;
    private readonly WordTree _words;
    private readonly short[] _branchOfRank;
    private readonly Node[] _nodes;

    public BucketFinder(Splitters splitters, KeySqueezer squeezer)
    {
        var chosen = splitters.Chosen;
        var cellBits = BitOperations.Log2((uint)chosen.Count) + CellBitsForASplitter;
        _splitters = splitters;
        _cellShift = Math.Max(squeezer.EntryBits - cellBits, BitOperations.PopCount(squeezer.ReferenceMask));
        _branchOfCell = new short[1 << (squeezer.EntryBits - _cellShift)];
        for (int cell = 0, start = 0, end = 0; cell < _branchOfCell.Length; start = end, cell++)
        {
            for (; end < chosen.Count && (int)(chosen[end].Entry >> _cellShift) == cell; end++) { }

            _branchOfCell[cell] = start == end ? splitters.BucketBefore(start) : (short)-1;
        }

        _wordMask = ulong.MaxValue << (64 - (8 * Math.Min(splitters.Order.Length, sizeof(ulong))));
        _nodes = new Node[chosen.Count];
        var words = new List<ulong>();
        var branches = new List<short>();
        for (int start = 0, end = 0; start < chosen.Count; start = end)
        {
            words.Add(WordOf((byte*)chosen[start].Key));
            for (; end < chosen.Count && WordOf((byte*)chosen[end].Key) == words[^1]; end++) { }

            branches.AddRange(splitters.BucketBefore(start), Plant(start, end));
        }

        branches.AddRange(splitters.BucketBefore(chosen.Count), splitters.BucketBefore(chosen.Count));
        _branchOfRank = branches.ToArray();
        _words = new WordTree(words);
    }

    /// <summary>Finds the buckets of at most <see cref="Rows.Block"/> rows. Threads may call this at once.</summary>
    /// <param name="keys">They are disturbed.</param>
    [SkipLocalsInit]
    public void Find(byte** keys, ulong* entries, int count, short* branches)
    {
        var open = stackalloc int[Rows.Block];
        var branchOfCell = _branchOfCell;
        var shift = _cellShift;
        var left = 0;
        for (var row = 0; row < count; row++)
        {
            var branch = branches[row] = branchOfCell[entries[row] >> shift];
            open[left] = row;
            left += branch >>> 31;
        }

        LookUpWords(keys, branches, open, left);
        var order = _splitters.Order;
        fixed (Node* nodes = _nodes)
        {
            while ((left = KeepOpen(branches, open, left)) > 0)
            {
                switch (order.Length)
                {
                    case <= 16:
                        Descend<KeyOrder.OneVector>(order, nodes + _nodes.Length, keys, branches, open, left);
                        break;
                    case <= 48:
                        Descend<KeyOrder.ThreeVectors>(order, nodes + _nodes.Length, keys, branches, open, left);
                        break;
                    default:
                        Descend<KeyOrder.AnyLength>(order, nodes + _nodes.Length, keys, branches, open, left);
                        break;
                }
            }
        }
    }

    /// <summary>Takes each open row one level down. The rows do not depend on each other, so the processor overlaps them.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Descend<TLimit>(KeyOrder order, Node* nodesEnd, byte** keys, short* branches, int* open, int count)
        where TLimit : struct, KeyOrder.ILimit
    {
        for (var end = open + count; open < end; open++)
        {
            nint row = *open;
            var node = nodesEnd + branches[row];
            nint difference = order.Compare<TLimit>(keys[row], (byte*)node->Key);
            branches[row] = (&node->Equal)[(difference >> 63) | (-difference >>> 63)];
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int KeepOpen(short* branches, int* open, int count)
    {
        nint kept = 0;
        for (nint i = 0; i < count; i++)
        {
            var row = open[i];
            var isOpen = (nint)branches[row] >>> 63;
            open[kept] = row;
            kept += isOpen;
        }

        return (int)kept;
    }

    [SkipLocalsInit]
    private void LookUpWords(byte** keys, short* branches, int* open, int count)
    {
        var words = stackalloc ulong[Rows.Block + WordTree.Width];
        var shared = _splitters.SharedBytes;
        var branchOfRank = _branchOfRank;
        for (var i = 0; i < count; i++)
        {
            words[i] = WordOf(keys[open[i]] += shared);
        }

        _words.Rank(words, count);
        for (var i = 0; i < count; i++)
        {
            branches[open[i]] = branchOfRank[words[i]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong WordOf(byte* key) => Bytes.BigEndian(key, sizeof(ulong)) & _wordMask;

    /// <summary>Makes a tree of some neighbouring splitters.</summary>
    /// <returns>The branch that leads to it.</returns>
    private short Plant(int start, int end)
    {
        if (start == end)
        {
            return _splitters.BucketBefore(start);
        }

        var middle = (start + end) / 2;
        _nodes[middle] = new Node
        {
            Key = _splitters.Chosen[middle].Key,
            Less = Plant(start, middle),
            Equal = _splitters.Chosen[middle].Bucket,
            Greater = Plant(middle + 1, end),
        };
        return (short)(middle - _nodes.Length);
    }

    /// <summary>The branches lie side by side, so that the sign of a comparison picks one.</summary>
    private struct Node
    {
        public nint Key;
        public short Less;
        public short Equal;
        public short Greater;
    }
}
