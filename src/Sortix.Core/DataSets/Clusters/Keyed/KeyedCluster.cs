using System.Buffers.Binary;
using Sortix.DataSets.Writing;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.DataSets.Clusters.Keyed;

/// <summary>
/// A KSDS or an RRDS that a program reads and changes by key. Only the keys are in memory. The key of an RRDS's record is its number,
/// in four big-endian bytes.
/// </summary>
/// <param name="primeKey">Null for an RRDS.</param>
/// <param name="old">Null if it has no records.</param>
internal sealed class KeyedCluster(ByteRange? primeKey, PlainFile? old, string workFolder) : IDisposable
{
    private readonly RecordHeap _records = new(old?.Path, workFolder);
    private readonly List<AlternateKey> _alternates = [];

    public KeyIndex Prime { get; } = new(primeKey?.Length ?? sizeof(uint));

    public bool HasChanged { get; private set; }

    public bool IsEmpty => !Prime.Has(default);

    /// <inheritdoc cref="RecordHeap.this"/>
    public ReadOnlySpan<byte> this[int id] => _records[id];

    /// <summary>Reads the keys of the old records.</summary>
    /// <param name="name">For a message.</param>
    public void Load(string name, string? emptySlots)
    {
        using var records = old?.Read();
        var slots = new Slots(emptySlots);
        var offset = 0L;
        Span<byte> number = stackalloc byte[sizeof(uint)];
        for (; records is not null && records.TryPeek(out var data); records.Pass())
        {
            BinaryPrimitives.WriteUInt32BigEndian(number, (uint)slots.Take());
            var key = primeKey is { } range ? range.PartIn(data) : number;
            var id = _records.Adopt(offset + old!.Layout.DataOffset, data.Length);
            if (key.Length < Prime.KeyLength || !Prime.IsAboveAll(key))
            {
                throw new JobFailedException(
                    MessageId.BadIndex,
                    $"Record {id + 1} of {name}: its key is cut short, or is not above the last one.",
                    "The file of a key-sequenced cluster holds its records in the order of a unique key."
                );
            }

            Prime.Add(key, id);
            offset += old.Layout.DataOffset + data.Length;
        }
    }

    public AlternateKey? AlternateAt(ByteRange range) => _alternates.Find(alternate => alternate.Range == range);

    /// <summary>Starts to keep an alternate key.</summary>
    /// <param name="order">The records of an alternate index. What it lists comes first among the records of a key.</param>
    public void Keep(AlternateKey alternate, PlainFile? order)
    {
        _alternates.Add(alternate);
        var shape = new IndexShape(alternate.Range, primeKey, IntervalSize: 0, alternate.IsUnique);
        using var listed = order?.Read();
        for (; listed is not null && listed.TryPeek(out var entry) && shape.IsIndexRecord(entry); listed.Pass())
        {
            var key = shape.KeyIn(entry);
            for (var pointers = shape.PointersIn(entry); !pointers.IsEmpty; pointers = pointers[shape.PointerLength..])
            {
                var id = Prime.Find(pointers[..shape.PointerLength]);
                if (id >= 0 && !alternate.Lists(id) && shape.Key.PartIn(this[id]).SequenceEqual(key))
                {
                    alternate.Add(this[id], id);
                }
            }
        }

        for (var place = Prime.Seek([]); Prime.Has(place); place = Prime.After(place))
        {
            if (Prime.IdAt(place) is var id && !alternate.Lists(id))
            {
                alternate.Add(this[id], id);
            }
        }
    }

    /// <summary>Whether the data repeats a unique alternate key of a record other than that of <paramref name="id"/>.</summary>
    public bool Refuses(ReadOnlySpan<byte> data, int id)
    {
        foreach (var alternate in _alternates)
        {
            if (alternate.IsUnique && alternate.IsTaken(data, id))
            {
                return true;
            }
        }

        return false;
    }

    public void Add(ReadOnlySpan<byte> key, ReadOnlySpan<byte> data)
    {
        HasChanged = true;
        var id = _records.Add(data);
        Prime.Add(key, id);
        foreach (var alternate in _alternates)
        {
            alternate.Add(data, id);
        }
    }

    public void Replace(int id, ReadOnlySpan<byte> data)
    {
        HasChanged = true;
        foreach (var alternate in _alternates)
        {
            var before = this[id];
            if (!alternate.Range.PartIn(before).SequenceEqual(alternate.Range.PartIn(data)))
            {
                alternate.Remove(before, id);
                alternate.Add(data, id);
            }
        }

        _records.Replace(id, data);
    }

    public void Remove(ReadOnlySpan<byte> key, int id)
    {
        HasChanged = true;
        Prime.Remove(key);
        foreach (var alternate in _alternates)
        {
            alternate.Remove(this[id], id);
        }
    }

    public void Clear()
    {
        HasChanged = true;
        Prime.Clear();
        _alternates.ForEach(alternate => alternate.Index.Clear());
    }

    /// <summary>Writes the records in order, as fixed ones if all have the greatest size.</summary>
    public PlainFile Save(string path, int recordSize, out string? emptySlots)
    {
        var isVariable = false;
        for (var place = Prime.Seek([]); Prime.Has(place) && !isVariable; place = Prime.After(place))
        {
            isVariable = _records.LengthOf(Prime.IdAt(place)) != recordSize;
        }

        var file = PlainFile.Of(path, recordSize, isVariable);
        var slots = new SlotList();
        using var writer = new PlainWriter(file);
        for (var place = Prime.Seek([]); Prime.Has(place); place = Prime.After(place))
        {
            var data = this[Prime.IdAt(place)];
            data.CopyTo(writer.Add(data.Length));
            if (primeKey is null)
            {
                slots.Add(BinaryPrimitives.ReadUInt32BigEndian(Prime.KeyAt(place)));
            }
        }

        writer.Finish();
        emptySlots = slots.EmptySlots;
        return file;
    }

    public void Dispose() => _records.Dispose();
}
