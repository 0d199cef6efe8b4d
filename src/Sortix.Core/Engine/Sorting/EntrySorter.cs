using Sortix.Engine.Kernels;

namespace Sortix.Engine.Sorting;

/// <summary>
/// Sorts the entries of some rows. Where the key bits of entries tie, it fetches those rows, all in one sweep, and sorts their whole
/// keys. The rows are then still in the cache when they are gathered. One thread uses it.
/// </summary>
internal sealed unsafe class EntrySorter(RowStore rows, KeySqueezer squeezer)
{
    private readonly KeyColumn _column = rows.NewKeyColumn();
    private readonly KeySorter _ties = new(rows.KeyLength);
    private readonly PinnedColumn _scratch = new();
    private readonly Column<int> _places = new();

    public void Sort(ulong* entries, int count)
    {
        RadixSort.Sort(entries, _scratch.Entries(count), count);
        if (squeezer.DecidedBytes == rows.KeyLength || count < 2)
        {
            return;
        }

        var places = FindTies(entries, count);
        var mask = squeezer.ReferenceMask;
        var keys = FetchKeys(entries, places);
        for (int start = 0, end; start < places.Length; start = end)
        {
            var group = entries + places[start];
            for (end = start + 2; end < places.Length && (entries[places[end]] ^ *group) <= mask; end++) { }

            _ties.Sort(keys + start, group, end - start, squeezer.DecidedBytes);
        }
    }

    /// <summary>The places of the entries that tie with a neighbour.</summary>
    private ReadOnlySpan<int> FindTies(ulong* entries, int count)
    {
        var places = _places.Take(count);
        var mask = squeezer.ReferenceMask;
        var found = 0;
        var tiesWithLast = 0;
        for (var i = 0; i < count - 1; i++)
        {
            var tiesWithNext = Bytes.Bit((entries[i] ^ entries[i + 1]) <= mask);
            places[found] = i;
            found += tiesWithLast | tiesWithNext;
            tiesWithLast = tiesWithNext;
        }

        places[found] = count - 1;
        return places[..(found + tiesWithLast)];
    }

    private byte** FetchKeys(ulong* entries, ReadOnlySpan<int> places)
    {
        var mask = squeezer.ReferenceMask;
        var unit = (ulong)rows.Unit;
        var (offset, length) = rows.WorthFetching;
        var start = rows.Start;
        var keys = _scratch.Addresses(places.Length);
        for (var i = 0; i < places.Length; i++)
        {
            keys[i] = start + ((entries[places[i]] & mask) * unit);
            Prefetch.Lines(keys[i] + offset, length);
        }

        _column.Find(keys, places.Length, keys);
        return keys;
    }
}
