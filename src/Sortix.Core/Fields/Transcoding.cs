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
            "HEX" or "BIT" => new Spelling(name == "HEX" ? 4 : 1, rules.Charset.Encode("0123456789ABCDEF")),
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
        public override int LengthFor(int sourceLength) => sourceLength;

        public override void Apply(ReadOnlySpan<byte> source, Span<byte> target) => Translation.Apply(table, source, target);
    }

    /// <summary>Each group of bits becomes a digit.</summary>
    private sealed class Spelling(int bits, byte[] digits) : Transcoding
    {
        public override int LengthFor(int sourceLength) => sourceLength * 8 / bits;

        public override void Apply(ReadOnlySpan<byte> source, Span<byte> target)
        {
            for (int i = 0, bit = 0; i < target.Length; i++, bit += bits)
            {
                target[i] = digits[(source[bit >> 3] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1)];
            }
        }
    }

    /// <summary>Each digit becomes a group of bits; the last byte is filled up with 0 bits.</summary>
    private sealed class Unspelling(int bits, byte[] values) : Transcoding
    {
        public override int LengthFor(int sourceLength) => ((sourceLength * bits) + 7) / 8;

        public override void Apply(ReadOnlySpan<byte> source, Span<byte> target)
        {
            target.Clear();
            for (int i = 0, bit = 0; i < source.Length; i++, bit += bits)
            {
                target[bit >> 3] |= (byte)(values[source[i]] << (8 - bits - (bit & 7)));
            }
        }
    }
}
