using Sortix.Fields.Numbers;

namespace Sortix.Fields.Keys;

/// <summary>The same key as <see cref="DecimalKey"/> makes of a packed field, got by shifting it one nibble to the right.</summary>
internal sealed class PackedKey(int length, bool signedZero) : KeyCodec(length)
{
    public bool SignedZero => signedZero;

    public override void Encode(ReadOnlySpan<byte> field, Span<byte> key)
    {
        var carried = 0;
        for (var i = 0; i < field.Length; i++)
        {
            key[i] = (byte)((carried << 4) | (field[i] >> 4));
            carried = field[i] & 0xF;
        }

        DecimalKey.ApplySign(key, DecimalSign.IsMinus(carried), signedZero);
    }
}
