using System.Buffers;
using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan.Conditions;
using static Sortix.Fields.FieldFormat;

namespace Sortix.Languages.Dfsort.Conditions;

/// <summary>Binds the tests that are not comparisons: substrings, regular expressions, bits, NUM and character classes.</summary>
internal sealed class ContentTestBinder(BindContext context)
{
    private const int MaxLength = 256;

    private CharacterSet Charset => context.Rules.Charset;

    public RecordTest? Bind(TestedField field, string operation, ValueSyntax value)
    {
        if (field.Format != SS && field.Range.Length > MaxLength)
        {
            return context.Fail<RecordTest>(
                MessageId.BadComparisonRange,
                field.Location,
                $"A tested field can be at most {MaxLength} bytes long."
            );
        }

        var test = (field.Format, operation, value) switch
        {
            (SS, "EQ" or "NE", ConstantValueSyntax { Constant: { Kind: ConstantKind.Characters or ConstantKind.Hexadecimal } text }) =>
                Substring(field, text),
            (SS, "RE" or "REH", ConstantValueSyntax { Constant: { Kind: ConstantKind.Characters } pattern }) => context.Patterns.Bind(
                field.Range,
                pattern
            ),
            (FS or ZD or PD, "EQ" or "NE", ClassValueSyntax { Name: "NUM" }) => Numeric(field),
            (BI, "EQ" or "NE", ClassValueSyntax { Name: not "NUM" and var name }) => AllOfClass(field, name),
            (BI, "EQ" or "NE", ConstantValueSyntax { Constant: { Kind: ConstantKind.Bits } bits }) => BitPattern(field, bits),
            (
                BI,
                not ("GT" or "GE" or "LT" or "LE" or "RE" or "REH"),
                ConstantValueSyntax { Constant: { Kind: ConstantKind.Bits or ConstantKind.Hexadecimal } mask }
            ) => BitMask(field, operation, mask),
            _ => context.Fail<RecordTest>(
                MessageId.BadComparison,
                value.Location,
                $"The field {field} cannot be tested with {operation} against this.",
                "SS takes EQ, NE or RE and a constant. NUM takes FS, ZD or PD. Bit masks and classes such as UC take BI."
            ),
        };
        return test is not null && operation == "NE" ? new Not(test) : test;
    }

    private SubstringTest? Substring(TestedField field, ConstantSyntax text)
    {
        if (context.Encode(text, MessageId.BadComparisonField) is not { } bytes)
        {
            return null;
        }

        var verb = bytes.Length > field.Range.Length ? "is found in" : "contains";
        return new SubstringTest(field.Range, bytes, $"{field.Range} {verb} {text}");
    }

    private ByteSetTest AllOfClass(TestedField field, string name) =>
        new(field.Range, CharacterClass.Bytes(name, Charset), CharacterClass.Bytes(name, Charset), $"{field.Range} is all {name}");

    private ByteSetTest Numeric(TestedField field)
    {
        var digits = CharacterClass.Bytes("NUM", Charset);
        var zoned = DecimalSign.ZonedView(Charset);
        var (body, last) = field.Format switch
        {
            PD => (Bytes(value => value >> 4 <= 9 && (value & 0xF) <= 9), Bytes(value => IsSignedDigit(value & 0xF, value >> 4))),
            ZD => (digits, Bytes(value => IsSignedDigit(zoned[value] >> 4, zoned[value] & 0xF))),
            _ => (digits, digits),
        };
        return new ByteSetTest(field.Range, body, last, $"{field} is numeric");

        static bool IsSignedDigit(int sign, int digit) =>
            digit <= 9 && sign is DecimalSign.Plus or DecimalSign.Minus or DecimalSign.Unsigned;
        static SearchValues<byte> Bytes(Func<byte, bool> test) => SearchValues.Create([.. Translation.Identity().Where(test)]);
    }

    /// <summary>A pattern shorter than the field is continued with 0 bits, which are compared.</summary>
    private BitsTest? BitPattern(TestedField field, ConstantSyntax bits) =>
        context.EncodeBits(bits, MessageId.BadComparisonField) is var (mask, pattern)
            ? new BitsTest(field.Range, Fitted(mask, field, 0xFF), Fitted(pattern, field, 0), $"{field.Range} has the bits {bits}")
            : null;

    private RecordTest? BitMask(TestedField field, string operation, ConstantSyntax constant)
    {
        // Only a pattern may have dots, so Encode is left to refuse them here.
        var bytes =
            constant.Kind == ConstantKind.Bits && !constant.Text.Contains('.', StringComparison.Ordinal)
                ? context.EncodeBits(constant, MessageId.BadComparisonField)?.Pattern
                : context.Encode(constant, MessageId.BadComparisonField);
        if (bytes is null)
        {
            return null;
        }

        var mask = Fitted(bytes, field, 0);
        var all = new BitsTest(field.Range, mask, mask, $"{field.Range} has all the bits of {constant}");
        var none = new BitsTest(field.Range, mask, new byte[mask.Length], $"{field.Range} has none of the bits of {constant}");
        return operation switch
        {
            "ALL" or "BO" => all,
            "NONE" or "BZ" => none,
            "NOTALL" or "BNO" => new Not(all),
            "NOTNONE" or "BNZ" => new Not(none),
            "NOTSOME" or "BNM" => new AnyOf([all, none]),
            _ => new Not(new AnyOf([all, none])),
        };
    }

    private static byte[] Fitted(byte[] bytes, TestedField field, byte filler) =>
        ComparisonBinder.Fitted(bytes, field.Range.Length, filler);
}
