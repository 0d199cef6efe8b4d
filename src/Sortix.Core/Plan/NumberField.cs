using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Messages;

namespace Sortix.Plan;

/// <summary>A field that an ICETOOL operator reads as a number.</summary>
/// <param name="name">As messages show it: <c>(1,4,PD)</c>.</param>
internal sealed class NumberField(string name, ByteRange range, FieldFormat format, FieldRules rules)
{
    private readonly NumberReader _reader = NumberReader.For(format, range.Length, rules);
    private readonly byte[]? _zonedView = format == FieldFormat.ZD ? DecimalSign.ZonedView(rules.Charset) : null;

    /// <summary>The field has room for more digits than a number can have.</summary>
    private readonly bool _isWide = range.Length > Number.MaxDigits;

    public string Name => name;

    public ByteRange Range => range;

    public NumberForm Form => new(format, range.Length, rules);

    public int DigitCount => _reader.DigitCount;

    /// <summary>Whether ICETOOL allows 31 digits for the field's figures, and not 15.</summary>
    public bool IsLong => format is FieldFormat.BI or FieldFormat.FI ? range.Length > 4 : DigitCount > 15;

    /// <returns>Null if a digit is A to F.</returns>
    public Number? Read(ReadOnlySpan<byte> record)
    {
        var field = range.Of(record);
        if (_isWide && _reader.Overflows(field))
        {
            throw new OperatorFailedException(
                new Diagnostic(
                    MessageId.ValueTooLong,
                    $"VALUE FOR {name} EXCEEDS 31 DIGITS",
                    Hint: $"The field holds {rules.Charset.Decode(field).Trim()}."
                )
            );
        }

        return _reader.TryRead(field, out var value) ? value : null;
    }

    /// <summary>As <see cref="Read"/>, where a bad digit ends the operator.</summary>
    public Number Require(ReadOnlySpan<byte> record, long recordNumber) =>
        Read(record) ?? throw new OperatorFailedException(Invalid(record, recordNumber));

    /// <summary>For a zoned or packed field.</summary>
    public bool HasValidSign(ReadOnlySpan<byte> record) =>
        DecimalSign.IsValid(_zonedView is null ? record[range.End - 1] & 0xF : _zonedView[record[range.End - 1]] >> 4);

    /// <summary>The two messages for a bad value.</summary>
    public ImmutableArray<Diagnostic> Invalid(ReadOnlySpan<byte> record, long recordNumber) =>
        [
            new(MessageId.InvalidValue, $"INVALID {name, -14} VALUE - RECORD:  {recordNumber:D15}"),
            new(MessageId.InvalidValueBytes, $"  HEX VALUE:  {Convert.ToHexString(range.Of(record))}"),
        ];

    public Diagnostic TotalOverflow(int digits) => new(MessageId.TotalOverflow, $"TOTAL FOR {name} OVERFLOWED {digits} DECIMAL DIGITS");
}
