using Sortix.Fields.Numbers;
using static Sortix.Fields.FieldFormat;

namespace Sortix.Fields.Dates;

/// <summary>What a date field holds, in ascending order. Everything but a date is a special indicator.</summary>
internal enum DateContent : byte
{
    Low,
    Blanks,
    Zeros,
    Date,
    Nines,
    High,
}

/// <summary>Where the year and the other digits lie in a Y2 or Y4 field of one format and length.</summary>
internal sealed class DateLayout
{
    public const int MaxDigits = 8;

    private readonly FieldFormat _format;
    private readonly byte _blank;

    /// <summary>The nibble that holds each digit, the year's first.</summary>
    private readonly int[] _nibbles;

    public DateLayout(FieldFormat format, int length, CharacterSet charset)
    {
        _format = format;
        _blank = charset.Blank;
        YearDigits = format.IsY2() ? 2 : 4;
        IsYearLast = format is Y2W or Y2X or Y2Y or Y4W or Y4X or Y4Y;
        IsPacked = format is not (Y2C or Y2S or Y2T or Y2W or Y4T or Y4W);
        int[] stored = format switch
        {
            Y2D or Y2B => [0, 1],
            Y2P or Y2V or Y2Y or Y4V or Y4Y => [.. Enumerable.Range(1, (2 * length) - 2)],
            Y2U or Y2X or Y4U or Y4X => [.. Enumerable.Range(0, (2 * length) - 1)],
            _ => [.. Enumerable.Range(0, length).Select(offset => (2 * offset) + 1)],
        };
        LastNibble = stored[^1];
        _nibbles = IsYearLast ? [.. stored[^YearDigits..], .. stored[..^YearDigits]] : stored;
    }

    public int YearDigits { get; }

    /// <summary>The digits besides the year: 1 a quarter, 2 a month, 3 a day of the year, 4 a month and a day.</summary>
    public int OtherDigits => _nibbles.Length - YearDigits;

    public int DigitCount => _nibbles.Length;

    public bool IsYearLast { get; }

    public bool IsPacked { get; }

    /// <summary>The nibble of the digit that stands last in the field.</summary>
    public int LastNibble { get; }

    /// <summary>The field is a date whenever its digits are valid, and are neither all zeros nor all nines.</summary>
    public bool IsPlainDigits => _format is not (Y2B or Y2S);

    /// <summary>Fills the <see cref="DigitCount"/> digits, the year's first, and says whether they are a date.</summary>
    public DateContent Read(ReadOnlySpan<byte> field, Span<byte> digits)
    {
        for (var i = 0; i < _nibbles.Length; i++)
        {
            digits[i] = Nibbles.Get(field, _nibbles[i]);
        }

        if (_format == Y2B)
        {
            (digits[0], digits[1]) = Math.DivRem((byte)(field[0] % 100), (byte)10);
        }

        if (_format.IsYear())
        {
            return _format == Y2S ? FillerIn(field[..1]) : DateContent.Date;
        }

        if (!IsPacked && FillerIn(field) is not DateContent.Date and var filler)
        {
            return filler;
        }

        if (!digits.ContainsAnyExcept((byte)0))
        {
            return DateContent.Zeros;
        }

        return digits.ContainsAnyExcept((byte)9) ? DateContent.Date : DateContent.Nines;
    }

    private DateContent FillerIn(ReadOnlySpan<byte> bytes) =>
        bytes[0] switch
        {
            _ when bytes.ContainsAnyExcept(bytes[0]) => DateContent.Date,
            0x00 => DateContent.Low,
            0xFF => DateContent.High,
            _ => bytes[0] == _blank ? DateContent.Blanks : DateContent.Date,
        };
}
