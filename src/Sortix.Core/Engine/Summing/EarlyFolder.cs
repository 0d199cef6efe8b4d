using System.Numerics;
using System.Runtime.CompilerServices;
using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;
using Sortix.Plan;

namespace Sortix.Engine.Summing;

/// <summary>One thread's part of <see cref="EarlySum"/>: it reads a batch, and adds it to one table at a time.</summary>
/// <param name="tables">A power of two.</param>
/// <param name="seed">Varies the hash from run to run, so that no input is always slow.</param>
internal sealed unsafe class EarlyFolder(SumPlan plan, RecordLayout layout, int tables, ulong seed)
{
    /// <summary>So many keys are looked for at once.</summary>
    private const int Block = 128;

    private readonly Rows _rows = new();
    private readonly RowKeys _keys = new(plan.Keys, layout);
    private readonly TotalColumn[] _columns = TotalColumn.Of(plan);
    private readonly Column<long> _values = new();

    private readonly Column<ulong> _hashes = new();

    // The rows and their hashes, table by table, and where each table's end.
    private readonly Column<int> _dealtRows = new();
    private readonly Column<uint> _dealtHashes = new();
    private readonly int[] _dealtEnds = new int[tables];

    /// <summary>What must go to the sorter now. The records of each key are in order, which is all that a stable sort can show.</summary>
    public RecordBatch Passed { get; } = new(layout);

    /// <summary>How many of the batch's records have been folded away.</summary>
    public int Folded { get; private set; }

    /// <summary>How many have started an entry.</summary>
    public int Added { get; private set; }

    public void Read(RecordBatch batch)
    {
        Passed.Clear();
        Folded = Added = 0;
        _rows.Reset(batch);
        _keys.Fill(_rows);
        var values = _values.Take(_columns.Length * _rows.Count);
        for (var field = 0; field < _columns.Length; field++)
        {
            _columns[field].Read(_rows, values.Slice(field * _rows.Count, _rows.Count));
        }

        Deal();
    }

    [SkipLocalsInit]
    public void FoldInto(TotalsTable table, int number)
    {
        Span<uint> places = stackalloc uint[Block];
        var dealt = (number == 0 ? 0 : _dealtEnds[number - 1]).._dealtEnds[number];
        var rows = _dealtRows.Take(_rows.Count)[dealt];
        var hashes = _dealtHashes.Take(_rows.Count)[dealt];
        fixed (long* values = _values.Take(_columns.Length * _rows.Count))
        {
            for (var start = 0; start < rows.Length; start += Block)
            {
                var block = hashes.Slice(start, Math.Min(Block, rows.Length - start));
                table.Approach(block, places);
                FoldBlock(table, rows.Slice(start, block.Length), block, places, values);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Hash(byte* key, int length, ulong hash)
    {
        for (; length > sizeof(ulong); key += sizeof(ulong), length -= sizeof(ulong))
        {
            hash = (hash ^ Bytes.Load(key)) * Bytes.Mixer;
            hash ^= hash >> 32;
        }

        hash = (hash ^ Bytes.BigEndian(key, length)) * Bytes.Mixer;
        return (hash ^ (hash >> 32)) * Bytes.Mixer;
    }

    /// <summary>The hash's highest bits choose the table, and the next are for the table's own use.</summary>
    private void Deal()
    {
        var keys = _keys;
        var length = _keys.Length;
        var count = _rows.Count;
        var bits = BitOperations.Log2((uint)tables);
        var hashes = _hashes.Take(count);
        var ends = _dealtEnds.AsSpan();
        ends.Clear();
        for (var row = 0; row < hashes.Length; row++)
        {
            hashes[row] = Hash(keys[row], length, seed) >> (32 - bits);
            ends[(int)(hashes[row] >> 32)]++;
        }

        for (int table = 0, start = 0; table < ends.Length; table++)
        {
            (ends[table], start) = (start, start + ends[table]);
        }

        var dealtRows = _dealtRows.Take(count);
        var dealtHashes = _dealtHashes.Take(count);
        for (var row = 0; row < hashes.Length; row++)
        {
            var at = ends[(int)(hashes[row] >> 32)]++;
            dealtRows[at] = row;
            dealtHashes[at] = (uint)hashes[row];
        }
    }

    private void FoldBlock(TotalsTable table, ReadOnlySpan<int> rows, ReadOnlySpan<uint> hashes, Span<uint> places, long* values)
    {
        var keys = _keys;
        var folded = 0;
        for (var i = 0; i < rows.Length; i++)
        {
            var (row, place) = (rows[i], places[i]);
            var entry = table.Find(keys[row], hashes[i], ref place);
            if (entry == null)
            {
                Start(table.TryAdd(keys[row], hashes[i], place, _rows[row]), row, values + row);
            }
            else if (entry->Record != null && TryAdd(KeyTotals.TotalsOf(entry), values + row))
            {
                entry->Folded++;
                folded++;
            }
            else
            {
                Close(entry);
                Passed.Add(_rows[row]);
            }
        }

        Folded += folded;
    }

    /// <summary>Adds all of a row's values, or none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAdd(long* totals, long* values)
    {
        var columns = _columns;
        var stride = _rows.Count;
        for (var field = 0; field < columns.Length; field++)
        {
            if (!columns[field].Holds(totals[field] += values[field * stride]))
            {
                for (; field >= 0; field--)
                {
                    totals[field] -= values[field * stride];
                }

                return false;
            }
        }

        return true;
    }

    private void Start(KeyTotals* entry, int row, long* values)
    {
        if (entry == null)
        {
            Passed.Add(_rows[row]);
            return;
        }

        Added++;
        var holds = true;
        for (var field = 0; field < _columns.Length; field++)
        {
            holds &= _columns[field].Holds(KeyTotals.TotalsOf(entry)[field] = values[field * _rows.Count]);
        }

        if (!holds)
        {
            Close(entry);
        }
    }

    private void Close(KeyTotals* entry)
    {
        if (entry->Record == null)
        {
            return;
        }

        var record = new Span<byte>(entry->Record, layout.LengthOfFirst(new ReadOnlySpan<byte>(entry->Record, Rdw.Size)));
        for (var field = 0; entry->Folded > 0 && field < _columns.Length; field++)
        {
            _columns[field].Write(KeyTotals.TotalsOf(entry)[field], record);
        }

        Passed.Add(record);
        entry->Record = null;
    }
}
