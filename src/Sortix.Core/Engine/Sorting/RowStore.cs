using Sortix.DataSets.Records;
using Sortix.Plan;

namespace Sortix.Engine.Sorting;

/// <summary>Some consecutive rows of a store.</summary>
/// <param name="Offset">Where the first starts in the memory.</param>
/// <param name="FirstRow">How many rows come before them.</param>
internal readonly record struct RowSegment(long Offset, long Bytes, int FirstRow, int Count);

/// <summary>
/// The records being sorted, as rows end to end in one block of memory. A row is the record, and only a key that is long or slow to encode is
/// kept in front of it. A row's reference is its number if all rows are one length, and otherwise its offset. Room is kept after the
/// rows for the sort's entries.
/// </summary>
internal sealed unsafe class RowStore : IDisposable
{
    private const int EntryBytesPerRow = sizeof(ulong) + Partitioner.ScratchBytesPerRow;
    private const int MostRows = int.MaxValue - (1 << 20);

    private readonly KeyEncoder _encoder;
    private readonly Resources _resources;
    private readonly MemoryAllowance _allowance;
    private readonly List<RowSegment> _segments = [];
    private readonly List<ulong> _sample = [];
    private readonly Lock _gate = new();
    private NativeBlock _memory;

    /// <summary>The memory has been touched at least this far.</summary>
    private long _touchedBytes;

    /// <summary>The machine has no room for more rows, though the budget has.</summary>
    private bool _isCrowded;

    public RowStore(KeyEncoder encoder, RecordLayout layout, Resources resources, MemoryAllowance allowance)
    {
        _encoder = encoder;
        _resources = resources;
        _allowance = allowance;
        Layout = layout;
        var keepsKeys = resources.UsesKernels ? KeyColumn.IsDear(encoder) : encoder.OffsetInRecord is null;
        RecordOffset = keepsKeys ? encoder.Length : 0;
        Unit = layout.IsVariable ? 1 : RecordOffset + layout.Length;
        var (keyStart, keyEnd) = keepsKeys ? (0, KeyLength) : (encoder.Keys.Keys.Min(key => key.Field.Offset), encoder.Keys.Extent);
        KeyBytes = (keyStart, Math.Min(keyEnd - keyStart, Prefetch.MostBytes));
        Ranges.Reset(0, KeyLength);
        _memory = NewMemory();
    }

    public RecordLayout Layout { get; }

    public int KeyLength => _encoder.Length;

    /// <summary>The part of a row that its key is made from, or the start of that.</summary>
    public (int Offset, int Length) KeyBytes { get; }

    public int RecordOffset { get; }

    /// <summary>A row starts this many bytes times its reference into the memory.</summary>
    public int Unit { get; }

    public byte* Start => _memory.Start;

    public int Count { get; private set; }

    public long UsedBytes { get; private set; }

    public int TypicalLength => (int)(UsedBytes / Math.Max(1, Count));

    /// <summary>The part of a row to prefetch for its key: all of a short row, which is soon gathered too.</summary>
    public (int Offset, int Length) WorthFetching => TypicalLength <= Prefetch.MostBytes ? (0, TypicalLength) : KeyBytes;

    public KeyRanges Ranges { get; } = new();

    public IReadOnlyList<RowSegment> Segments => _segments;

    /// <summary>The references of some rows that were chosen at random, in no order.</summary>
    public IReadOnlyList<ulong> Sample => _sample;

    /// <summary>Room for <see cref="Count"/> entries.</summary>
    public ulong* EntryRoom => (ulong*)(((long)Start + UsedBytes + Prefetch.CacheLine - 1) & -Prefetch.CacheLine);

    /// <summary>The bytes that the rows and their entries will have touched once they are sorted.</summary>
    private long SortedBytes => UsedBytes + ((long)Count * sizeof(ulong));

    /// <summary>For one thread to find the keys of rows with.</summary>
    public KeyColumn NewKeyColumn() =>
        RecordOffset > 0 ? new KeyColumn(_encoder, Layout, offset: 0, _resources.UsesKernels) : NewRecordKeyColumn();

    /// <summary>For one thread to find the keys of records with, before they are rows.</summary>
    public KeyColumn NewRecordKeyColumn() => new(_encoder, Layout, _encoder.OffsetInRecord, _resources.UsesKernels);

    /// <summary>Sets room aside for as many of the records as fit, perhaps none. One thread at a time may call this.</summary>
    /// <param name="bytes">The length of those that fit.</param>
    public RowSegment Reserve(ReadOnlySpan<byte> records, int count, out int bytes)
    {
        var taken = UsedBytes + ((long)Count * EntryBytesPerRow);
        var room = _memory.Capacity - Prefetch.CacheLine - taken;
        var overhead = RecordOffset + EntryBytesPerRow;
        bytes = records.Length;
        var needed = bytes + ((long)count * overhead);
        _isCrowded = Count > 0 && taken + needed > _allowance.Granted && !TryGrow(taken + needed);
        if (Count > MostRows || _isCrowded)
        {
            (count, bytes) = (0, 0);
        }
        else if (needed > room)
        {
            (count, bytes) = (0, 0);
            foreach (var record in new RecordBatch.Enumerator(records, Layout))
            {
                if ((room -= record.Length + overhead) < 0)
                {
                    break;
                }

                (count, bytes) = (count + 1, bytes + record.Length);
            }
        }

        var segment = new RowSegment(UsedBytes, bytes + ((long)count * RecordOffset), Count, count);
        _segments.Add(segment);
        UsedBytes += segment.Bytes;
        Count += count;
        return segment;
    }

    /// <summary>Takes note of what a thread has seen of the keys of a segment that it has filled. Threads may call this at once.</summary>
    public void Filled(RowSegment segment, KeyRanges ranges, List<ulong> sample)
    {
        lock (_gate)
        {
            Ranges.Include(ranges);
            _sample.AddRange(sample);
        }

        _memory.TouchAhead(segment.Offset, segment.Bytes);
    }

    public void Clear()
    {
        _touchedBytes = Math.Max(_touchedBytes, SortedBytes);
        if (_isCrowded)
        {
            GiveMemoryBack();
        }

        Count = 0;
        UsedBytes = 0;
        _segments.Clear();
        _sample.Clear();
        Ranges.Reset(0, KeyLength);
    }

    public void Dispose() => _memory.Dispose();

    private NativeBlock NewMemory() =>
        new(SortBudget.RowBytes(_resources), least: RecordOffset + Layout.Length + EntryBytesPerRow + Prefetch.CacheLine);

    private bool TryGrow(long wanted)
    {
        var held = Math.Max(_touchedBytes, UsedBytes);
        if (!_allowance.TryGrow(wanted, held))
        {
            return false;
        }

        // Entries are not written until the rows are sorted, and those of short rows outweigh them.
        if (SortedBytes - held > _allowance.MostUnseen)
        {
            _memory.Touch(held, SortedBytes, _resources.Threads);
            _touchedBytes = SortedBytes;
        }

        return true;
    }

    private void GiveMemoryBack()
    {
        _memory.Dispose();
        _memory = NewMemory();
        _touchedBytes = 0;
        _allowance.Reset();
    }
}
