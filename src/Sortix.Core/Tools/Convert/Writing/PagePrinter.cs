using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;
using Sortix.Messages;
using Sortix.Tools.Convert.Schemas;
using Sortix.Tools.Show.Printers;

namespace Sortix.Tools.Convert.Writing;

/// <summary>
/// Turns a batch into a compressed page for each leaf, so that all threads encode and the <see cref="ParquetFile"/> only copies.
/// </summary>
internal sealed class PagePrinter : IPrinter
{
    private const int MostValuesAtOnce = 1 << 18;

    private readonly ImmutableArray<Column> _columns;
    private readonly ImmutableArray<ParquetLeaf> _leaves;
    private readonly ParquetPage[] _pages;
    private readonly ParquetValues[] _values;
    private readonly int _rowsInABlock;
    private readonly RowBlock _block;
    private readonly ByteBuffer _raw = new();
    private readonly ByteBuffer _packed = new();

    public PagePrinter(Export export, ImmutableArray<ParquetLeaf> leaves, LossCounter losses)
    {
        _columns = export.Schema.Columns;
        _leaves = leaves;
        _pages = [.. leaves.Select(leaf => new ParquetPage(leaf))];
        var readers = _columns.Select((_, column) => export.ReaderOf(column, losses)).ToList();
        _rowsInABlock = CellGrid.RowsInABlock(readers.Select(reader => reader.Decoder));
        _block = new RowBlock(export, _rowsInABlock, losses);
        _values = new ParquetValues[_columns.Length];
        foreach (var (type, column) in leaves.SelectMany(leaf => leaf.Columns, (leaf, column) => (leaf.Type, column)))
        {
            _values[column] = new ParquetValues(readers[column], type, _rowsInABlock, export.UsesKernels);
        }
    }

    public int RowsAtOnce => Math.Max(MostValuesAtOnce / _columns.Length, 1);

    public void Print(Rows rows, ReadOnlySpan<int> selected, long firstNumber, ByteBuffer text)
    {
        Array.ForEach(_pages, page => page.Clear());
        for (var start = 0; start < selected.Length; start += _rowsInABlock)
        {
            var block = selected.Slice(start, Math.Min(_rowsInABlock, selected.Length - start));
            _block.Load(rows, block);
            for (var leaf = 0; leaf < _pages.Length; leaf++)
            {
                AddBlock(_leaves[leaf], _pages[leaf], rows, block);
            }

            // A file without its footer is of no use, so the rows ahead of a bad one need no page.
            if (rows.FaultRow <= block[^1])
            {
                return;
            }
        }

        foreach (var page in _pages)
        {
            page.WriteTo(text, selected.Length, _raw, _packed);
        }
    }

    private void AddBlock(ParquetLeaf leaf, ParquetPage page, Rows batch, ReadOnlySpan<int> selected)
    {
        var block = _block.Rows;
        var row = 0;
        foreach (var column in leaf.Columns)
        {
            _values[column].Fill(block);
        }

        try
        {
            if (leaf.Depth > 0)
            {
                for (; row < block.Count; row++)
                {
                    AddLists(leaf, page, row, selected[row]);
                }

                return;
            }

            var values = _values[leaf.Columns[0]];
            var part = _columns[leaf.Columns[0]].Part;
            for (var definitions = page.AddEntries(block.Count); row < definitions.Length; row++)
            {
                if ((part != Part.Whole && !_block.Presence.Has(part, row)) || !values.Add(block, row, selected[row], page.Values))
                {
                    definitions[row] = 0;
                }
            }
        }
        catch (BadRecordException bad)
        {
            batch.NoteFault(selected[row], bad);
        }
    }

    /// <summary>
    /// An entry that is there gives a value or a null. A list that is empty gives one entry too, which its first stands for.
    /// </summary>
    private void AddLists(ParquetLeaf leaf, ParquetPage page, int row, int rowOfBatch)
    {
        var presence = _block.Presence;
        foreach (var index in leaf.Columns)
        {
            var column = _columns[index];
            var repetition = 0;
            var definition = 0;
            for (var depth = 0; depth < leaf.Depth; depth++)
            {
                repetition = column.Entries[depth].Index > 0 ? depth + 1 : repetition;
                definition += presence.Has(column.Entries[depth].Part, row) ? 1 : 0;
            }

            if (repetition <= definition)
            {
                var hasValue = presence.Has(column.Part, row) && _values[index].Add(_block.Rows, row, rowOfBatch, page.Values);
                page.AddEntry(repetition, hasValue ? definition + 1 : definition);
            }
        }
    }
}
