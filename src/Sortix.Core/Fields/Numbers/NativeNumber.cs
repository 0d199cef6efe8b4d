using System.Buffers.Binary;
using static Sortix.Fields.FieldFormat;

namespace Sortix.Fields.Numbers;

/// <summary>The numbers that COBOL has off the mainframe, as a little-endian machine stores them.</summary>
internal static class NativeNumber
{
    /// <summary>C5, S5 or C6.</summary>
    public static Int128 ReadInteger(FieldFormat format, ReadOnlySpan<byte> field)
    {
        Int128 value = format == S5 ? (sbyte)field[^1] >> 7 : 0;
        for (var i = 0; i < field.Length; i++)
        {
            value = format == C6 ? (value * 100) + (10 * (field[i] >> 4)) + (field[i] & 0xF) : (value << 8) | field[^(i + 1)];
        }

        return value;
    }

    public static double ReadFloat(ReadOnlySpan<byte> field) =>
        field.Length == sizeof(float) ? BinaryPrimitives.ReadSingleLittleEndian(field) : BinaryPrimitives.ReadDoubleLittleEndian(field);
}

/// <summary>Adds C5, S5 or IEEE fields.</summary>
internal sealed class NativeAdder(FieldFormat format) : Adder
{
    public override AddResult Add(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, Span<byte> sum)
    {
        var fits = format == IEEE ? TryAddFloats(first, second, sum) : TryAddIntegers(first, second, sum);
        return fits ? AddResult.Added : AddResult.Overflow;
    }

    private static bool TryAddFloats(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, Span<byte> sum)
    {
        var total = NativeNumber.ReadFloat(first) + NativeNumber.ReadFloat(second);
        if (!BinaryPrimitives.TryWriteDoubleLittleEndian(sum, total))
        {
            BinaryPrimitives.WriteSingleLittleEndian(sum, (float)total);
        }

        return double.IsFinite(NativeNumber.ReadFloat(sum));
    }

    private bool TryAddIntegers(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, Span<byte> sum)
    {
        var total = NativeNumber.ReadInteger(format, first) + NativeNumber.ReadInteger(format, second);
        for (var i = 0; i < sum.Length; i++)
        {
            sum[i] = (byte)(total >> (8 * i));
        }

        return NativeNumber.ReadInteger(format, sum) == total;
    }
}
