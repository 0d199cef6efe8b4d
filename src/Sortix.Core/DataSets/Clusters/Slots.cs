using System.Globalization;

namespace Sortix.DataSets.Clusters;

/// <summary>Gives the numbers of an RRDS's records in turn. Its file has only the records; a list has the empty slots.</summary>
/// <param name="emptySlots"><inheritdoc cref="Cluster.EmptySlots"/></param>
internal sealed class Slots(string? emptySlots)
{
    private int _offset;
    private long _gapStart;
    private long _gapEnd;
    private long _last;

    public static bool IsList(string text)
    {
        var last = 0L;
        foreach (var item in text.AsSpan().Split('/'))
        {
            if (!TryParseGap(text.AsSpan()[item], out var start, out var end) || start <= last || end < start)
            {
                return false;
            }

            last = end;
        }

        return true;
    }

    /// <summary>How many of the first slots are not empty.</summary>
    public static long FilledAmong(long slots, string? emptySlots)
    {
        var gaps = new Slots(emptySlots);
        var filled = slots;
        while (gaps.ReadGap() && gaps._gapStart <= slots)
        {
            filled -= Math.Min(gaps._gapEnd, slots) - gaps._gapStart + 1;
        }

        return filled;
    }

    /// <summary>The number of the next record, which stays the next until <see cref="Take"/>.</summary>
    public long Peek()
    {
        while (IsGapAhead() && _gapStart == _last + 1)
        {
            _last = _gapEnd;
        }

        return _last + 1;
    }

    public long Take() => _last = Peek();

    public Slots Skip(long records)
    {
        for (var left = records; left > 0; )
        {
            var next = Peek();
            var run = _gapStart > next ? Math.Min(left, _gapStart - next) : left;
            _last += Math.Min(run, long.MaxValue - next);
            left -= run;
        }

        return this;
    }

    private static bool TryParseGap(ReadOnlySpan<char> text, out long start, out long end)
    {
        var dash = text.IndexOf('-');
        var isValid = uint.TryParse(dash < 0 ? text : text[..dash], NumberStyles.None, null, out var first);
        isValid &= uint.TryParse(text[(dash + 1)..], NumberStyles.None, null, out var last);
        start = first;
        end = last;
        return isValid;
    }

    /// <summary>Reads on to the first gap that has not been passed.</summary>
    private bool IsGapAhead()
    {
        while (_gapEnd <= _last)
        {
            if (!ReadGap())
            {
                return false;
            }
        }

        return true;
    }

    private bool ReadGap()
    {
        if (emptySlots is null || _offset > emptySlots.Length)
        {
            return false;
        }

        var rest = emptySlots.AsSpan(_offset);
        var item = rest.IndexOf('/') is >= 0 and var slash ? rest[..slash] : rest;
        _offset += item.Length + 1;
        return TryParseGap(item, out _gapStart, out _gapEnd);
    }
}
