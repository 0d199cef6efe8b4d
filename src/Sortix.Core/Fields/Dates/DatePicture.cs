using Sortix.Fields.Numbers;

namespace Sortix.Fields.Dates;

/// <summary>Writes something about a date, or a special indicator in its place.</summary>
internal abstract class DateWriter(int length, CharacterSet charset)
{
    public int Length { get; } = length;

    protected CharacterSet Charset { get; } = charset;

    /// <returns>False if the date cannot be written in this way.</returns>
    public abstract bool TryWrite(DateOnly date, Span<byte> field);

    /// <inheritdoc cref="TryWrite"/>
    public virtual bool TryWriteIndicator(DateContent indicator, Span<byte> field)
    {
        field.Fill(FillerOf(indicator));
        return true;
    }

    protected byte FillerOf(DateContent indicator) =>
        indicator switch
        {
            DateContent.Low => 0x00,
            DateContent.Blanks => Charset.Blank,
            DateContent.Zeros => Charset.Zero,
            DateContent.Nines => (byte)(Charset.Zero + 9),
            _ => 0xFF,
        };

    protected void WriteDigits(int value, Span<byte> field)
    {
        for (var i = field.Length - 1; i >= 0; i--, value /= 10)
        {
            field[i] = (byte)(Charset.Zero + (value % 10));
        }
    }
}

/// <summary>A date's parts in some order, as characters with or without separators, or packed.</summary>
internal sealed class DatePicture : DateWriter
{
    private readonly string _parts;
    private readonly byte? _separator;

    /// <summary>What the year, its last two digits, the month, the day and the day of the year each count for in the digits.</summary>
    private readonly (long Year, long ShortYear, long Month, long Day, long DayOfYear) _weights;

    /// <param name="parts">Letters of 4 (year), Y (its last two digits), M, D, J (day of the year) and Q (a quarter's one digit).</param>
    public DatePicture(string parts, byte? separator, bool isPacked, CharacterSet charset)
        : base(LengthOf(parts, separator, isPacked), charset)
    {
        _parts = parts;
        _separator = separator;
        Packed = isPacked ? new PackedWriter(Length) : null;
        _weights = (WeightOf('4'), WeightOf('Y'), WeightOf('M'), WeightOf('D'), WeightOf('J'));

        long WeightOf(char part) =>
            parts.IndexOf(part, StringComparison.Ordinal) is >= 0 and var at ? (long)Number.PowerOfTen(parts[(at + 1)..].Sum(Width)) : 0;
    }

    /// <summary>Null for characters.</summary>
    public PackedWriter? Packed { get; }

    /// <summary>Where each digit goes among the characters, the lowest first.</summary>
    public int[] OffsetsOfDigits
    {
        get
        {
            var shape = string.Join(_separator is null ? "" : " ", _parts.Select(part => new string('9', Width(part))));
            return [.. Enumerable.Range(0, shape.Length).Reverse().Where(offset => shape[offset] == '9')];
        }
    }

    /// <summary>All the parts' digits as one number, in the picture's order.</summary>
    public long DigitsOf(DateOnly date)
    {
        var (year, month, day) = date;
        var inYear = _weights.DayOfYear == 0 ? (month * _weights.Month) + (day * _weights.Day) : date.DayOfYear * _weights.DayOfYear;
        return (year * _weights.Year) + (year % 100 * _weights.ShortYear) + inYear;
    }

    public override bool TryWrite(DateOnly date, Span<byte> field)
    {
        Write(DigitsOf(date), field);
        return true;
    }

    /// <summary>Writes all the parts' digits, given as one number in the picture's order.</summary>
    public void Write(long digits, Span<byte> field)
    {
        Packed?.Write(Number.From(digits), field);
        for (var i = Packed is null ? _parts.Length - 1 : -1; i >= 0; i--)
        {
            var width = Width(_parts[i]);
            (digits, var value) = Math.DivRem(digits, (long)Number.PowerOfTen(width));
            WriteDigits((int)value, field[^width..]);
            field = field[..^width];
            if (i > 0 && _separator is { } separator)
            {
                field[^1] = separator;
                field = field[..^1];
            }
        }
    }

    public override bool TryWriteIndicator(DateContent indicator, Span<byte> field)
    {
        var digitCount = 0;
        foreach (var part in _parts)
        {
            digitCount += Width(part);
        }

        Write(indicator == DateContent.Nines ? (long)Number.PowerOfTen(digitCount) - 1 : 0, field);
        if (indicator is DateContent.Zeros or DateContent.Nines)
        {
            return true;
        }

        field.Replace(Charset.Zero, FillerOf(indicator));
        return Packed is null;
    }

    private static int LengthOf(string parts, byte? separator, bool isPacked)
    {
        var digits = parts.Sum(Width);
        var separators = separator is null ? 0 : parts.Length - 1;
        return isPacked ? (digits / 2) + 1 : digits + separators;
    }

    private static int Width(char part) =>
        part switch
        {
            '4' => 4,
            'J' => 3,
            'Q' => 1,
            _ => 2,
        };
}
