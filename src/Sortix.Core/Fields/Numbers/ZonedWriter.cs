namespace Sortix.Fields.Numbers;

/// <summary>Writes zoned decimal with the sign <paramref name="plus"/> or D.</summary>
internal sealed class ZonedWriter(int length, CharacterSet charset, int plus = DecimalSign.Unsigned)
    : NumberWriter(length, Capacity.OfDigits(length))
{
    private readonly byte[] _endings = DecimalSign.ZonedEndings(charset, plus);
    private readonly byte _zero = charset.Zero;

    public override void Write(Number value, Span<byte> field)
    {
        value.Split(field);
        var last = _endings[field[^1] + (value.IsNegative ? 10 : 0)];
        foreach (ref var digit in field)
        {
            digit += _zero;
        }

        field[^1] = last;
    }
}
