using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;
using Sortix.Plan;

namespace Sortix.Engine.Joining;

/// <summary>The records of a batch, each with its key.</summary>
internal unsafe class KeyedRows(SortKeys keys, RecordLayout layout, bool usesKernels)
{
    public Rows Rows { get; } = new();

    public RowKeys Keys { get; } = new(keys, layout, usesKernels);

    public void Fill(RecordBatch batch)
    {
        Rows.Reset(batch);
        Keys.Fill(Rows);
    }

    /// <summary>The first of some rows in key order whose key is not below the one given, or else <paramref name="end"/>.</summary>
    /// <param name="skipsEqual">Equal keys count as below.</param>
    public int Search(int start, int end, byte* key, bool skipsEqual = false)
    {
        while (start < end)
        {
            var middle = (start + end) >>> 1;
            var isBelow = Keys.Compare(Keys[middle], key) < (skipsEqual ? 1 : 0);
            (start, end) = isBelow ? (middle + 1, end) : (start, middle);
        }

        return start;
    }

    /// <summary>How many rows from the first are in key order.</summary>
    protected int CountOrdered()
    {
        var column = Keys;
        var count = Rows.Count;
        var row = 1;
        while (row < count && column.Compare(column[row - 1], column[row]) <= 0)
        {
            row++;
        }

        return Math.Min(row, count);
    }
}
