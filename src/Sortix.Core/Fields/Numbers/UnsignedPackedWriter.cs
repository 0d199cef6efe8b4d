namespace Sortix.Fields.Numbers;

/// <summary>Writes two digits in each byte, and no sign.</summary>
internal sealed class UnsignedPackedWriter(int length) : NumberWriter(length, Capacity.OfDigits(2 * length))
{
    public override void Write(Number value, Span<byte> field)
    {
        Span<byte> nibbles = stackalloc byte[2 * field.Length];
        value.Split(nibbles);
        Nibbles.Pack(nibbles, field);
    }
}
