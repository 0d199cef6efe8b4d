namespace Sortix.Engine.Sorting;

/// <summary>
/// The stable sort of keys that are in the cache. It squeezes the first bytes that differ into entries, sorts those as numbers, and does
/// the same again for each group that ties. One thread uses it.
/// </summary>
internal sealed unsafe class KeySorter(int keyLength)
{
    private const int CompareLimit = 8;
    private const int BytesAtATime = 32;

    private readonly KeyOrder _order = new(keyLength);
    private readonly KeyRanges _ranges = new();
    private readonly KeySqueezer _squeezer = new();
    private readonly PinnedColumn _entries = new();
    private readonly PinnedColumn _scratch = new();

    // The sort in hand. An entry's reference is an index into the keys.
    private byte** _keys;
    private ulong* _spare;
    private int _count;

    /// <summary>Puts values into the order of their keys, which it may disturb.</summary>
    /// <param name="decided">The leading bytes that all the keys share.</param>
    public void Sort(byte** keys, ulong* values, int count, int decided)
    {
        if (count <= CompareLimit)
        {
            SortByComparing(keys, values, count);
            return;
        }

        _keys = keys;
        _count = count;
        _spare = _scratch.Entries(count);
        var entries = _entries.Entries(count);
        for (var i = 0; i < count; i++)
        {
            entries[i] = (ulong)i;
        }

        SortGroup(keys, entries, count, decided);
        var mask = _squeezer.ReferenceMask;
        for (var i = 0; i < count; i++)
        {
            entries[i] = values[entries[i] & mask];
        }

        Buffer.MemoryCopy(entries, values, count * sizeof(ulong), count * sizeof(ulong));
        GC.KeepAlive(this);
    }

    /// <param name="keys">The key of each entry, which is only a reference so far.</param>
    private void SortGroup(byte** keys, ulong* entries, int count, int decided)
    {
        do
        {
            _ranges.Reset(decided, Math.Min(keyLength - decided, BytesAtATime));
            _ranges.Include(keys, count);
            _squeezer.Fit(_ranges, _count);
            decided = _squeezer.DecidedBytes;
        } while (_squeezer.IsBlind && decided < keyLength);

        if (_squeezer.IsBlind)
        {
            return;
        }

        _squeezer.Squeeze(keys, entries, count);
        RadixSort.Sort(entries, _spare, count);
        var mask = _squeezer.ReferenceMask;
        for (int start = 0, end; decided < keyLength && start < count; start = end)
        {
            for (end = start + 1; end < count && (entries[end] ^ entries[start]) <= mask; end++) { }

            if (end - start > 1)
            {
                SortTies(entries + start, end - start, decided, mask);
            }
        }
    }

    private void SortTies(ulong* entries, int count, int decided, ulong mask)
    {
        var keys = (byte**)_spare;
        var all = _keys;
        for (var i = 0; i < count; i++)
        {
            keys[i] = all[entries[i] &= mask];
        }

        if (count <= CompareLimit)
        {
            SortByComparing(keys, entries, count);
        }
        else
        {
            SortGroup(keys, entries, count, decided);
        }
    }

    private void SortByComparing(byte** keys, ulong* values, int count)
    {
        var order = _order;
        for (var i = 1; i < count; i++)
        {
            var (value, at) = (values[i], i);
            var key = keys[i];
            for (; at > 0 && order.Compare(keys[at - 1], key) > 0; at--)
            {
                keys[at] = keys[at - 1];
                values[at] = values[at - 1];
            }

            keys[at] = key;
            values[at] = value;
        }
    }
}
