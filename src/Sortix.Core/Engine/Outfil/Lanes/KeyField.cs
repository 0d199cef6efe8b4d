using System.Runtime.CompilerServices;
using Sortix.Engine.Kernels;
using Sortix.Engine.Kernels.Numbers;
using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Outfil.Lanes;

/// <summary>A field that is compared for equality, as a number or else as bytes. Fields that are equal have the same word.</summary>
internal sealed record KeyField(ByteRange Range, NumberForm? Form)
{
    /// <summary>The words of rows; null if there is no kernel for them.</summary>
    public NumberColumn? CreateColumn() =>
        Form is null ? new FieldColumn<Bytewise>(new Source(Range), new(Range.Length)) : NumberColumn.For(new Source(Range), Form);

    public static unsafe long WordOf(byte[] constant)
    {
        var bytes = new Scratch(constant);
        var word = new Bytewise(constant.Length).Decode(bytes.Start);
        GC.KeepAlive(bytes);
        return word;
    }

    /// <summary>A longer field has a word made of its first and last eight bytes.</summary>
    private readonly unsafe struct Bytewise(int length) : IDecoder
    {
        private const ulong Odd = 0xD6E8_FEB8_6659_FD93;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long Decode(byte* field) =>
            (long)(
                length <= sizeof(long)
                    ? Bytes.BigEndian(field, length)
                    : (Bytes.Load(field) * Odd) + Bytes.Load(field + length - sizeof(long))
            );
    }
}
