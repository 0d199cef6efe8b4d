using Sortix.Fields.Numbers;

namespace Sortix.Fields.Keys;

/// <summary>The same key as <see cref="DecimalKey"/> makes of a zoned field, packed in one pass.</summary>
/// <param name="view">From <see cref="DecimalSign.ZonedView"/>.</param>
internal sealed class ZonedKey(int length, byte[] view, bool signedZero) : KeyCodec((length / 2) + 1)
{
    public ReadOnlySpan<byte> View => view;

    public bool SignedZero => signedZero;

    public override void Encode(ReadOnlySpan<byte> field, Span<byte> key)
    {
        key[0] = (byte)(field.Length % 2 == 1 ? field[0] & 0xF : 0);
        for (int from = field.Length % 2, to = 1; from < field.Length; from += 2, to++)
        {
            key[to] = (byte)((field[from] << 4) | (field[from + 1] & 0xF));
        }

        var last = view[field[^1]];
        key[Length - 1] = (byte)((key[Length - 1] & 0xF0) | (last & 0xF));
        DecimalKey.ApplySign(key, DecimalSign.IsMinus(last >> 4), signedZero);
    }
}
