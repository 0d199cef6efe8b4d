using System.Diagnostics;
using Sortix.Fields.Dates;
using Sortix.Fields.Numbers;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Reformatting;

/// <summary>The date items on one record.</summary>
internal static class DateWriting
{
    public static void Fill(this DateItem item, ReadOnlySpan<byte> record, Span<byte> field, Workspace work)
    {
        var hasDate = item switch
        {
            ConvertedDateItem converted => TryConvert(converted, record, field, work),
            DateDifferenceItem difference => TrySubtract(difference, record, field, work),
            WidenedDateItem widened => TryWiden(widened, record, field, work),
            _ => throw new UnreachableException(item.GetType().Name),
        };
        if (!hasDate)
        {
            field.Fill(item.Asterisk);
            work.Losses.SawInvalidDate = true;
        }
    }

    public static void Fill(this WidenedPackedYearItem item, ReadOnlySpan<byte> record, Span<byte> field, Workspace work)
    {
        var source = work.Read(item.Date.Source, record);
        Span<byte> nibbles = [Nibbles.Get(source, 0), 0, 0, 0, 0, (byte)(source[^1] & 0xF)];
        Number.From(item.Date.ReadWidened(record, work, out _)).Split(nibbles[1..^1]);
        Nibbles.Pack(source.Length == 1 ? nibbles[1..] : nibbles, field);
    }

    /// <summary>The digits in their own order with the year widened to four, and not validated.</summary>
    public static long ReadWidened(this DateField date, ReadOnlySpan<byte> record, Workspace work, out DateContent content)
    {
        Span<byte> digits = stackalloc byte[DateLayout.MaxDigits];
        digits = digits[..date.Layout.DigitCount];
        content = date.Read(record, work, digits);
        if (content is not (DateContent.Date or DateContent.Nines))
        {
            return 0;
        }

        var written = (int)Number.Join(digits[..date.Layout.YearDigits]);
        var rest = (long)Number.Join(digits[date.Layout.YearDigits..]);
        var year = content switch
        {
            DateContent.Nines => 9999,
            _ when date.Layout.YearDigits == 2 => date.Window.Widen(written),
            _ => written,
        };
        return date.Layout.IsYearLast ? (rest * 10_000) + year : (year * (long)Number.PowerOfTen(date.Layout.OtherDigits)) + rest;
    }

    /// <summary>The date of a Julian or Gregorian field; null for an indicator, or for a day that does not exist.</summary>
    private static DateOnly? ReadDate(this DateField date, ReadOnlySpan<byte> record, Workspace work, out DateContent content)
    {
        Span<byte> digits = stackalloc byte[DateLayout.MaxDigits];
        digits = digits[..date.Layout.DigitCount];
        content = date.Read(record, work, digits);
        return content == DateContent.Date ? DateArithmetic.FromDigits(digits, date.Layout.YearDigits, date.Window) : null;
    }

    private static DateContent Read(this DateField date, ReadOnlySpan<byte> record, Workspace work, Span<byte> digits)
    {
        var content = date.Layout.Read(work.Read(date.Source, record), digits);
        return content == DateContent.Date && digits.ContainsAnyExceptInRange((byte)0, (byte)9)
            ? throw NumberReader.NotANumber($"{date.Source}", work.Read(date.Source, record), date.Location)
            : content;
    }

    private static bool TryConvert(ConvertedDateItem item, ReadOnlySpan<byte> record, Span<byte> field, Workspace work)
    {
        var day = item.Date.ReadDate(record, work, out var content);
        if (day is { } start && item.Move is not null)
        {
            day = item.Move(start, int.CreateSaturating(item.Amount?.Evaluate(record, work).Value ?? 0));
        }

        return content != DateContent.Date
            ? item.Writer.TryWriteIndicator(content, field)
            : day is { } result && item.Writer.TryWrite(result, field);
    }

    private static bool TrySubtract(DateDifferenceItem item, ReadOnlySpan<byte> record, Span<byte> field, Workspace work)
    {
        var days = item.First.ReadDate(record, work, out _)?.DayNumber - item.Second.ReadDate(record, work, out _)?.DayNumber;
        item.Writer.Write(Number.From(days ?? 0), field);
        return days is not null;
    }

    private static bool TryWiden(WidenedDateItem item, ReadOnlySpan<byte> record, Span<byte> field, Workspace work)
    {
        item.Picture.Write(item.Date.ReadWidened(record, work, out var content), field);
        if (content == DateContent.Date)
        {
            return true;
        }

        var isWritten = item.Picture.TryWriteIndicator(content, field);
        if (item.Date.Layout.OtherDigits == 0)
        {
            // Only the first byte of a Y2S makes it an indicator, and the second is data.
            field[^1] = work.Read(item.Date.Source, record)[^1];
        }

        return isWritten;
    }
}
