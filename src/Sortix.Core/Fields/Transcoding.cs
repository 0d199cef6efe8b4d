using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sortix.Fields;

/// <summary>What TRAN= does to bytes.</summary>
internal abstract class Transcoding
{
    public static readonly string[] Names = ["LTOU", "UTOL", "ALTSEQ", "ATOE", "ETOA", "HEX", "UNHEX", "BIT", "UNBIT"];

    public static Transcoding Named(string name, FieldRules rules) =>
        name switch
        {
            "LTOU" => Replacing(CharacterClass.Lower, CharacterClass.Upper, rules.Charset),
            "UTOL" => Replacing(CharacterClass.Upper, CharacterClass.Lower, rules.Charset),
            "ALTSEQ" => new ByTable(rules.AlternateSequence ?? Translation.Identity()),

            // z/OS's default TCP/IP tables, whatever the data's code page, agree with 1047 on the characters of ASCII.
            "ATOE" => new ByTable(Translation.Between(CharacterSet.Ascii(), CharacterSet.Ebcdic(1047))),
            "ETOA" => new ByTable(Translation.Between(CharacterSet.Ebcdic(1047), CharacterSet.Ascii())),
            "HEX" => new Spelling<ushort>(rules.Charset.Encode("0123456789ABCDEF")),
            "BIT" => new Spelling<ulong>(rules.Charset.Encode("01")),
            "UNHEX" => new Unspelling(4, ValuesOf("0123456789ABCDEF", rules.Charset)),
            _ => new Unspelling(1, ValuesOf("01", rules.Charset)),
        };

    public abstract int LengthFor(int sourceLength);

    public abstract void Apply(ReadOnlySpan<byte> source, Span<byte> target);

    private static ByTable Replacing(string from, string to, CharacterSet charset) =>
        new(
            Translation.Table(value =>
                from.IndexOf(charset.Characters[value], StringComparison.Ordinal) is >= 0 and var at ? charset.ByteOf(to[at]) : value
            )
        );

    /// <summary>Anything but one of the digits counts as 0.</summary>
    private static byte[] ValuesOf(string digits, CharacterSet charset) =>
        Translation.Table(value => (byte)Math.Max(0, digits.IndexOf(charset.Characters[value], StringComparison.Ordinal)));

    private sealed class ByTable(byte[] table) : Transcoding
    {
        private readonly Translator _translator = new(table);

        public override int LengthFor(int sourceLength) => sourceLength;

        public override void Apply(ReadOnlySpan<byte> source, Span<byte> target) => _translator.Apply(source, target);
    }

    /// <summary>Each group of bits becomes a digit.</summary>
    /// <typeparam name="TWord">As long as the digits of one byte.</typeparam>
    private sealed class Spelling<TWord> : Transcoding
        where TWord : unmanaged
    {
        private readonly TWord[] _words = new TWord[256];

        public Spelling(byte[] digits)
        {
            var spelt = MemoryMarshal.AsBytes(_words.AsSpan());
            var bits = 8 / Size;
            for (var i = 0; i < spelt.Length; i++)
            {
                spelt[i] = digits[((i / Size) >> (8 - bits - (i % Size * bits))) & (digits.Length - 1)];
            }
        }

        private static int Size => Unsafe.SizeOf<TWord>();

        public override int LengthFor(int sourceLength) => sourceLength * Size;

        public override void Apply(ReadOnlySpan<byte> source, Span<byte> target)
        {
            var words = _words.AsSpan(0, 256);
            var results = MemoryMarshal.Cast<byte, TWord>(target)[..source.Length];
            for (var i = 0; i < source.Length; i++)
            {
                results[i] = words[source[i]];
            }
        }
    }

    /// <summary>Each digit becomes a group of bits; the last byte is filled up with 0 bits.</summary>
    private sealed class Unspelling(int bits, byte[] values) : Transcoding
    {
        public override int LengthFor(int sourceLength) => ((sourceLength * bits) + 7) / 8;

        public override void Apply(ReadOnlySpan<byte> source, Span<byte> target)
        {
            var table = values;
            var width = bits;
            var next = 0;
            foreach (ref var result in target)
            {
                var value = 0;
                for (var shift = 8 - width; shift >= 0 && next < source.Length; shift -= width)
                {
                    value |= table[source[next++]] << shift;
                }

                result = (byte)value;
            }
        }
    }
}
