using System.Runtime.CompilerServices;
using Sortix.DataSets.Records;
using Sortix.Engine.Sorting;
using Sortix.Plan;

namespace Sortix.Engine.Kernels;

/// <summary>The key of each row, as bytes whose plain order is the order of the records. A ready-made key stays where it lies.</summary>
internal sealed unsafe class RowKeys
{
    private const int MostPaddedBytes = 128;

    private readonly KeyColumn _column;
    private readonly KeyOrder _order;
    private nint[] _places = [];

    public RowKeys(SortKeys keys, RecordLayout layout, bool usesKernels = true)
    {
        var encoder = new KeyEncoder(keys);
        _column = new KeyColumn(encoder, layout, encoder.OffsetInRecord, usesKernels);
        _order = new KeyOrder(encoder.Length);
    }

    public int Length => _order.Length;

    public byte* this[int row] => (byte*)_places[row];

    /// <summary>Whether the keys of a batch of short records could be vastly longer than the batch, and so too much to hold at once.</summary>
    public static bool CanDwarfRecords(SortKeys keys) => keys.PadsShortRecords && new KeyEncoder(keys).Length > MostPaddedBytes;

    /// <inheritdoc cref="KeyOrder.Compare"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Compare(byte* left, byte* right) => _order.Compare(left, right);

    public ReadOnlySpan<byte> Of(int row) => new(this[row], Length);

    /// <param name="rows">They must not change while the keys are in use.</param>
    public void Fill(Rows rows) => Fill(rows.Starts.AsSpan(0, rows.Count));

    /// <summary>Where each run of equal keys starts, and then the number of rows. Only a few keys are held at a time.</summary>
    public Span<int> FindRuns(Rows rows, Column<int> room)
    {
        var length = Length;
        var step = _column.BlockSize;
        var count = Math.Min(rows.Count, 1);
        var starts = room.Take(rows.Count + 1);
        starts[0] = 0;
        for (var first = 0; first < rows.Count - 1; first += step)
        {
            // Each block starts with the last row of the one before.
            var block = rows.Starts.AsSpan(first, Math.Min(step + 1, rows.Count - first));
            Fill(block);
            for (var row = 1; row < block.Length; row++)
            {
                starts[count] = first + row;
                count += Bytes.Bit(!Bytes.AreEqual(this[row], this[row - 1], length));
            }
        }

        starts[count] = rows.Count;
        return starts[..(count + 1)];
    }

    private void Fill(ReadOnlySpan<nint> records)
    {
        if (_places.Length < records.Length)
        {
            _places = new nint[records.Length + (records.Length / 8)];
        }

        fixed (
            nint* from = records,
                to = _places
        )
        {
            _column.Find((byte**)from, records.Length, (byte**)to);
        }
    }
}
