namespace Sortix.Fields.Numbers;

/// <summary>Writes BI (the absolute value) or FI (two's complement). A value past 8 bytes becomes the nearest that is not.</summary>
internal sealed class IntegerWriter(int length, bool isSigned) : NumberWriter(length, CapacityOf(length, isSigned))
{
    public bool IsSigned => isSigned;

    public override void Write(Number value, Span<byte> field)
    {
        BigEndian.Write(isSigned ? (ulong)long.CreateSaturating(value.Value) : ulong.CreateSaturating(value.Magnitude), field);
        if (isSigned && field.Length > sizeof(long) && value.Value < 0)
        {
            field[..^sizeof(long)].Fill(0xFF);
        }
    }

    private static Capacity CapacityOf(int length, bool isSigned)
    {
        var values = UInt128.One << (8 * Math.Min(length, sizeof(long)));
        return isSigned ? new Capacity((values / 2) - 1, values / 2) : new Capacity(values - 1, values - 1);
    }
}
