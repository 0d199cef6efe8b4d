using Sortix.Fields.Editing;
using static Sortix.Fields.FieldFormat;

namespace Sortix.Fields.Numbers;

/// <summary>
/// Reads a named field as a number, without its decimal point, where its bytes are one by COBOL's rules. A <see cref="NumberReader"/>, like
/// the mainframe's sort, looks only at digits, and would take blanks for a zero.
/// </summary>
internal sealed class ValidNumberReader
{
    private readonly NumberReader _numbers;
    private readonly FieldFormat _format;
    private readonly CharacterSet _charset;
    private readonly byte[] _zonedView;
    private readonly bool _hasPreferredZones;

    private ValidNumberReader(NumberReader numbers, NamedField field, FieldRules rules)
    {
        _numbers = numbers;
        _format = field.Format;
        _charset = rules.Charset;
        _hasPreferredZones = rules.HasPreferredZones;
        _zonedView = DecimalSign.ZonedView(_charset);
        var length = field.Range.Length;
        (SignOffset, ZonedDigits) = _format switch
        {
            _ when field.Editing is not null => (null, default),
            PD => (length - 1, default),
            ZD or CTO or CST => (length - 1, new ByteRange(0, length - 1)),
            CLO or CSL => (0, new ByteRange(1, length - 1)),
            _ => (default(int?), default(ByteRange)),
        };
    }

    public int DigitCount => _numbers.DigitCount;

    /// <summary>Where in the field a number must have a byte that <see cref="IsSign"/>; null if it need not.</summary>
    public int? SignOffset { get; }

    /// <summary>The bytes of such a field that must be digit characters.</summary>
    public ByteRange ZonedDigits { get; }

    /// <returns>Null if the field is no number.</returns>
    public static ValidNumberReader? For(NamedField field, FieldRules rules)
    {
        var format = field.Format;
        var length = field.Range.Length;
        var isNumber =
            format.NumberLengths().Contains(length)
            || (format is CLO or CTO or CSL or CST or ASL or AST && length <= Number.MaxDigits + (format is CLO or CTO ? 0 : 1));
        NumberReader? numbers = field switch
        {
            { Editing: { } picture } => new EditedNumberReader(picture, field.Scale, rules.Charset),
            { IsUnsignedPacked: true } => new NumberReader.DecimalReader(DigitReader.ForUnsignedPacked(length), signedZero: false),
            _ => isNumber ? NumberReader.For(format, length, rules) : null,
        };
        return numbers is null ? null : new ValidNumberReader(numbers, field, rules);
    }

    public bool TryRead(ReadOnlySpan<byte> field, out Number value)
    {
        value = default;
        return (SignOffset is not { } sign || (IsSign(field[sign]) && AreDigits(ZonedDigits.Of(field))))
            && _numbers.TryRead(field, out value);
    }

    public bool IsSign(byte value) =>
        _format switch
        {
            PD => DecimalSign.IsValid(value & 0xF),
            CSL or CST => _charset.Characters[value] is '+' or '-' or ' ',
            _ when _hasPreferredZones => _zonedView[value] >> 4 is DecimalSign.Plus or DecimalSign.Minus or DecimalSign.Unsigned,
            _ => DecimalSign.IsValid(_zonedView[value] >> 4),
        };

    private bool AreDigits(ReadOnlySpan<byte> bytes) => !bytes.ContainsAnyExceptInRange(_charset.Zero, (byte)(_charset.Zero + 9));
}
