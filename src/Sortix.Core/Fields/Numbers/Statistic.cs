namespace Sortix.Fields.Numbers;

internal enum Measure
{
    Minimum,
    Maximum,
    Average,
    Total,
}

/// <summary>
/// The figures of one field as ICETOOL keeps them: a bad value spoils them all, and an overflow those made from the total.
/// </summary>
/// <param name="totalDigits">The digits that the running total may have.</param>
internal sealed class Statistic(int totalDigits)
{
    private readonly Int128 _limit = (Int128)Number.PowerOfTen(totalDigits);
    private Tally _tally;
    private bool _isSpoilt;

    public int TotalDigits => totalDigits;

    public bool HasOverflowed { get; private set; }

    /// <summary>Null if the figure is spoilt.</summary>
    public Number? this[Measure measure] =>
        _isSpoilt || (HasOverflowed && measure is Measure.Average or Measure.Total)
            ? null
            : Number.From(
                measure switch
                {
                    Measure.Minimum => _tally.Least,
                    Measure.Maximum => _tally.Greatest,
                    Measure.Average => _tally.Average,
                    _ => _tally.Total,
                }
            );

    /// <param name="value">Null for a bad value.</param>
    public void Add(Number? value)
    {
        _isSpoilt |= value is null;
        _tally.Add(value?.Value ?? 0);
        HasOverflowed |= _tally.Total >= _limit || _tally.Total <= -_limit;
    }

    /// <param name="tally">That of the values. It stands for them unless the running total might overflow on the way.</param>
    public void Add(ReadOnlySpan<long> values, Tally tally)
    {
        if (HasOverflowed || Int128.Abs(_tally.Total) + (tally.Count * Int128.Max(-tally.Least, tally.Greatest)) < _limit)
        {
            _tally.Add(tally);
            return;
        }

        foreach (var value in values)
        {
            Add(Number.From(value));
        }
    }

    public void Clear()
    {
        _tally = default;
        _isSpoilt = false;
        HasOverflowed = false;
    }
}
