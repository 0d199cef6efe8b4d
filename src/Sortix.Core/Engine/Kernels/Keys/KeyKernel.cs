using System.Runtime.Intrinsics;
using Sortix.Fields.Keys;
using Sortix.Plan;

namespace Sortix.Engine.Kernels.Keys;

/// <summary>Encodes one sort key of many records, to the same bytes as its codec does. One thread uses it.</summary>
internal abstract unsafe class KeyKernel
{
    /// <summary>A kernel may write so many bytes past the end of its key.</summary>
    public const int Overrun = 16;

    /// <summary>It takes less time to encode a key again than to keep it in memory.</summary>
    public virtual bool IsCheap => false;

    public static KeyKernel For(SortKey key) =>
        key.Codec switch
        {
            PlainKey => new BytesKeyKernel(key, firstByteFlip: 0),
            SignedIntegerKey when key.Codec.Length == key.Field.Length => new BytesKeyKernel(key, firstByteFlip: 0x80),
            PackedKey packed when packed.Length <= DecimalKeyKernel.MostBytes => DecimalKeyKernel.For(key, packed),
            ZonedKey zoned when zoned.Length <= DecimalKeyKernel.MostBytes => DecimalKeyKernel.For(key, zoned),
            DateKey { Length: <= sizeof(ulong) } when key.Field.Length <= sizeof(ulong) => new RememberingKeyKernel(key),
            _ => new CodecKeyKernel(key),
        };

    /// <param name="records">Each holds the field.</param>
    /// <param name="keys">Where the first record's key goes. Each other is <paramref name="stride"/> after the one before.</param>
    public abstract void Encode(byte** records, int count, byte* keys, nint stride);
}

/// <summary>The plain path: the codec, a record at a time.</summary>
internal sealed unsafe class CodecKeyKernel(SortKey key) : KeyKernel
{
    public override void Encode(byte** records, int count, byte* keys, nint stride)
    {
        for (var i = 0; i < count; i++, keys += stride)
        {
            Encode(records[i] + key.Field.Offset, keys);
        }
    }

    public void Encode(byte* field, byte* to)
    {
        var encoded = new Span<byte>(to, key.Codec.Length);
        key.Codec.Encode(new ReadOnlySpan<byte>(field, key.Field.Length), encoded);
        if (key.IsDescending)
        {
            KeyCodec.Invert(encoded);
        }
    }
}

/// <summary>CH, BI and FI: the field's own bytes, with some of their bits turned over.</summary>
internal sealed unsafe class BytesKeyKernel(SortKey key, byte firstByteFlip) : KeyKernel
{
    public override bool IsCheap => true;

    public override void Encode(byte** records, int count, byte* keys, nint stride)
    {
        var (offset, length) = ((nint)key.Field.Offset, (nint)key.Field.Length);
        var flip = key.IsDescending ? Vector128<byte>.AllBitsSet : Vector128<byte>.Zero;
        var firstFlip = flip ^ Vector128.CreateScalar(firstByteFlip);
        for (var end = records + count; records < end; records++, keys += stride)
        {
            var field = *records + offset;
            (Vector128.Load(field) ^ firstFlip).Store(keys);
            for (nint at = Vector128<byte>.Count; at < length; at += Vector128<byte>.Count)
            {
                (Vector128.Load(field + at) ^ flip).Store(keys + at);
            }
        }
    }
}

/// <summary>Dates have many forms and few values, so the codec's answers are kept, each in the slot that its field hashes to.</summary>
internal sealed unsafe class RememberingKeyKernel(SortKey key) : KeyKernel
{
    private const int SlotBits = 13;

    private readonly CodecKeyKernel _codec = new(key);
    private readonly (ulong Field, ulong Key)[] _slots = new (ulong, ulong)[1 << SlotBits];

    public override void Encode(byte** records, int count, byte* keys, nint stride)
    {
        var offset = key.Field.Offset;
        var length = key.Field.Length;
        var slots = _slots;
        for (var i = 0; i < count; i++, keys += stride)
        {
            // An empty slot looks as if it were for a field of zeros, so that one is never looked up.
            var field = Bytes.BigEndian(records[i] + offset, length);
            ref var slot = ref slots[(field * Bytes.Mixer) >> (64 - SlotBits)];
            if (slot.Field != field || field == 0)
            {
                _codec.Encode(records[i] + offset, keys);
                slot = (field, Bytes.Load(keys));
            }

            *(ulong*)keys = slot.Key;
        }
    }
}
