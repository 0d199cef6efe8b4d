using System.Numerics;
using System.Runtime.CompilerServices;
using Sortix.Engine.Kernels;

namespace Sortix.Engine.Sorting;

/// <summary>Some different numbers, laid out level by level, so that a search is a fixed count of steps without a branch.</summary>
internal sealed unsafe class WordTree
{
    /// <summary>So many searches run side by side, as each step waits for the one before.</summary>
    public const int Width = 4;

    private readonly ulong[] _sorted;
    private readonly ulong[] _levels;
    private readonly int _depth;

    public WordTree(List<ulong> sorted)
    {
        _depth = BitOperations.Log2((uint)sorted.Count) + 1;
        _sorted = new ulong[1 << _depth];
        _sorted.AsSpan().Fill(ulong.MaxValue);
        sorted.CopyTo(_sorted);
        _levels = new ulong[_sorted.Length];
        for (var node = 1; node < _levels.Length; node++)
        {
            var levelsBelow = _depth - 1 - BitOperations.Log2((uint)node);
            _levels[node] = _sorted[(((2 * node) + 1) << levelsBelow) - _sorted.Length - 1];
        }
    }

    /// <summary>Replaces each word with twice the count of the numbers below it, and 1 more if it is the next of them.</summary>
    /// <param name="words">There is room for the count to be rounded up to the <see cref="Width"/>.</param>
    public void Rank(ulong* words, int count)
    {
        fixed (ulong* levels = _levels)
        {
            for (var end = words + count; words < end; words += Width)
            {
                var (word0, word1, word2, word3) = (words[0], words[1], words[2], words[3]);
                var (node0, node1, node2, node3) = (1u, 1u, 1u, 1u);
                for (var level = _depth; level > 0; level--)
                {
                    node0 += node0 + (uint)Bytes.Bit(word0 > levels[node0]);
                    node1 += node1 + (uint)Bytes.Bit(word1 > levels[node1]);
                    node2 += node2 + (uint)Bytes.Bit(word2 > levels[node2]);
                    node3 += node3 + (uint)Bytes.Bit(word3 > levels[node3]);
                }

                words[0] = RankAt(node0, word0);
                words[1] = RankAt(node1, word1);
                words[2] = RankAt(node2, word2);
                words[3] = RankAt(node3, word3);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint RankAt(uint leaf, ulong word)
    {
        var below = leaf - (uint)_sorted.Length;
        return (2 * below) + (uint)Bytes.Bit(_sorted[below] == word);
    }
}
