using System.Buffers.Binary;
using Sortix.Fields.Numbers;

namespace Sortix.Fields.Keys;

/// <summary>
/// Decimal floating point by value, so 1.0 equals 1.00: a sign bit and the exponent of the first digit, and then the digits.
/// Beyond the numbers of each sign lie its infinity and then its NaNs.
/// </summary>
internal sealed class DecimalFloatKey(int length, bool signedZero) : KeyCodec(length + sizeof(ushort))
{
    /// <summary>Leaves room below for the exponents of subnormal numbers, and for zero.</summary>
    private const int LeastFinite = 0x40;
    private const int PastFinite = 0x4000;
    private const int Plus = 0x8000;

    public override void Encode(ReadOnlySpan<byte> field, Span<byte> key)
    {
        var number = DecimalFloat.Read(field);
        number = number.Widened(number.Precision, -LeastFinite);
        var rank = number.Kind switch
        {
            DecimalFloatKind.Finite => number.Coefficient == 0 ? 0 : LeastFinite + number.Exponent,
            _ => PastFinite + (int)number.Kind,
        };
        BinaryPrimitives.WriteUInt16BigEndian(key, (ushort)(Plus | rank));
        DecimalFloat.WriteBits(number.Coefficient, key[sizeof(ushort)..]);
        if (number.IsNegative && (signedZero || rank != 0))
        {
            Invert(key);
        }
    }
}
