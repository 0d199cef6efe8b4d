using Sortix.Engine.Kernels;
using Sortix.Messages;
using Sortix.Tools.Convert.Schemas;

namespace Sortix.Tools.Convert.Writing;

/// <summary>Some rows of a batch as full records, in which each column has one place, and the parts that each of them has.</summary>
internal sealed unsafe class RowBlock(Export export, int mostRows, LossCounter losses)
{
    private readonly bool _isUniform = export.Schema.IsUniform;
    private readonly Arena _fullRecords = new();

    public Rows Rows { get; } = new();

    public Presence Presence { get; } = new(export.Schema, mostRows);

    /// <summary>Takes the selected rows up to the first that is bad, which it notes as the batch's fault.</summary>
    public void Load(Rows batch, ReadOnlySpan<int> selected)
    {
        Rows.Reset(selected.Length);
        _fullRecords.Clear();
        var starts = Rows.Starts;
        var lengths = Rows.Lengths;
        var row = 0;
        try
        {
            for (; row < selected.Length; row++)
            {
                starts[row] = batch.Starts[selected[row]];
                lengths[row] = batch.Lengths[selected[row]];
                if (!_isUniform || lengths[row] > Presence.Length)
                {
                    Examine(row, selected[row]);
                }
            }
        }
        catch (BadRecordException bad)
        {
            batch.NoteFault(selected[row], bad);
            Rows.Keep(Rows.All[..row]);
        }
    }

    private void Examine(int row, int rowOfBatch)
    {
        var record = Rows[row];
        Presence.Find(record, row, isFull: false);
        var rest = record[Math.Min(Presence.Length, record.Length)..];
        if (export.PastLayout is { } loss && rest.ContainsAnyExcept(export.Schema.Rules.Charset.Blank, (byte)0))
        {
            losses.Record = rowOfBatch + 1;
            losses.Note(loss);
        }

        if (Presence.Shape is { } shape)
        {
            var full = _fullRecords.Take(shape.FullLength);
            Rows.Starts[row] = (nint)full;
            Rows.Lengths[row] = shape.Scatter(record, new Span<byte>(full, shape.FullLength));
        }
    }
}
