namespace Sortix.Fields.Numbers;

/// <summary>Writes zoned decimal with the sign <paramref name="plus"/> or D.</summary>
internal sealed class ZonedWriter(int length, CharacterSet charset, int plus = DecimalSign.Unsigned)
    : NumberWriter(length, Capacity.OfDigits(length))
{
    /// <inheritdoc cref="DecimalSign.ZonedEndings"/>
    public byte[] Endings { get; } = DecimalSign.ZonedEndings(charset, plus);

    public byte Zero { get; } = charset.Zero;

    public override void Write(Number value, Span<byte> field)
    {
        value.Split(field);
        var last = Endings[field[^1] + (value.IsNegative ? 10 : 0)];
        foreach (ref var digit in field)
        {
            digit += Zero;
        }

        field[^1] = last;
    }
}
