namespace Sortix.Fields.Numbers;

/// <summary>Adds binary integers of any length, which are too wide to overflow.</summary>
internal sealed class AccumulatorAdder : Adder
{
    public override AddResult Add(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, Span<byte> sum)
    {
        for (int i = sum.Length - 1, carry = 0; i >= 0; i--, carry >>= 8)
        {
            carry += first[i] + second[i];
            sum[i] = (byte)carry;
        }

        return AddResult.Added;
    }
}
