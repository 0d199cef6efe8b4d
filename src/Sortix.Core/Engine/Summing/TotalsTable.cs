using System.Runtime.CompilerServices;
using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;
using Sortix.Engine.Sorting;

namespace Sortix.Engine.Summing;

/// <summary>What a <see cref="TotalsTable"/> knows of a key. The totals follow it in memory, and then the key.</summary>
internal unsafe struct KeyTotals
{
    /// <summary>The key's first record, or null once the key is closed: its records then go to the sorter as they come.</summary>
    public byte* Record;

    /// <summary>How many more records have been added to it.</summary>
    public long Folded;

    public static long* TotalsOf(KeyTotals* entry) => (long*)(entry + 1);
}

/// <summary>
/// Keys in the order of first sight, behind an open-addressed index. A slot is 32 bits of the hash above the entry's number plus 1, so
/// a search touches no entry but the right one. The records lie apart, as they are not touched again until the end.
/// </summary>
/// <param name="limit">The bytes that it may take.</param>
internal sealed unsafe class TotalsTable(int keyLength, int totals, long limit) : IDisposable
{
    /// <summary>Up to four slots, and two more while the index grows.</summary>
    private const int SlotBytesForEntry = 6 * sizeof(ulong);

    private readonly int _keyOffset = sizeof(KeyTotals) + (totals * sizeof(long));
    private readonly int _entryBytes = sizeof(KeyTotals) + (totals * sizeof(long)) + ((keyLength + 7) & -8);
    private readonly NativeBlock _entries = new(limit + ByteBuffer.Slack, least: ByteBuffer.Slack);
    private readonly NativeBlock _records = new(limit + ByteBuffer.Slack, least: ByteBuffer.Slack);
    private NativeBlock? _index;
    private ulong* _slots;
    private uint _mask;
    private bool _isFull;

    public int Count { get; private set; }

    public long RecordBytes { get; private set; }

    /// <summary>The memory that it has taken, or will for the keys that it has.</summary>
    public long UsedBytes => RecordBytes + ((long)Count * (_entryBytes + SlotBytesForEntry));

    public KeyTotals* this[int number] => (KeyTotals*)(_entries.Start + ((long)number * _entryBytes));

    public byte* KeyOf(KeyTotals* entry) => (byte*)entry + _keyOffset;

    /// <summary>
    /// Gets ready for some keys. A large table is far from the processor, so all their slots are asked for, and then all their entries.
    /// </summary>
    /// <param name="places">Gets the slot at which to look for each.</param>
    public void Approach(ReadOnlySpan<uint> hashes, Span<uint> places)
    {
        while (2L * (Count + hashes.Length) > _mask)
        {
            Grow();
        }

        var slots = _slots;
        var mask = _mask;
        foreach (var hash in hashes)
        {
            Prefetch.Line(slots + (hash & mask));
        }

        for (var i = 0; i < hashes.Length; i++)
        {
            var at = hashes[i] & mask;
            while (slots[at] >> 32 != hashes[i] && slots[at] != 0)
            {
                at = (at + 1) & mask;
            }

            places[i] = at;
            var entry = (byte*)this[(int)slots[at] - 1];
            Prefetch.Line(entry);
            Prefetch.Line(entry + _entryBytes - 1);
        }
    }

    /// <param name="place">From <see cref="Approach"/>. It moves to the key's slot, or to the free one for it.</param>
    /// <returns>Null if the key is new.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public KeyTotals* Find(byte* key, uint hash, ref uint place)
    {
        for (ulong slot; (slot = _slots[place]) != 0; place = (place + 1) & _mask)
        {
            var entry = this[(int)slot - 1];
            if (slot >> 32 == hash && Bytes.AreEqual(KeyOf(entry), key, keyLength))
            {
                return entry;
            }
        }

        return null;
    }

    /// <summary>Adds a key, for the caller to give its totals.</summary>
    /// <returns>Null if the table is full. It then stays so, since a record of this key has gone past it.</returns>
    public KeyTotals* TryAdd(byte* key, uint hash, uint place, ReadOnlySpan<byte> record)
    {
        var needed = UsedBytes + record.Length + _entryBytes + SlotBytesForEntry;
        _isFull |= needed + ByteBuffer.Slack > Math.Min(_entries.Capacity, _records.Capacity);
        if (_isFull)
        {
            return null;
        }

        var entry = this[Count++];
        entry->Record = _records.Start + RecordBytes;
        entry->Folded = 0;
        Overrun.Copy(KeyOf(entry), key, keyLength);
        Overrun.Copy(entry->Record, Overrun.AddressOf(record), record.Length);
        RecordBytes += record.Length;
        _slots[place] = ((ulong)hash << 32) | (uint)Count;
        return entry;
    }

    /// <summary>Gives back all but the entries.</summary>
    public void DropRecords()
    {
        _records.Dispose();
        _index?.Dispose();
    }

    public void Dispose()
    {
        DropRecords();
        _entries.Dispose();
    }

    private void Grow()
    {
        var count = Math.Max(1024, 2 * ((int)_mask + 1));
        var index = new NativeBlock(count * (long)sizeof(ulong), least: count * (long)sizeof(ulong));
        var slots = new Span<ulong>(index.Start, count);
        slots.Clear();
        foreach (var slot in new ReadOnlySpan<ulong>(_slots, _index is null ? 0 : (int)_mask + 1))
        {
            if (slot != 0)
            {
                var at = (int)(slot >> 32) & (count - 1);
                while (slots[at] != 0)
                {
                    at = (at + 1) & (count - 1);
                }

                slots[at] = slot;
            }
        }

        _index?.Dispose();
        _index = index;
        _slots = (ulong*)index.Start;
        _mask = (uint)count - 1;
    }
}
