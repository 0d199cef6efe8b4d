using Sortix.Fields.Dates;
using Sortix.Fields.Numbers;

namespace Sortix.Fields.Keys;

/// <summary>A Y2 field: what it holds, the century, and then its digits with the year first. Dates are not validated.</summary>
internal sealed class DateKey(DateLayout layout, CenturyWindow window) : KeyCodec(2 + layout.DigitCount)
{
    public DateLayout Layout => layout;

    public CenturyWindow Window => window;

    /// <summary>The digits of a key as one number, the widened year first; null if it is not a date's.</summary>
    public static long? DigitsIn(ReadOnlySpan<byte> key) =>
        key[0] == (byte)DateContent.Date && !key[2..].ContainsAnyExceptInRange((byte)0, (byte)9) ? (long)Number.Join(key[1..]) : null;

    public override void Encode(ReadOnlySpan<byte> field, Span<byte> key)
    {
        var digits = key[2..];
        var content = layout.Read(field, digits);
        key[0] = (byte)content;
        if (content == DateContent.Date)
        {
            var year = (digits[0] * 10) + digits[1];
            key[1] = (byte)((window.Widen(year) - year) / 100);
        }
        else
        {
            key[1..].Clear();
        }
    }
}
