using System.Runtime.CompilerServices;
using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;
using Sortix.Engine.Sorting;
using Sortix.Messages;

namespace Sortix.Engine.Merging;

/// <summary>Checks, batch after batch, that no key is below the one before it.</summary>
internal sealed unsafe class OrderCheck
{
    private readonly KeyColumn _column;
    private readonly int _keyLength;
    private readonly Scratch _lastKey;

    public OrderCheck(KeyEncoder encoder, RecordLayout layout, bool usesKernels)
    {
        _column = new KeyColumn(encoder, layout, encoder.OffsetInRecord, usesKernels);
        _keyLength = encoder.Length;
        _lastKey = new Scratch(new byte[_keyLength]);
    }

    /// <summary>Drops the first record that is out of order, and those after it.</summary>
    /// <returns>True if there is none.</returns>
    /// <exception cref="JobFailedException">A key cannot be encoded. The batch is cut short of it.</exception>
    [SkipLocalsInit]
    public bool KeepOrdered(RecordBatch batch)
    {
        var starts = stackalloc byte*[Rows.Block + 1];
        var keys = stackalloc byte*[Rows.Block];
        var first = (nint)Overrun.AddressOf(batch.Bytes);
        var all = batch.Count;
        var kept = 0;
        starts[0] = (byte*)first;
        try
        {
            for (var isInOrder = true; isInOrder && kept < all; )
            {
                var count = Math.Min(_column.BlockSize, all - kept);
                RowFiller.FindEnds(batch.Layout, starts, count);
                _column.Find(starts, count, keys);
                var ordered = CountOrdered(keys, count);
                starts[0] = starts[ordered];
                kept += ordered;
                isInOrder = ordered == count;
            }
        }
        finally
        {
            batch.Shrink(batch.Bytes.Length - (int)((nint)starts[0] - first), all - kept);
        }

        return kept == all;
    }

    private int CountOrdered(byte** keys, int count)
    {
        var order = new KeyOrder(_keyLength);
        var ordered = 0;
        var last = _lastKey.Start;
        while (ordered < count && order.Compare(last, keys[ordered]) <= 0)
        {
            last = keys[ordered++];
        }

        Bytes.Copy(_lastKey.Start, last, _keyLength);
        return ordered;
    }
}
