using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sortix.Fields;

/// <summary>Tables of 256 bytes that replace each byte of a field.</summary>
internal static class Translation
{
    public static byte[] Identity() => Table(value => value);

    public static byte[] Table(Func<byte, byte> map) => [.. Enumerable.Range(0, 256).Select(value => map((byte)value))];

    /// <summary>
    /// Maps each byte of <paramref name="from"/> to the byte that has its character in <paramref name="to"/>. Characters
    /// that only one side has are paired off in order, so that the table loses nothing.
    /// </summary>
    public static byte[] Between(CharacterSet from, CharacterSet to)
    {
        var spare = new Queue<int>(Enumerable.Range(0, 256).Where(value => !from.Characters.Contains(to.Characters[value])));
        return Table(value =>
            (byte)(
                to.Characters.IndexOf(from.Characters[value]) switch
                {
                    >= 0 and var same => same,
                    _ when spare.TryDequeue(out var other) => other,
                    _ => value,
                }
            )
        );
    }

    public static void Apply(ReadOnlySpan<byte> table, ReadOnlySpan<byte> source, Span<byte> target)
    {
        // Eight bytes to a store. The baseline vector shuffle reaches only 16 entries of a table.
        ref var entries = ref MemoryMarshal.GetReference(table[..256]);
        ref var from = ref MemoryMarshal.GetReference(source);
        ref var to = ref MemoryMarshal.GetReference(target[..source.Length]);
        nint i = 0;
        for (; i <= source.Length - sizeof(ulong); i += sizeof(ulong))
        {
            var eight = Four(ref entries, ref Unsafe.Add(ref from, i)) | (Four(ref entries, ref Unsafe.Add(ref from, i + 4)) << 32);
            Unsafe.WriteUnaligned(
                ref Unsafe.Add(ref to, i),
                BitConverter.IsLittleEndian ? eight : BinaryPrimitives.ReverseEndianness(eight)
            );
        }

        for (; i < source.Length; i++)
        {
            Unsafe.Add(ref to, i) = Unsafe.Add(ref entries, Unsafe.Add(ref from, i));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Four(ref byte entries, ref byte from) =>
        Unsafe.Add(ref entries, (nuint)from)
        | ((ulong)Unsafe.Add(ref entries, (nuint)Unsafe.Add(ref from, 1)) << 8)
        | ((ulong)Unsafe.Add(ref entries, (nuint)Unsafe.Add(ref from, 2)) << 16)
        | ((ulong)Unsafe.Add(ref entries, (nuint)Unsafe.Add(ref from, 3)) << 24);
}
