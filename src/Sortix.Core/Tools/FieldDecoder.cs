using System.Globalization;
using System.Text;
using Sortix.Fields;
using Sortix.Fields.CodePages;
using Sortix.Fields.Layouts;
using Sortix.Fields.Numbers;
using static Sortix.Fields.FieldFormat;

namespace Sortix.Tools;

internal enum ValueKind
{
    /// <summary>The record ends before the field starts, or does not use the entry of a table that holds it.</summary>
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
    private readonly ValidNumberReader? _numbers;
    private readonly RecordShape? _shape;
    private readonly string _padding;
    private readonly char[] _text;

    /// <param name="shape">For a field with a <see cref="NamedField.Layout"/>. Each record must be measured before it is decoded.</param>
    public FieldDecoder(NamedField field, FieldRules rules, RecordShape? shape = null)
    {
        Field = field;
        Rules = rules;
        _shape = shape;
        var format = field.Format;
        var length = field.Range.Length;
        _numbers = ValidNumberReader.For(field, rules);
        _encoding = field.EncodingIn(rules.Charset);
        _padding = field.IsGraphic ? $" \0{MixedCodePage.DoubleBlank}" : " \0";
        var textWidth = _encoding is null ? 0 : length / format.UnitLength();
        Width = _numbers switch
        {
            null => _encoding is null ? (2 * length) + 3 : textWidth,
            _ when format == FL => FloatWidth,
            { DigitCount: var digits } => Math.Max(
                textWidth,
                Math.Max(digits - Math.Min(field.Scale, 0), field.Scale + 1) + (field.Scale > 0 ? 2 : 1)
            ),
        };
        _text = new char[Math.Max(Width, (2 * length) + 3)];
    }

    public NamedField Field { get; }

    public FieldRules Rules { get; }

    /// <summary>The field is text in the job's character set.</summary>
    public bool IsInCharset => _numbers is null && Field.Format.IsCharacters();

    /// <inheritdoc cref="ValidNumberReader.SignOffset"/>
    public int? SignOffset => _numbers?.SignOffset;

    /// <inheritdoc cref="ValidNumberReader.ZonedDigits"/>
    public ByteRange ZonedDigits => _numbers?.ZonedDigits ?? default;

    public bool IsNumber => _numbers is not null;

    /// <summary>The columns that the longest valid value takes.</summary>
    public int Width { get; }

    /// <summary>Text comes without the blanks and X'00's that pad it. An edited field that holds no number is text.</summary>
    public FieldValue Decode(ReadOnlySpan<byte> record)
    {
        var bytes = BytesIn(record);
        if (bytes.IsEmpty)
        {
            return default;
        }

        if (_numbers is not null && bytes.Length == Field.Range.Length && TryNumber(bytes, out var number))
        {
            return new FieldValue(ValueKind.Number, number);
        }

        return _encoding is not null && TryText(bytes, out var text) ? new FieldValue(ValueKind.Text, text) : Hex(record);
    }

    /// <summary>As much of the field as the record has.</summary>
    public ReadOnlySpan<byte> BytesIn(ReadOnlySpan<byte> record) => (_shape?.Locate(Field.Range) ?? Field.Range).PartIn(record);

    public FieldValue Hex(ReadOnlySpan<byte> record)
    {
        var bytes = BytesIn(record);
        "X'".CopyTo(_text);
        System.Convert.TryToHexString(bytes, _text.AsSpan(2), out var length);
        _text[length + 2] = '\'';
        return bytes.IsEmpty ? default : new FieldValue(ValueKind.Bytes, _text.AsSpan(0, length + 3));
    }

    public bool IsSign(byte value) => _numbers!.IsSign(value);

    private bool TryText(ReadOnlySpan<byte> bytes, out ReadOnlySpan<char> text)
    {
        text = default;
        if (_encoding is UTF8Encoding && !System.Text.Unicode.Utf8.IsValid(bytes))
        {
            return false;
        }

        try
        {
            text = ((ReadOnlySpan<char>)_text)[.._encoding!.GetChars(bytes, _text)].TrimEnd(_padding);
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
        else if (_numbers!.TryRead(bytes, out var number))
        {
            text = WithPoint(number);
        }

        return !text.IsEmpty;
    }

    /// <summary>Fills the text from the right.</summary>
    private ReadOnlySpan<char> WithPoint(Number number)
    {
        var start = _text.Length;
        var rest = number.Magnitude;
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
