using System.Globalization;
using System.Text;
using Sortix.Fields;
using Sortix.Fields.Numbers;
using static Sortix.Fields.FieldFormat;

namespace Sortix.Tools;

internal enum ValueKind
{
    /// <summary>The record ends before the field starts.</summary>
    Absent,
    Text,
    Number,

    /// <summary>The bytes as <c>X'..'</c>, because they are no value of the field's format.</summary>
    Bytes,
}

/// <summary>A field's value in characters, good until its decoder is used again.</summary>
internal readonly ref struct FieldValue(ValueKind kind, ReadOnlySpan<char> text)
{
    public ValueKind Kind { get; } = kind;

    public ReadOnlySpan<char> Text { get; } = text;
}

/// <summary>Spells the value of one field. It is stricter than a sort, so that bad data shows as bad.</summary>
internal sealed class FieldDecoder
{
    private const int FloatWidth = 22;

    private readonly Encoding? _encoding;
    private readonly NumberReader? _numbers;
    private readonly byte[] _zonedView;
    private readonly char[] _text;

    public FieldDecoder(NamedField field, FieldRules rules)
    {
        Field = field;
        Rules = rules;
        _zonedView = DecimalSign.ZonedView(rules.Charset);
        var (format, length) = (field.Format, field.Range.Length);
        var isNumber =
            format.NumberLengths().Contains(length)
            || (format is CLO or CTO or CSL or CST or ASL or AST && length <= Number.MaxDigits + (format is CLO or CTO ? 0 : 1));
        _numbers = isNumber && !field.IsOpaque ? NumberReader.For(format, length, rules) : null;
        _encoding =
            field.IsOpaque ? null
            : format.IsUnicode() ? UnicodeForms.EncodingOf(format)
            : format.IsCharacters() ? rules.Charset.Encoding
            : null;
        Width =
            _encoding is not null ? length / format.UnitLength()
            : _numbers is null ? (2 * length) + 3
            : format == FL ? FloatWidth
            : Math.Max(_numbers.DigitCount - Math.Min(field.Scale, 0), field.Scale + 1) + (field.Scale > 0 ? 2 : 1);
        _text = new char[Math.Max(Width, (2 * length) + 3)];
        (SignOffset, ZonedDigits) = format switch
        {
            PD => (length - 1, default),
            ZD or CTO or CST => (length - 1, new ByteRange(0, length - 1)),
            CLO or CSL => (0, new ByteRange(1, length - 1)),
            _ => (default(int?), default(ByteRange)),
        };
    }

    public NamedField Field { get; }

    public FieldRules Rules { get; }

    /// <summary>The field is text in the job's character set.</summary>
    public bool IsInCharset => !Field.IsOpaque && Field.Format.IsCharacters();

    /// <summary>Where in the field a number must have a byte that <see cref="IsSign"/>; null if it need not.</summary>
    public int? SignOffset { get; }

    /// <summary>The bytes of such a field that must be digit characters.</summary>
    public ByteRange ZonedDigits { get; }

    public bool IsNumber => _numbers is not null;

    /// <summary>The columns that the longest valid value takes.</summary>
    public int Width { get; }

    /// <summary>Text comes without the blanks and X'00's that pad it.</summary>
    public FieldValue Decode(ReadOnlySpan<byte> record)
    {
        var bytes = Field.Range.PartIn(record);
        return bytes.IsEmpty ? default
            : _encoding is not null && TryText(bytes, out var text) ? new FieldValue(ValueKind.Text, text)
            : _numbers is not null && bytes.Length == Field.Range.Length && TryNumber(bytes, out var number)
                ? new FieldValue(ValueKind.Number, number)
            : Hex(record);
    }

    public FieldValue Hex(ReadOnlySpan<byte> record)
    {
        var bytes = Field.Range.PartIn(record);
        "X'".CopyTo(_text);
        Convert.TryToHexString(bytes, _text.AsSpan(2), out var length);
        _text[length + 2] = '\'';
        return bytes.IsEmpty ? default : new FieldValue(ValueKind.Bytes, _text.AsSpan(0, length + 3));
    }

    public bool IsSign(byte value) =>
        Field.Format switch
        {
            PD => DecimalSign.IsValid(value & 0xF),
            CSL or CST => Rules.Charset.Characters[value] is '+' or '-' or ' ',
            _ => DecimalSign.IsValid(_zonedView[value] >> 4),
        };

    private bool TryText(ReadOnlySpan<byte> bytes, out ReadOnlySpan<char> text)
    {
        text = default;
        if (_encoding is UTF8Encoding && !System.Text.Unicode.Utf8.IsValid(bytes))
        {
            return false;
        }

        try
        {
            text = ((ReadOnlySpan<char>)_text)[.._encoding!.GetChars(bytes, _text)].TrimEnd(" \0");
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }

    private bool TryNumber(ReadOnlySpan<byte> bytes, out ReadOnlySpan<char> text)
    {
        text = default;
        if (Field.Format == FL)
        {
            var (isNegative, exponent, fraction, digits) = HexFloat.Read(bytes);
            var value = Math.ScaleB((double)fraction, 4 * (exponent - 64 - digits));
            (isNegative ? -value : value).TryFormat(_text, out var length, bytes.Length == 4 ? "G6" : "G15", CultureInfo.InvariantCulture);
            text = _text.AsSpan(0, length);
        }
        else if (HasValidZones(bytes) && _numbers!.TryRead(bytes, out var number))
        {
            text = WithPoint(number);
        }

        return !text.IsEmpty;
    }

    /// <summary>The readers, like the mainframe's sort, look only at digits, and would take blanks for a zero.</summary>
    private bool HasValidZones(ReadOnlySpan<byte> bytes) =>
        SignOffset is not { } sign || (IsSign(bytes[sign]) && AreDigits(ZonedDigits.Of(bytes)));

    private bool AreDigits(ReadOnlySpan<byte> bytes) => !bytes.ContainsAnyExceptInRange(Rules.Charset.Zero, (byte)(Rules.Charset.Zero + 9));

    /// <summary>Fills the text from the right.</summary>
    private ReadOnlySpan<char> WithPoint(Number number)
    {
        var (start, rest) = (_text.Length, number.Magnitude);
        for (var zeros = rest == 0 ? 0 : -Field.Scale; zeros > 0; zeros--)
        {
            _text[--start] = '0';
        }

        for (var place = 0; rest != 0 || place <= Math.Max(Field.Scale, 0); place++)
        {
            if (place > 0 && place == Field.Scale)
            {
                _text[--start] = '.';
            }

            (rest, var digit) = UInt128.DivRem(rest, 10);
            _text[--start] = (char)('0' + (int)digit);
        }

        if (number.IsNegative)
        {
            _text[--start] = '-';
        }

        return _text.AsSpan(start);
    }
}
