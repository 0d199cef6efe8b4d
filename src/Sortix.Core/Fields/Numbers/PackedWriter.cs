namespace Sortix.Fields.Numbers;

/// <summary>Writes packed decimal with the sign <paramref name="plus"/> or D.</summary>
internal sealed class PackedWriter(int length, int plus = DecimalSign.Plus) : NumberWriter(length, Capacity.OfDigits((2 * length) - 1))
{
    public int Plus => plus;

    public override void Write(Number value, Span<byte> field)
    {
        Span<byte> nibbles = stackalloc byte[2 * MaxLength];
        nibbles = nibbles[..(2 * field.Length)];
        value.Split(nibbles[..^1]);
        nibbles[^1] = (byte)(value.IsNegative ? DecimalSign.Minus : plus);
        Nibbles.Pack(nibbles, field);
    }
}
