using Sortix.Engine.Kernels;
using Sortix.Engine.Kernels.Numbers;
using Sortix.Plan;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Tabulating;

/// <summary>One thread's values of an ON field, for all the rows of a batch.</summary>
/// <param name="keepsMinusZero">False where only the value counts.</param>
internal sealed class ValueColumn(NumberField field, bool keepsMinusZero = false)
{
    private readonly NumberColumn? _reader = NumberColumn.For(
        new Source(field.Range),
        keepsMinusZero ? field.Form : field.Form.WithoutMinusZero()
    );
    private readonly Column<long> _values = new();
    private int _count;

    public Span<long> Values => _values.Take(_count);

    /// <returns>False if any is for the plain path to read.</returns>
    public bool TryRead(Rows rows)
    {
        _count = rows.Count;
        var values = Values;
        for (var start = 0; start < rows.Count; start += Rows.Block)
        {
            _reader?.Fill(rows, rows.All.Slice(start, Math.Min(Rows.Block, rows.Count - start)), values[start..]);
        }

        return _reader is not null && !values.Contains(NumberColumn.Hard);
    }
}
