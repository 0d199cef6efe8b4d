using Sortix.Fields;
using Sortix.Fields.Dates;
using Sortix.Fields.Keys;
using Sortix.Fields.Numbers;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan.Conditions;
using static Sortix.Fields.FieldFormat;

namespace Sortix.Languages.Dfsort.Conditions;

/// <summary>Binds EQ, NE, GT, GE, LT and LE. Both sides become sort keys of one kind, so a condition and a sort always agree.</summary>
internal sealed class ComparisonBinder(BindContext context, FieldRules rules)
{
    private FieldRules Rules => rules;

    public RecordTest? Bind(TestedField left, Relation relation, TestedField right)
    {
        if (!(HasLength(left) & HasLength(right)))
        {
            return null;
        }

        if (Family(left.Format) != Family(right.Format) || (left.Format.IsY2() && Codec(left).Length != Codec(right).Length))
        {
            return Mismatch<RecordTest>(left, $"the field {right}", right.Location, isY2Fault: left.Format.IsY2() && right.Format.IsY2());
        }

        if (Rules.Locale is not null && Family(left.Format) == CH && left.Format != right.Format)
        {
            return context.Fail<RecordTest>(
                MessageId.BadComparison,
                right.Location,
                "Under LOCALE, CH cannot be compared with BI.",
                "Call both fields BI."
            );
        }

        // Numbers are widened on the left, to the longer of the two. Strings, BI and PD0 are continued on the right.
        var (first, second, padding) = left.Format switch
        {
            FI => (new SignedIntegerKey(Widest()), new SignedIntegerKey(Widest()), 0),
            CH or BI when left.Format != right.Format => (
                new PlainKey(left.Range.Length),
                new PlainKey(right.Range.Length),
                Shorter() == CH ? Rules.Charset.Blank : 0
            ),
            CH when Rules.Locale is not null => (Codec(left), Codec(right), 0),
            CH or AQ or AC => (Codec(left), Codec(right), KeyCodec.For(left.Format, 1, Rules).Encode([Rules.Charset.Blank])[0]),
            not PD0 when (Digits(left), Digits(right)) is ({ } a, { } b) => (Decimal(a, b), Decimal(b, a), 0),
            _ => ((KeyCodec, KeyCodec, int))(Codec(left), Codec(right), 0),
        };
        return new Comparison(ComparandOf(left, first), relation, ComparandOf(right, second), (byte)padding, $"{left} {relation} {right}");

        int Widest() => Math.Max(left.Range.Length, right.Range.Length);
        FieldFormat Shorter() => left.Range.Length < right.Range.Length ? left.Format : right.Format;
        KeyCodec Decimal(DigitReader own, DigitReader other) =>
            new DecimalKey(own, Rules.SignedZero, Math.Max(own.DigitCount, other.DigitCount));
    }

    public RecordTest? Bind(TestedField field, Relation relation, ValueSyntax value)
    {
        if (!HasLength(field))
        {
            return null;
        }

        var (key, text) = value switch
        {
            DecimalValueSyntax number when field.Format.IsY2() && context.Dialect != Dialect.Dfsort => (
                YearKey(field, number.Number),
                number.Number.ToString()
            ),
            DecimalValueSyntax number => (NumberKey(field, number.Number), number.Number.ToString()),
            ConstantValueSyntax { Constant: { Kind: ConstantKind.Year } year } => (YearKey(field, year), year.ToString()),
            _ => (StringKey(field, ((ConstantValueSyntax)value).Constant), ((ConstantValueSyntax)value).Constant.ToString()),
        };
        if (key is null)
        {
            return null;
        }

        var side = ComparandOf(field, Codec(field));
        var constant = new Comparand(key) { Value = value is DecimalValueSyntax { Number.Value: { } whole } ? Kept(whole, side) : null };
        return new Comparison(side, relation, constant, 0, $"{field} {relation} {text}");
    }

    /// <summary>Fields can be compared when their formats give the same answer here.</summary>
    private static FieldFormat Family(FieldFormat format) =>
        format switch
        {
            BI => CH,
            PD => ZD,
            UFF or SFF or AUF or ASF or CSL or CST => FS,
            CTO => CLO,
            AST => ASL,
            _ when format.IsYear() => Y2C,
            _ when format.IsFullY2Date() => Y2T,
            _ => format,
        };

