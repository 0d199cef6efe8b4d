using System.Runtime.InteropServices;

namespace Sortix.DataSets.Clusters.Keyed;

/// <summary>
/// Distinct keys in order, each with the id of a record. They lie in pages, so that a change moves only a page's entries, and a search is
/// one among the pages and one within a page. No page is empty.
/// </summary>
internal sealed class KeyIndex(int keyLength)
{
    private const int PageEntries = 256;

    private readonly int _entrySize = keyLength + sizeof(int);
    private readonly List<Page> _pages = [];

    public int KeyLength => keyLength;

    /// <summary>The place behind the last entry.</summary>
    public Place End => new(_pages.Count, 0);

    public bool Has(Place place) => (uint)place.Page < (uint)_pages.Count;

    public ReadOnlySpan<byte> KeyAt(Place place) => EntryAt(place)[..keyLength];

    public int IdAt(Place place) => MemoryMarshal.Read<int>(EntryAt(place)[keyLength..]);

    public Place After(Place place) =>
        place.Entry + 1 < _pages[place.Page].Count ? new(place.Page, place.Entry + 1) : new(place.Page + 1, 0);

    public Place Before(Place place) =>
        place switch
        {
            { Entry: > 0 } => new(place.Page, place.Entry - 1),
            { Page: > 0 } => new(place.Page - 1, _pages[place.Page - 1].Count - 1),
            _ => new(-1, 0),
        };

    /// <summary>The first entry whose key starts with no less than <paramref name="start"/>, or else with more.</summary>
    public Place Seek(ReadOnlySpan<byte> start, bool above = false)
    {
        var least = above ? 1 : 0;
        var (page, end) = (0, _pages.Count);
        while (page < end)
        {
            var middle = (page + end) >>> 1;
            var isReached = KeyAt(new(middle, _pages[middle].Count - 1))[..start.Length].SequenceCompareTo(start) >= least;
            (page, end) = isReached ? (page, middle) : (middle + 1, end);
        }

        var entry = 0;
        var last = page < _pages.Count ? _pages[page].Count - 1 : 0;
        while (entry < last)
        {
            var middle = (entry + last) >>> 1;
            var isReached = KeyAt(new(page, middle))[..start.Length].SequenceCompareTo(start) >= least;
            (entry, last) = isReached ? (entry, middle) : (middle + 1, last);
        }

        return new(page, entry);
    }

    public bool StartsWith(Place place, ReadOnlySpan<byte> start) => Has(place) && KeyAt(place).StartsWith(start);

    /// <returns>The id of the first record whose key starts so; -1 if there is none.</returns>
    public int Find(ReadOnlySpan<byte> start) => Seek(start) is var place && StartsWith(place, start) ? IdAt(place) : -1;

    public bool IsAboveAll(ReadOnlySpan<byte> key) => _pages.Count == 0 || key.SequenceCompareTo(KeyAt(Before(End))) > 0;

    public void Add(ReadOnlySpan<byte> key, int id)
    {
        var place = IsAboveAll(key) ? RoomAtEnd() : RoomAt(Seek(key));
        var page = _pages[place.Page];
        var rest = page.Bytes.AsSpan(place.Entry * _entrySize);
        rest[..((page.Count++ - place.Entry) * _entrySize)].CopyTo(rest[_entrySize..]);
        key.CopyTo(rest);
        MemoryMarshal.Write(rest[keyLength..], id);
    }

    /// <param name="key">One that is there.</param>
    public void Remove(ReadOnlySpan<byte> key)
    {
        var place = Seek(key);
        var page = _pages[place.Page];
        var rest = page.Bytes.AsSpan((place.Entry * _entrySize)..(page.Count-- * _entrySize));
        rest[_entrySize..].CopyTo(rest);
        if (page.Count == 0)
        {
            _pages.RemoveAt(place.Page);
        }
    }

    public void Clear() => _pages.Clear();

    private Span<byte> EntryAt(Place place) => _pages[place.Page].Bytes.AsSpan(place.Entry * _entrySize, _entrySize);

    /// <summary>Keys that come in order fill each page.</summary>
    private Place RoomAtEnd()
    {
        if (_pages is [] or [.., { Count: PageEntries }])
        {
            _pages.Add(new Page(_entrySize));
        }

        return new(_pages.Count - 1, _pages[^1].Count);
    }

    private Place RoomAt(Place place)
    {
        const int Half = PageEntries / 2;
        var page = _pages[place.Page];
        if (page.Count < PageEntries)
        {
            return place;
        }

        var upper = new Page(_entrySize) { Count = Half };
        page.Bytes.AsSpan(Half * _entrySize).CopyTo(upper.Bytes);
        page.Count = Half;
        _pages.Insert(place.Page + 1, upper);
        return place.Entry < Half ? place : new(place.Page + 1, place.Entry - Half);
    }

    /// <summary>Good until the index changes.</summary>
    public readonly struct Place(int page, int entry)
    {
        public int Page { get; } = page;

        public int Entry { get; } = entry;
    }

    private sealed class Page(int entrySize)
    {
        public byte[] Bytes { get; } = new byte[PageEntries * entrySize];

        public int Count { get; set; }
    }
}
