using Sortix.Fields;
using Sortix.Fields.Keys;
using Sortix.Fields.Numbers;
using Sortix.Messages;

namespace Sortix.Languages.Unisys.Gsort;

/// <summary>How GSORT's data types compare, in one character set and under one header.</summary>
/// <param name="alternate">The table of the ALTSEQ lines.</param>
internal sealed class Collation(FieldRules rules, Header header, byte[] alternate, bool isStrict, DiagnosticBag findings)
{
    public CharacterSet Charset => rules.Charset;

    /// <summary>ALTSEQ applies to every test and every key.</summary>
    public bool AlternatesAll => header.Collation == 'S';

    /// <summary>ALTSEQ applies to the keys that are marked for it.</summary>
    public bool AlternatesMarked => header.Collation == 'F';

    /// <summary>Where a character that no ALTSEQ moves stands in a key.</summary>
    public byte Place(byte character) => rules.CharacterOrder?[character] ?? character;

    /// <summary>The codec of a field of type C, Z or D.</summary>
    public KeyCodec Unsigned(DataType type, int length, bool isAlternated)
    {
        if (type == DataType.Character && !isAlternated)
        {
            return KeyCodec.For(FieldFormat.CH, length, rules);
        }

        return new CollatedKey(
            length,
            Translation.Table(value =>
                (isAlternated ? alternate[value] : value, type) switch
                {
                    (var character, DataType.Zone) => ZoneOf(character),
                    (var character, DataType.Digit) => (byte)(character & 0xF),
                    (var character, _) => Place(character),
                }
            )
        );
    }

    /// <summary>The digits of a field of type P, U or D.</summary>
    /// <param name="isAlternated">ALTSEQ would reach the field, which the manual forbids.</param>
    public DigitReader Digits(DataType type, ByteRange field, SourceLocation at, bool isAlternated = false)
    {
        if (isAlternated)
        {
            var (id, outcome) = isStrict ? (MessageId.GsortBadEntry, "cannot be") : (MessageId.UnisysWarning, "is not");
            findings.Add(id, at, $"ALTSEQ {outcome} applied to a field of type {(char)type}.");
        }

        var name = $"{field},{(char)type}";
        var sign = type.IsSigned() ? SignPlace.Trailing : SignPlace.None;
        return type == DataType.Packed
            ? new UnisysDigits.Packed(0, 2 * field.Length, sign, name, at)
            : new UnisysDigits.Display(field.Length, sign, isSeparate: false, Charset, name, at);
    }

    /// <summary>A byte for each character of a constant; blanks after an error.</summary>
    public byte[] Encode(string text, SourceLocation at)
    {
        var bytes = Constants.Encode(text, at, Charset, findings);
        if (bytes is not null && bytes.Length != text.Length)
        {
            findings.Add(MessageId.GsortBadEntry, at, "Each character of a constant must be one byte, and in this encoding some are more.");
        }

        return bytes?.Length == text.Length ? bytes : [.. text.Select(_ => Charset.Blank)];
    }

    public byte Encode(char character, SourceLocation at) => Encode($"{character}", at)[0];

    /// <summary>
    /// As on punched cards, an ampersand has the zone of A to I, a hyphen that of J to R, and a blank that of the digits.
    /// </summary>
    private byte ZoneOf(byte character) =>
        (byte)(
            Charset.IsAscii
                ? character >> 4
                : character switch
                {
                    0x50 => 0xC,
                    0x60 => 0xD,
                    0x40 => 0xF,
                    _ => character >> 4,
                }
        );
}