    private bool HasLength(TestedField field)
    {
        var lengths = field.Format.CompareLengths();
        var unit = field.Format == IEEE ? sizeof(float) : field.Format.UnitLength();
        var isValid = lengths.Contains(field.Range.Length) && field.Range.Length % unit == 0;
        if (!isValid)
        {
            var text = $"The length of a compared {field.Format} field must be {lengths}{(unit > 1 ? $", and a multiple of {unit}" : "")}.";
            context.Diagnostics.Add(MessageId.BadComparisonRange, field.Location, text);
        }

        return isValid;
    }

    /// <summary>Null for a constant that has lost digits to fit its field.</summary>
    private static Number? Kept(Number constant, Comparand field) =>
        field.Form switch
        {
            { Format: FI, Length: var length } => new IntegerWriter(length, isSigned: true).Capacity.Holds(constant) ? constant : null,
            { } form => Capacity.OfDigits(form.CreateReader().DigitCount).Holds(constant) ? constant : null,
            null => null,
        };

    private Comparand ComparandOf(TestedField field, KeyCodec codec)
    {
        var isNumber = field.Format == FI || (field.Format != PD0 && Digits(field) is not null);
        return new Comparand(field.Range, codec)
        {
            Format = field.Format,
            Form =
                isNumber && field.Format.NumberLengths().Contains(field.Range.Length) ? new(field.Format, field.Range.Length, Rules) : null,
        };
    }

    private KeyCodec Codec(TestedField field) => KeyCodec.For(field.Format, field.Range.Length, Rules);

    private DigitReader? Digits(TestedField field) => DigitReader.For(field.Format, field.Range.Length, Rules.Charset);

    private byte[]? NumberKey(TestedField field, DecimalSyntax constant)
    {
        var length = field.Range.Length;
        if (field.Format.IsNative())
        {
            return (constant.Value is { } whole ? new NativeKey(field.Format).Encode(whole) : null) ?? OutOfRange(field, constant);
        }

        if (field.Format == PD0 || (field.Format is not (BI or FI) && Digits(field) is null))
        {
            return Mismatch(field, "a decimal number", constant.Location);
        }

        if (
            constant.Value is not { } number
            || (field.Format == BI && (number.Value < 0 || number.Value > ulong.MaxValue))
            || (field.Format == FI && (number.Value < long.MinValue || number.Value > long.MaxValue))
        )
        {
            return OutOfRange(field, constant);
        }

        if (Digits(field) is { } digits)
        {
            NoteIfCut(constant.Digits.TrimStart('0').Length > digits.DigitCount, field, constant.Location, "left");
            return new DecimalKey(digits, Rules.SignedZero).Encode(number);
        }

        var bytes = new byte[length];
        new IntegerWriter(length, field.Format == FI).Write(number, bytes);
        NoteIfCut(
            length < sizeof(long)
                && NumberReader.For(field.Format, length, Rules).TryRead(bytes, out var kept)
                && kept.Value != number.Value,
            field,
            constant.Location,
            "left"
        );
        return Codec(field).Encode(bytes);
    }

    private byte[]? OutOfRange(TestedField field, DecimalSyntax constant) =>
        context.Fail<byte[]>(
            MessageId.BadComparisonRange,
            constant.Location,
            $"{constant} is out of range for a comparison with {field.Format}."
        );

    private byte[]? StringKey(TestedField field, ConstantSyntax constant)
    {
        if (field.Format.IsUnicode())
        {
            return UnicodeKey(field, constant);
        }

        if (field.Format is not (CH or BI or AC or AQ) && (field.Format, constant.Kind) != (PD0, ConstantKind.Hexadecimal))
        {
            return Mismatch(field, constant.ToString(), constant.Location);
        }

        if (context.Encode(constant, MessageId.BadComparisonField) is not { } bytes)
        {
            return null;
        }

        // Against PD0 a constant shorter than the field holds the digits alone, without the two nibbles that are ignored.
        if (field.Format == PD0 && bytes.Length < field.Range.Length)
        {
            return [0x10, .. Fitted(bytes, field.Range.Length - 1, 0)];
        }

        var filler = constant.Kind == ConstantKind.Characters ? Rules.Charset.Blank : (byte)0;
        NoteIfCut(bytes.Skip(field.Range.Length).Any(value => value != filler), field, constant.Location, "right");
        return KeyOf(Fitted(bytes, field.Range.Length, filler), Codec(field), constant);
    }

