using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Fields.Keys;
using Sortix.Fields.Numbers;
using Sortix.Languages.Unisys.Source;
using Sortix.Messages;

namespace Sortix.Languages.Unisys.Sort;

/// <summary>A field of the record, and how it compares.</summary>
/// <param name="Bytes">The bytes that it lies in.</param>
/// <param name="Digits">Null unless it is a number whose digits must be valid.</param>
internal sealed record BoundField(ByteRange Bytes, string Format, KeyCodec Codec, DigitReader? Digits)
{
    public override string ToString() => $"{Bytes},{Format}";
}

/// <summary>Turns a displacement, a length and a type into bytes and a codec.</summary>
internal sealed class FieldBinder(FieldRules rules, DiagnosticBag findings)
{
    private const int WordBits = 48;

    public Reach Reach { get; } = new();

    /// <returns>Null after an error.</returns>
    public BoundField? Bind(DisplacementSyntax start, CountSyntax length, TypeSyntax type)
    {
        if (FirstBit(start, type) is not { } first)
        {
            return null;
        }

        var end = first + (length.Value * type.UnitBits);
        var (at, fault) = type switch
        {
            { IsWords: true } when length.Value != 1 => (length.At, $"The length of a field of type {type} must be 1."),
            _ when length.Value <= type.SignUnits => (
                length.At,
                $"The length of a field of type {type} must be at least {type.SignUnits + 1}."
            ),
            { Kind: TypeKind.Bit } when first / WordBits != (end - 1) / WordBits => (
                length.At,
                "A BIT field must end in the word that it starts in."
            ),
            { UnitBits: >= 8 } when first % 8 != 0 => (start.At, $"A field of type {type} cannot start in the middle of a byte."),
            _ when end > 8L * RecordLayout.MaxFixedLength => (start.At, $"No record reaches past byte {RecordLayout.MaxFixedLength}."),
            _ => (start.At, null),
        };
        if (fault is not null)
        {
            findings.Add(MessageId.UnisysBadValue, at, fault);
            return null;
        }

        var field = Place((int)first, (int)length.Value, type, start.At);
        Reach.Add(field.Bytes, start.At);
        return field;
    }

    /// <summary>The key that a field of this length and type would have if it held <paramref name="image"/>, right-justified.</summary>
    /// <exception cref="BadRecordException">The image is not a number.</exception>
    public byte[] KeyOf(byte[] image, int length, TypeSyntax type, SourceLocation at) =>
        Place(-(length * type.UnitBits) & 7, length, type, at).Codec.Encode(image);

    private BoundField Place(int first, int length, TypeSyntax type, SourceLocation at)
    {
        var skipped = first % 8;
        var bits = length * type.UnitBits;
        var bytes = new ByteRange(first / 8, (skipped + bits + 7) / 8);
        var isWholeBytes = skipped == 0 && bits % 8 == 0;
        var format = isWholeBytes ? $"{type}" : $"{type} ({bits} bits, after the first {skipped})";
        var name = $"{bytes},{format}";
        DigitReader? digits = type switch
        {
            { Kind: TypeKind.Numeric } => new UnisysDigits.Display(length, type.Sign, type.IsSeparate, rules.Charset, name, at),
            { Kind: TypeKind.Packed, Sign: not SignPlace.None } => new UnisysDigits.Packed(skipped / 4, length, type.Sign, name, at),
            _ => null,
        };
        var codec = type.Kind switch
        {
            _ when digits is not null => new DecimalKey(digits, signedZero: false),
            _ when type.IsWords => new WordKey(),
            TypeKind.Alpha => KeyCodec.For(FieldFormat.CH, length, rules),
            TypeKind.Zone => new CollatedKey(length, Translation.Table(value => (byte)(value >> 4))),
            TypeKind.Digit => new CollatedKey(length, Translation.Table(value => (byte)(value & 0xF))),
            TypeKind.SignedAlpha => new SignedTextKey(length, type.Sign == SignPlace.Leading ? 0 : length - 1, rules.Charset),
            _ => isWholeBytes ? new PlainKey(bytes.Length) : new AlignedBitsKey(skipped, bits),
        };
        return new BoundField(bytes, format, codec, digits);
    }

    /// <summary>Counts from 0, where words, bytes and digits count from 1 and a word's bits from 47 down.</summary>
    private long? FirstBit(DisplacementSyntax start, TypeSyntax type)
    {
        var (word, measure, offset, at) = start;
        var fault = start switch
        {
            { Measure: Measure.Bit } when word is null => "A BIT displacement must follow a WORD, as in WORD 2 BIT 47.",
            { Measure: Measure.Bit } when type.Kind != TypeKind.Bit => $"A BIT displacement needs the type BIT, and this field is {type}.",
            { Measure: Measure.Bit, Offset.Value: >= WordBits } => "The bits of a word are 47, the leftmost, down to 0.",
            { Word.Value: 0 } or { Measure: not Measure.Bit, Offset.Value: 0 } => "Displacements start at 1.",
            _ => null,
        };
        if (fault is not null)
        {
            findings.Add(MessageId.UnisysBadValue, at, fault);
            return null;
        }

        if (measure == Measure.Default && type.Kind == TypeKind.Bit)
        {
            findings.Add(
                MessageId.UnisysWarning,
                at,
                $"This BIT field starts at byte {offset!.Value}.",
                "A bit is named as in WORD 2 BIT 47."
            );
        }

        var unit = measure == Measure.Digit || (measure == Measure.Default && type.UnitBits == 4) ? 4 : 8;
        var within =
            offset is null ? 0
            : measure == Measure.Bit ? WordBits - 1 - offset.Value
            : unit * (offset.Value - 1);
        return (WordBits * ((word?.Value ?? 1) - 1)) + within;
    }
}
