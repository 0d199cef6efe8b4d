using System.Buffers.Binary;
using Sortix.Fields.Numbers;

namespace Sortix.Fields.Keys;

/// <summary>A <see cref="NativeNumber"/> in 8 bytes, so that fields of any length compare with each other and with constants.</summary>
internal sealed class NativeKey(FieldFormat format) : KeyCodec(sizeof(ulong))
{
    private const ulong SignBit = 1UL << 63;

    public override void Encode(ReadOnlySpan<byte> field, Span<byte> key) =>
        BinaryPrimitives.WriteUInt64BigEndian(
            key,
            format == FieldFormat.IEEE ? RankOf(NativeNumber.ReadFloat(field)) : (ulong)RankOf(NativeNumber.ReadInteger(format, field))
        );

    /// <returns>Null if no field of the format can have the value.</returns>
    public byte[]? Encode(Number constant)
    {
        var rank = format == FieldFormat.IEEE ? RankOf((double)constant.Value) : RankOf(constant.Value);
        var key = new byte[Length];
        BinaryPrimitives.WriteUInt64BigEndian(key, (ulong)rank);
        return rank >= 0 && rank <= ulong.MaxValue ? key : null;
    }

    /// <summary>Minus zero is zero.</summary>
    private static ulong RankOf(double value) =>
        value < 0 ? ~BitConverter.DoubleToUInt64Bits(value) : BitConverter.DoubleToUInt64Bits(value) | SignBit;

    private Int128 RankOf(Int128 value) => format == FieldFormat.S5 ? value + SignBit : value;
}
