using Sortix.Fields.Numbers;
using Sortix.Messages;

namespace Sortix.Fields.Layouts;

/// <summary>
/// Where the fields of a <see cref="VaryingLayout"/> lie in one record. A record is the full one less the unused entries of its tables, so
/// its shape is a list of gaps. Each thread has its own, and measures record after record with it, which allocates nothing.
/// </summary>
/// <param name="dataOffset">The bytes ahead of a record's data, as of an RDW. Every record, range and length here counts them.</param>
internal sealed class RecordShape(VaryingLayout layout, FieldRules rules, int dataOffset)
{
    /// <summary>Past the end of any full record.</summary>
    private const int Beyond = int.MaxValue;

    /// <summary>COBOL has 49 levels.</summary>
    private const int MostDepth = 50;

    private readonly Dictionary<TableCounter, ValidNumberReader> _readers = new(ReferenceEqualityComparer.Instance);

    /// <summary>For each depth, how far the entry in hand lies past the first.</summary>
    private readonly int[] _shifts = new int[MostDepth];
    private Gap[] _gaps = new Gap[4];
    private int _gapCount;
    private bool _isFull;
    private Fault? _fault;

    /// <summary>The length that the counts give the record.</summary>
    public int Length => Close(FullLength);

    /// <summary>False where a count is so bad that what lies behind its table has no place.</summary>
    public bool HasLength { get; private set; }

    public int FullLength => dataOffset + layout.FullLength;

    /// <summary>The length that a record must have for the first count that it lacks; 0 if it has them all.</summary>
    public int LengthWanted { get; private set; }

    /// <summary>The bytes of all gaps so far.</summary>
    private int Unused => _gapCount == 0 ? 0 : _gaps[_gapCount - 1].UnusedThrough;

    /// <summary>
    /// Reads the counts of a record. A table whose count lies past the record's end has no entries. One whose count is no number, or is too
    /// great, has none either, and no field behind it has a place.
    /// </summary>
    /// <returns>False if a count is bad or out of range, or counts an entry that is not there. <see cref="Error"/> says which.</returns>
    public bool Measure(ReadOnlySpan<byte> record) => Measure(record, isFull: false);

    /// <summary>As <see cref="Measure(ReadOnlySpan{byte})"/>, for a record with room for every entry, as one that is being made.</summary>
    public bool MeasureFull(ReadOnlySpan<byte> full) => Measure(full, isFull: true);

    /// <summary>Where a range of the full record lies in the measured one. That of an unused entry is empty.</summary>
    public ByteRange Locate(ByteRange full)
    {
        var start = Close(full.Offset);
        return new ByteRange(start, Close(full.End) - start);
    }

    /// <summary>How many entries a table of the layout has in the measured record.</summary>
    /// <param name="shift">In the full record, how far this occurrence of the table lies past its first.</param>
    public int EntriesOf(VaryingTable table, int shift = 0)
    {
        var end = dataOffset + shift + table.End;
        for (var i = FirstGapPast(end - 1); i < _gapCount && _gaps[i].End == end; i++)
        {
            if (ReferenceEquals(_gaps[i].Table, table))
            {
                return table.Most - ((end - _gaps[i].Offset) / table.FirstEntry.Length);
            }
        }

        return 0;
    }

    /// <summary>Copies the bytes that a measured full record uses, end to end, into a record of at least <see cref="Length"/>.</summary>
    public void Gather(ReadOnlySpan<byte> full, Span<byte> record)
    {
        var from = 0;
        foreach (var gap in _gaps.AsSpan(0, _gapCount))
        {
            full[from..gap.Offset].CopyTo(record[(from - gap.UnusedBefore)..]);
            from = gap.End;
        }

        full[from..FullLength].CopyTo(record[(from - Unused)..]);
    }

    /// <summary>The reverse: copies a measured record to its places in a full one, whose unused entries it leaves as they are.</summary>
    /// <returns>Where in the full record the bytes that there are end.</returns>
    public int Scatter(ReadOnlySpan<byte> record, Span<byte> full)
    {
        var to = 0;
        for (var next = 0; ; next++)
        {
            var wanted = (next < _gapCount ? _gaps[next].Offset : FullLength) - to;
            var length = Math.Min(wanted, record.Length);
            record[..length].CopyTo(full[to..]);
            if (length < wanted || next == _gapCount)
            {
                return to + length;
            }

            record = record[length..];
            to = _gaps[next].End;
        }
    }