    /// <summary>A C constant is the characters as typed, whatever the job's code page, and is never cut.</summary>
    private byte[]? UnicodeKey(TestedField field, ConstantSyntax constant)
    {
        var bytes =
            constant.Kind == ConstantKind.Characters
                ? UnicodeForms.EncodingOf(field.Format).GetBytes(constant.Text)
                : context.Encode(constant, MessageId.BadComparisonField);
        return bytes is null ? null : KeyOf(bytes, KeyCodec.For(field.Format, bytes.Length, Rules), constant);
    }

    private byte[]? KeyOf(byte[] bytes, KeyCodec codec, ConstantSyntax constant) =>
        codec is TextKey text && !text.IsText(bytes)
            ? context.Fail<byte[]>(
                MessageId.BadComparedCharacter,
                constant.Location,
                "This constant is not whole characters in the field's encoding."
            )
            : codec.Encode(bytes);

    /// <summary>SyncSort pads or cuts a number on the left to the field's digits, and reads it as a Y constant.</summary>
    private byte[]? YearKey(TestedField field, DecimalSyntax constant)
    {
        if (constant.IsNegative)
        {
            return Mismatch(field, "a negative number", constant.Location);
        }

        var digits = new DateLayout(field.Format, field.Range.Length, Rules.Charset).DigitCount;
        NoteIfCut(constant.Digits.TrimStart('0').Length > digits, field, constant.Location, "left");
        return YearKey(field, new ConstantSyntax(ConstantKind.Year, constant.Digits.PadLeft(digits, '0')[^digits..], constant.Location));
    }

    /// <summary>A Y constant has its year first, so it is the same as a Y2T field, or for a year alone a Y2S.</summary>
    private byte[]? YearKey(TestedField field, ConstantSyntax constant)
    {
        if (!field.Format.IsY2())
        {
            return Mismatch(field, constant.ToString(), constant.Location);
        }

        var digits = new DateLayout(field.Format, field.Range.Length, Rules.Charset).DigitCount;
        byte? indicator = context.Terms.Fold(constant.Text) switch
        {
            "LOW" => 0x00,
            "BLANKS" => Rules.Charset.Blank,
            "HIGH" => 0xFF,
            _ => null,
        };
        if (indicator is null && !constant.Text.All(char.IsAsciiDigit))
        {
            return context.Fail<byte[]>(
                MessageId.BadComparisonField,
                constant.Location,
                "A Y constant holds digits, LOW, BLANKS, HIGH, DATE1, DATE2 or DATE3."
            );
        }

        if (indicator is null ? constant.Text.Length != digits : field.Format is not (Y2S or Y2T or Y2W))
        {
            return Mismatch(field, constant.ToString(), constant.Location);
        }

        return KeyCodec
            .For(field.Format.IsYear() ? Y2S : Y2T, digits, Rules)
            .Encode(indicator is { } filler ? Fitted([], digits, filler) : Rules.Charset.Encode(constant.Text));
    }

    public static byte[] Fitted(byte[] bytes, int length, byte filler) => [.. bytes.Concat(Enumerable.Repeat(filler, length)).Take(length)];

    private void NoteIfCut(bool isCut, TestedField field, SourceLocation location, string side)
    {
        if (isCut)
        {
            context.Diagnostics.Add(
                MessageId.ConstantCut,
                location,
                $"This constant is longer than the field {field}, and is cut on the {side}, as on z/OS."
            );
        }
    }

    private byte[]? Mismatch(TestedField field, string constant, SourceLocation location) =>
        Mismatch<byte[]>(field, constant, location, isY2Fault: field.Format.IsY2());

    /// <param name="isY2Fault">DFSORT has another id for a Y2 field against the wrong constant or the wrong Y2 field.</param>
    private T? Mismatch<T>(TestedField field, string other, SourceLocation location, bool isY2Fault)
        where T : class
    {
        var hint = field.Format switch
        {
            CH => "Compare it with C'..', X'..' or another CH field. As a number, call it ZD, or SFF if it has blanks or signs.",
            AC or AQ or UTF8 or UTF16 or UTF32 => "Compare it with C'..', X'..' or a field of its own format.",
            PD0 => "Compare it with X'..' or another PD0 field.",
            _ when field.Format.IsY2() => "Compare it with a Y'..' constant or a Y2 field that has as many digits.",
            _ => "Compare it with a decimal number or a field of a like format. To compare its bytes, call it CH or BI.",
        };
        var id = isY2Fault ? MessageId.BadComparisonRange : MessageId.BadComparison;
        return context.Fail<T>(id, location, $"The field {field} cannot be compared with {other}.", hint);
    }
}
