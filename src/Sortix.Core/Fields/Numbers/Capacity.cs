namespace Sortix.Fields.Numbers;

/// <summary>The greatest magnitudes that a field shows whole.</summary>
internal readonly record struct Capacity(UInt128 Positive, UInt128 Negative)
{
    private const int MostDigits = 38;

    public static Capacity OfDigits(int digits) => new(Nines(digits), Nines(digits));

    public static UInt128 Nines(int digits) => digits > MostDigits ? UInt128.MaxValue : Number.PowerOfTen(digits) - 1;

    public bool Holds(Number value) => value.Magnitude <= (value.IsNegative ? Negative : Positive);
}