    /// <summary>Whether every table has as many entries as in another record of the layout.</summary>
    public bool IsLike(RecordShape other) => _gaps.AsSpan(0, _gapCount).SequenceEqual(other._gaps.AsSpan(0, other._gapCount));

    /// <summary>What was wrong with the record for which <see cref="Measure(ReadOnlySpan{byte})"/> has just given false.</summary>
    public BadRecordException Error(ReadOnlySpan<byte> record)
    {
        var (table, place, count) = _fault!.Value;
        var name = table.Counter!.Field.Name;
        var text = count switch
        {
            null =>
                $"{name}, which counts the entries of {table.Name}, holds {DiagnosticFormatter.Hex(place.Of(record))}, which is no number.",
            { } number when number < table.Least || number > table.Most =>
                $"{name} is {number}, but {table.Name} has {table.Least} to {table.Most} entries.",
            _ => $"{name} is {count}, but the record ends before the last of those entries of {table.Name}.",
        };
        return new BadRecordException(MessageId.BadTableCount, text, "Check that the copybook describes this kind of record.");
    }

    private bool Measure(ReadOnlySpan<byte> record, bool isFull)
    {
        _gapCount = 0;
        _isFull = isFull;
        _fault = null;
        LengthWanted = 0;
        _shifts[0] = dataOffset;
        HasLength = Walk(layout.Tables, 0, record);
        return _fault is null;
    }

    /// <returns>False once nothing further has a place.</returns>
    private bool Walk(ImmutableArray<VaryingTable> tables, int depth, ReadOnlySpan<byte> record)
    {
        foreach (var table in tables)
        {
            var start = _shifts[depth] + table.FirstEntry.Offset;
            var size = table.FirstEntry.Length;
            if (CountEntries(table, start, record) is not { } count)
            {
                Add(new Gap(start, Beyond, Unused, null));
                return false;
            }

            for (var entry = 0; entry < count && !table.Inner.IsEmpty; entry++)
            {
                _shifts[depth + 1] = _shifts[depth] + (entry * size);
                if (!Walk(table.Inner, depth + 1, record))
                {
                    return false;
                }
            }

            Add(new Gap(start + (count * size), start + (table.Most * size), Unused, table));
        }

        return true;
    }

    private int? CountEntries(VaryingTable table, int start, ReadOnlySpan<byte> record)
    {
        if (table.Counter is not { Field: var field } counter)
        {
            return table.Most;
        }

        var offset = _shifts[counter.Depth] + field.Range.Offset;
        var place = field.Range with { Offset = _isFull ? offset : Close(offset) };
        if (place.End > record.Length)
        {
            if (LengthWanted == 0)
            {
                LengthWanted = place.End;
            }

            return 0;
        }

        if (!_readers.TryGetValue(counter, out var reader))
        {
            _readers[counter] = reader = ValidNumberReader.For(field, rules)!;
        }

        Int128? count = reader.TryRead(place.Of(record), out var number) ? number.Value : null;
        var isUsable = count >= 0 && count <= table.Most;
        if (!isUsable || count < table.Least || LacksLastEntry(table, start, (int)count!.Value, record.Length))
        {
            _fault ??= new Fault(table, place, count);
        }

        return isUsable ? (int)count!.Value : null;
    }

    /// <summary>An entry that holds tables has no one size, and their own counts are checked.</summary>
    private bool LacksLastEntry(VaryingTable table, int start, int count, int length) =>
        !_isFull && count > 0 && table.Inner.IsEmpty && start - Unused + ((count - 1) * table.FirstEntry.Length) >= length;

    private void Add(Gap gap)
    {
        if (_gapCount == _gaps.Length)
        {
            Array.Resize(ref _gaps, 2 * _gapCount);
        }

        _gaps[_gapCount++] = gap;
    }

    /// <summary>Where an offset of the full record comes to lie once the gaps are closed.</summary>
    private int Close(int offset)
    {
        var next = FirstGapPast(offset);
        return next == _gapCount ? offset - Unused : Math.Min(offset, _gaps[next].Offset) - _gaps[next].UnusedBefore;
    }

    private int FirstGapPast(int offset)
    {
        var (low, high) = (0, _gapCount);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = _gaps[middle].End > offset ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    /// <summary>The unused entries of one table, which may be none, in the full record.</summary>
    private readonly record struct Gap(int Offset, int End, int UnusedBefore, VaryingTable? Table)
    {
        public int UnusedThrough => UnusedBefore + (End - Offset);
    }

    /// <param name="Count">Null if the field holds no number.</param>
    private readonly record struct Fault(VaryingTable Table, ByteRange Place, Int128? Count);
}
