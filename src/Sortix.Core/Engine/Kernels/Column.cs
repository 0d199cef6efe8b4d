namespace Sortix.Engine.Kernels;

/// <summary>A value for each of some rows, in an array that is reused, so that it stops allocating at its working size.</summary>
internal sealed class Column<T>
    where T : unmanaged
{
    private T[] _values = [];

    /// <summary>Room for so many. What it holds is not defined, unless the count is no greater than the last.</summary>
    public Span<T> Take(int count)
    {
        if (count > _values.Length)
        {
            _values = new T[count + (count / 8)];
        }

        return _values.AsSpan(0, count);
    }

    public Span<T> Cleared(int count)
    {
        var values = Take(count);
        values.Clear();
        return values;
    }

    public Span<T> CopyOf(ReadOnlySpan<T> values)
    {
        var copy = Take(values.Length);
        values.CopyTo(copy);
        return copy;
    }
}
