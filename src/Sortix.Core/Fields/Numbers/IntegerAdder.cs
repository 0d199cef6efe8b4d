namespace Sortix.Fields.Numbers;

/// <summary>Adds binary or decimal integers.</summary>
/// <param name="signs">For decimals, the sign nibble of each possible last byte.</param>
internal sealed class IntegerAdder(NumberForm form, NumberWriter writer, Int128 least, Int128 most, byte[]? signs) : Adder
{
    private readonly NumberReader _reader = form.CreateReader();

    public NumberForm Form => form;

    public NumberWriter Writer => writer;

    public Int128 Least => least;

    public Int128 Most => most;

    public byte[]? Signs => signs;

    /// <summary>One for which a total overflows sooner.</summary>
    public IntegerAdder Within(Int128 low, Int128 high) => new(form, writer, Int128.Max(least, low), Int128.Min(most, high), signs);

    public override AddResult Add(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, Span<byte> sum)
    {
        if (!TryRead(first, out var left))
        {
            return AddResult.FirstNotValid;
        }

        if (!TryRead(second, out var right))
        {
            return AddResult.SecondNotValid;
        }

        Write(left + right, sum);
        return Holds(left + right) ? AddResult.Added : AddResult.Overflow;
    }

    public bool TryRead(ReadOnlySpan<byte> field, out Int128 value)
    {
        var isValid = _reader.TryRead(field, out var number) && (signs is null || DecimalSign.IsValid(signs[field[^1]]));
        value = number.Value;
        return isValid;
    }

    public void Write(Int128 total, Span<byte> field) => writer.Write(Number.From(total), field);

    /// <summary>Whether the field has room for a total.</summary>
    private bool Holds(Int128 total) => total >= least && total <= most;
}
