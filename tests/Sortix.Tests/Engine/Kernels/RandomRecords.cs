using System.Globalization;
using Sortix.Fields;
using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Kernels;

/// <summary>A field of the random records. Its position counts from the first data byte.</summary>
internal sealed record Slot(int Position, int Length, string Format)
{
    public bool IsDate => Format[0] == 'Y';

    public bool IsNumber => !IsDate && Format != "CH";
}

/// <summary>Records with a field of every usual kind, whose values are mostly ordinary and often at an edge.</summary>
internal sealed class RandomRecords
{
    private static readonly string[] Words =
    [
        "AB",
        "CD",
        "ab",
        "A",
        "wren",
        "12",
        "-3.50",
        "\"q, r\"",
        "'",
        ",",
        ",",
        ";",
        " ",
        " ",
        "  ",
        "(7)",
    ];

    private readonly Random _random;
    private readonly CharacterSet _charset;
    private byte[] _last = [];

    public RandomRecords(Random random, bool isAscii)
    {
        _random = random;
        _charset = isAscii ? CharacterSet.Ascii() : CharacterSet.Ebcdic();
        (string Format, int Length)[] kinds =
        [
            ("CH", random.Next(1, 4)),
            ("CH", random.Next(4, 20)),
            ("PD", random.Next(1, 9)),
            ("ZD", random.Next(1, 10)),
            (random.OneOf("BI", "FI"), random.OneOf(1, 2, 3, 4, 8)),
            random.OneOf(("Y4T", 8), ("Y4T", 7), ("Y4W", 8), ("Y4V", 5), ("Y4U", 4)),
            random.OneOf(("Y2T", 6), ("Y2T", 5), ("Y2W", 6), ("Y2V", 4), ("Y2U", 3), ("Y2X", 3), ("Y2Y", 4)),
            (random.OneOf("FS", "SFF", "UFF", "CSL", "CST"), random.Next(2, 24)),
            random.OneOf(("PD", random.Next(7, 17)), ("ZD", random.Next(10, 32))),
            ("CH", random.Next(20, 110)),
        ];
        foreach (var (format, length) in kinds)
        {
            Slots.Add(new Slot(Length + 1, length, format));
            Length += length;
        }
    }

    public List<Slot> Slots { get; } = [];

    public int Length { get; }

    /// <summary>One record in so many has a byte of anything; 0 for none.</summary>
    public int DamagedOneIn { get; init; }

    /// <summary>One variable record in so many ends anywhere, and not just in its last field; 0 for none.</summary>
    public int ShortOneIn { get; init; }

    public byte[] File(int count, bool isVariable) => [.. Enumerable.Range(0, count).SelectMany(_ => isVariable ? Variable() : Fixed())];

    public string Text(int length) => string.Concat(_random.GetItems(Words, length))[..length];

    private byte[] Variable()
    {
        var least = ShortOneIn > 0 && _random.OneIn(ShortOneIn) ? 1 : Slots[^1].Position + 19;
        var data = Fixed()[.._random.Next(least, Length + 1)];
        return [0, (byte)(data.Length + 4), 0, 0, .. data];
    }

    /// <summary>A field often repeats the last record's, which makes groups and equal keys.</summary>
    private byte[] Fixed()
    {
        byte[] record =
        [
            .. Slots.SelectMany(slot =>
                _last.Length > 0 && _random.OneIn(3) ? _last.AsSpan(slot.Position - 1, slot.Length).ToArray() : Value(slot)
            ),
        ];
        _last = [.. record];
        if (DamagedOneIn > 0 && _random.OneIn(DamagedOneIn))
        {
            record[_random.Next(Length)] = (byte)_random.Next(256);
        }

        return record;
    }

    private byte[] Value(Slot slot)
    {
        var (length, isMinus) = (slot.Length, _random.OneIn(3));
        return slot.Format switch
        {
            "CH" => _charset.Encode(Text(_random.Next(length + 1)).PadLeft(_random.Next(length)).PadRight(length)),
            "PD" => Convert.FromHexString(Magnitude((2 * length) - 1) + (isMinus ? "D" : _random.OneOf("C", "F"))),
            "ZD" => Zoned(Magnitude(length), isMinus),
            "BI" or "FI" => Convert.FromHexString(_random.OneIn(4) ? new string('F', 2 * length) : Magnitude(2 * length)),
            "CSL" => _charset.Encode((isMinus ? "-" : "+") + Magnitude(length - 1)),
            "CST" => _charset.Encode(Magnitude(length - 1) + (isMinus ? "-" : "+")),
            "FS" => _charset.Encode(((isMinus ? "-" : "") + Magnitude(length - 1).TrimStart('0')).PadLeft(length)),
            "SFF" or "UFF" => _charset.Encode(
                new string(_random.GetItems<char>("0123456789012345,.$-) ", _random.Next(length + 1))).PadRight(length)
            ),
            _ => Date(slot),
        };
    }

    private string Magnitude(int digits) =>
        _random.Next(20) switch
        {
            0 => new string('0', digits),
            1 => new string('9', digits),
            < 8 => _random.Digits(_random.Next(digits + 1)).PadLeft(digits, '0'),
            _ => _random.Digits(_random.Next(Math.Min(digits, 4) + 1)).PadLeft(digits, '0'),
        };

    private byte[] Zoned(string digits, bool isMinus)
    {
        var ending = isMinus
            ? _random.OneOf("}JKLMNOPQR", _charset.IsAscii ? "pqrstuvwxy" : "}JKLMNOPQR")
            : _random.OneOf("0123456789", "{ABCDEFGHI");
        return _charset.Encode(digits[..^1] + ending[digits[^1] - '0']);
    }

    private byte[] Date(Slot slot)
    {
        var kind = slot.Format[2];
        var day = new DateOnly(1890, 1, 1).AddDays(_random.OneIn(20) ? _random.Next(-689_000, 2_900_000) : _random.Next(80_000));
        var year = day.ToString(slot.Format[1] == '4' ? "yyyy" : "yy", CultureInfo.InvariantCulture);
        var isJulian = kind is 'U' or 'X' || (kind is 'T' or 'W' && slot.Length % 2 == 1);
        var rest = isJulian ? $"{day.DayOfYear:000}" : $"{day.Month:00}{day.Day:00}";
        var digits = kind is 'T' or 'U' or 'V' ? year + rest : rest + year;
        digits = _random.Next(30) switch
        {
            0 => new string(_random.OneOf('0', '9'), digits.Length),
            1 => _random.Digits(digits.Length),
            2 when kind is 'T' or 'W' => new string(' ', digits.Length),
            _ => digits,
        };
        return kind is 'T' or 'W' ? _charset.Encode(digits) : Convert.FromHexString((digits + "C").PadLeft(2 * slot.Length, '0'));
    }
}
