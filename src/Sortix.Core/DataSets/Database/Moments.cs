namespace Sortix.DataSets.Database;

/// <summary>Puts dates and times, in ODBC's forms or Db2's, into Db2's: 2024-02-29, 13.45.07 and 2024-02-29-13.45.07.000000.</summary>
internal static class Moments
{
    public const int DateLength = 10,
        TimeLength = 8,
        TimestampStem = DateLength + 1 + TimeLength + 1;

    private const string Midnight = "00.00.00";

    /// <param name="result">As long as the field.</param>
    /// <returns>False if the text has another form, or says more than the field can.</returns>
    public static bool TryConvert(ReadOnlySpan<char> text, ColumnKind kind, Span<char> result)
    {
        var date = Take(ref text, "9999-99-99");
        if (text is ['-' or ' ' or 'T', .. var rest] && !date.IsEmpty)
        {
            text = rest;
        }

        var time = Take(ref text, "99:99:99");
        var fraction = text is ['.', _, ..] && !time.IsEmpty ? text[1..] : [];
        if ((!text.IsEmpty && fraction.IsEmpty) || !fraction.TrimStart("0123456789").IsEmpty)
        {
            return false;
        }

        fraction = fraction.TrimEnd('0');
        Span<char> clock = stackalloc char[TimeLength];
        (time.IsEmpty ? Midnight : time).Replace(clock, ':', '.');
        switch (kind)
        {
            case ColumnKind.Date when !date.IsEmpty && clock is Midnight && fraction.IsEmpty:
                return date.TryCopyTo(result);
            case ColumnKind.Time when date.IsEmpty && !time.IsEmpty && fraction.IsEmpty:
                return clock.TryCopyTo(result);
            case ColumnKind.Timestamp when !date.IsEmpty:
                result.Fill('0');
                return result.TryWrite($"{date}-{clock}.{fraction}", out _);
            default:
                return false;
        }
    }

    /// <summary>Takes the start of the text if it has the shape, in which 9 is any digit, and a colon may be a period.</summary>
    private static ReadOnlySpan<char> Take(scoped ref ReadOnlySpan<char> text, string shape)
    {
        for (var i = 0; i < shape.Length; i++)
        {
            var fits =
                i < text.Length
                && shape[i] switch
                {
                    '9' => char.IsAsciiDigit(text[i]),
                    ':' => text[i] is ':' or '.',
                    var mark => text[i] == mark,
                };
            if (!fits)
            {
                return [];
            }
        }

        var taken = text[..shape.Length];
        text = text[shape.Length..];
        return taken;
    }
}
