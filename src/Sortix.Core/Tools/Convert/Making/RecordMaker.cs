using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;
using Sortix.Messages;
using Sortix.Tools.Convert.Schemas;
using Sortix.Tools.Show.Printers;

namespace Sortix.Tools.Convert.Making;

/// <summary>
/// Makes a block of records from their values, a column at a time. The records are made full, with room for every entry of their tables,
/// and closed up once their counts are known. Every thread has its own.
/// </summary>
internal sealed unsafe class RecordMaker
{
    /// <summary>Each column passes over the block, so its records and cells should stay in the nearest cache.</summary>
    private const int BytesInABlock = 24 * 1024;

    /// <summary>With fewer, the calls for each column would cost more than its values.</summary>
    private const int LeastRows = 16;

    private readonly Schema _schema;
    private readonly bool _usesKernels;
    private readonly bool _isUniform;
    private readonly int _fullLength;
    private readonly FieldMaker[] _makers;
    private readonly Loss?[] _zeros;
    private readonly Presence _presence;
    private readonly Rows _rows = new();
    private readonly ByteBuffer _full = new();
    private readonly int[] _selected;
    private readonly int[] _left;
    private readonly PartUses _uses;

    /// <param name="zeros">For each column, the notice that it is 0 for want of a value. All threads must have the same.</param>
    public RecordMaker(Schema schema, ImmutableArray<Column> lacking, ValueStyle style, Loss?[] zeros, bool usesKernels)
    {
        _schema = schema;
        _zeros = zeros;
        _usesKernels = usesKernels;
        _isUniform = schema.IsUniform;
        _fullLength = schema.FullLength;
        var rowBytes = _fullLength + (sizeof(Cell) * schema.Columns.Length);
        MostRows = Math.Clamp(BytesInABlock / rowBytes, Math.Clamp(RecordBatch.TargetBytes / rowBytes, 1, LeastRows), Rows.Block);
        Cells = new Cell[schema.Columns.Length * MostRows];
        _makers = [.. schema.Columns.Select(column => FieldMaker.For(column, schema.Rules, style, MostRows))];
        _presence = new Presence(schema, MostRows);
        _selected = new int[MostRows];
        _left = new int[MostRows];
        _uses = new PartUses(schema, lacking, MostRows);
    }

    public int MostRows { get; }

    /// <summary>For the caller to fill. Each column's start <see cref="MostRows"/> after the last's, and an empty one is null.</summary>
    public Cell[] Cells { get; }

    /// <summary>Room for values that are not in the input as they stand, good for one block.</summary>
    public Arena Arena { get; } = new();

    public void Clear()
    {
        Array.Clear(Cells);
        Arena.Clear();
    }

    /// <summary>Adds the records of the first rows to a batch, up to one that is bad.</summary>
    /// <returns>What is wrong with that one, if any is.</returns>
    public Exception? Make(int count, RecordBatch batch, LossCounter losses)
    {
        var isDirect = _isUniform && batch.Layout == RecordLayout.Fixed(_fullLength);
        _full.Clear();
        var records = isDirect ? batch.Extend(count * _fullLength, count) : _full.Extend(count * _fullLength);
        records.Fill(_schema.Rules.Charset.Blank);
        _rows.Reset(count);
        for (var row = 0; row < count; row++)
        {
            _rows.Starts[row] = (nint)Overrun.AddressOf(records) + (row * _fullLength);
        }

        if (!_isUniform)
        {
            _uses.Find(Cells, count, Arena);
        }

        for (var column = 0; column < _makers.Length; column++)
        {
            WriteColumn(column, count);
        }

        for (var row = 0; row < Math.Min(count, _rows.FaultRow) && !_isUniform; row++)
        {
            FindParts(row);
        }

        var good = Math.Min(count, _rows.FaultRow);
        WriteNulls(good, losses);
        if (isDirect)
        {
            batch.Shrink((count - good) * _fullLength, count - good);
        }

        for (var row = 0; row < Math.Min(good, _rows.FaultRow) && !isDirect; row++)
        {
            CloseUp(row, batch);
        }

        return _rows.Fault;
    }

    private Span<byte> Full(int row) => new((byte*)_rows.Starts[row], _fullLength);

    private void WriteColumn(int column, int count)
    {
        var cells = Cells.AsSpan(column * MostRows, count);
        var selected = _selected;
        var given = 0;
        for (var row = 0; row < cells.Length; row++)
        {
            selected[given] = row;
            given += Bytes.Bit(cells[row].Length > 0);
        }

        var hard = selected.AsSpan(0, given);
        foreach (var row in _usesKernels && given > 0 ? _left.AsSpan(0, _makers[column].WriteEasy(cells, hard, _rows.Starts, _left)) : hard)
        {
            try
            {
                cells[row] = _makers[column].Write(cells[row], Full(row)) ? cells[row] : default;
            }
            catch (BadRecordException bad)
            {
                _rows.NoteFault(row, bad);
                return;
            }
        }
    }

    private void WriteNulls(int count, LossCounter losses)
    {
        var before = losses.Record;
        for (var column = 0; column < _makers.Length; column++)
        {
            var maker = _makers[column];
            var cells = column * MostRows;
            for (var row = 0; row < count && maker.Null is not null; row++)
            {
                if (Cells[cells + row].Length == 0 && _presence.Has(_schema.Columns[column].Part, row))
                {
                    maker.Null.CopyTo(_schema.Columns[column].Field.Range.In(Full(row)));
                    if (maker.IsNullZero)
                    {
                        losses.Record = before + row + 1;
                        losses.Note(_zeros[column]!);
                    }
                }
            }
        }

        losses.Record = before + count;
    }

    /// <summary>The record's own bytes say which parts it has, as they will to its reader. A value outside those would be lost.</summary>
    private void FindParts(int row)
    {
        try
        {
            _presence.Find(Full(row), row, isFull: true);
            _uses.RequirePresent(_presence, row);
        }
        catch (BadRecordException bad)
        {
            _rows.NoteFault(row, bad);
        }
    }

    private void CloseUp(int row, RecordBatch batch)
    {
        var layout = batch.Layout;
        var full = Full(row);
        if (!_isUniform)
        {
            _presence.Find(full, row, isFull: true);
        }

        if (_presence.Length > layout.Length)
        {
            var text = $"the record takes {_presence.Length} bytes, and the LRECL is {layout.Length}.";
            _rows.NoteFault(row, new BadRecordException(MessageId.ValueDoesNotFit, text));
            return;
        }

        var record = batch.Extend(layout.IsVariable ? _presence.Length : layout.Length);
        record[_presence.Length..].Fill(_schema.Rules.Charset.Blank);
        if (_presence.Shape is { } shape)
        {
            shape.Gather(full, record);
        }
        else
        {
            full[.._presence.Length].CopyTo(record);
        }

        if (layout.IsVariable)
        {
            Rdw.Write(record);
        }
    }
}
