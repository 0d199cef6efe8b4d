using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sortix.Fields;
using Sortix.Fields.Keys;
using Sortix.Fields.Numbers;
using Sortix.Plan;

namespace Sortix.Engine.Kernels.Keys;

/// <summary>PD and ZD, as <see cref="DecimalKey"/> lays them out: in one word, or in two for more than 15 digits.</summary>
internal static unsafe class DecimalKeyKernel
{
    public const int MostBytes = 2 * sizeof(ulong);

    private interface IDigits
    {
        /// <summary>The first 16 digits of a field, or the second, as nibbles. What lies past its end is not defined.</summary>
        static abstract ulong Sixteen(byte* field, int half);
    }

    public static KeyKernel For(SortKey key, PackedKey codec) =>
        new Kernel<Packed>(key, (2 * key.Field.Length) - 1, Translation.Table(last => Ending(last >> 4, last & 0xF)), codec.SignedZero);

    public static KeyKernel For(SortKey key, ZonedKey codec) =>
        new Kernel<Zoned>(
            key,
            key.Field.Length,
            Translation.Table(last => Ending(codec.View[last] & 0xF, codec.View[last] >> 4)),
            codec.SignedZero
        );

    /// <summary>What the last byte of a field says: its digit, and above that 1 for minus.</summary>
    private static byte Ending(int digit, int sign) => (byte)(digit | (DecimalSign.IsMinus(sign) ? 0x10 : 0));

    private readonly struct Packed : IDigits
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static ulong Sixteen(byte* field, int half) => Bytes.BigEndian(field + (8 * half), sizeof(ulong));
    }

    private readonly struct Zoned : IDigits
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static ulong Sixteen(byte* field, int half)
        {
            var pairs = (Vector128.Load(field + (16 * half)) & Vector128.Create((byte)0xF)).AsUInt16();
            pairs = (pairs << 4) | (pairs >> 8);
            return BinaryPrimitives.ReverseEndianness(Vector128.Narrow(pairs, pairs).AsUInt64().ToScalar());
        }
    }

    private sealed class Kernel<TDigits>(SortKey key, int digits, byte[] endings, bool signedZero) : KeyKernel
        where TDigits : struct, IDigits
    {
        private const ulong Plus = 1UL << 60;

        public override bool IsCheap => true;

        public override void Encode(byte** records, int count, byte* keys, nint stride)
        {
            var offset = key.Field.Offset;
            var last = key.Field.Length - 1;
            var isWide = key.Codec.Length > sizeof(ulong);
            var leadingBits = 4 * ((2 * key.Codec.Length) - digits);
            var lastDigit = 1UL << (-8 * key.Codec.Length);
            var beforeLastDigit = 0 - (lastDigit << 4);
            var zeroCounts = signedZero ? 1UL : 0;
            var flip = key.IsDescending ? ulong.MaxValue : 0;
            for (var end = records + count; records < end; records++, keys += stride)
            {
                var field = *records + offset;
                ulong ending = endings[field[last]];
                var first = TDigits.Sixteen(field, 0);
                var (high, low) = (first >> leadingBits, 0UL);
                if (isWide)
                {
                    low = (first << -leadingBits) | (TDigits.Sixteen(field, 1) >> leadingBits);
                    low = (low & beforeLastDigit) | ((ending & 0xF) * lastDigit);
                }
                else
                {
                    high = (high & beforeLastDigit) | ((ending & 0xF) * lastDigit);
                }

                var minus = 0 - ((ending >> 4) & (ulong)Bytes.Bit((high | low | zeroCounts) != 0));
                *(ulong*)keys = BinaryPrimitives.ReverseEndianness(high ^ Plus ^ (minus >> 3) ^ flip);
                *(ulong*)(keys + sizeof(ulong)) = BinaryPrimitives.ReverseEndianness(low ^ minus ^ flip);
            }
        }
    }
}
