using System.Globalization;
using System.Text;
using Sortix.Messages;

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
        while (_gapEnd <= _last ? ReadGap() : _gapStart == _last + 1)
        {
            _last = _gapStart == _last + 1 ? _gapEnd : _last;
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

/// <summary>Makes the list of empty slots from the numbers of the records, in ascending order.</summary>
internal sealed class SlotList
{
    private const int RoomForOtherKeys = 1000;

    private readonly StringBuilder _list = new();
    private long _last;

    /// <inheritdoc cref="Cluster.EmptySlots"/>
    public string? EmptySlots => _list.Length == 0 ? null : _list.ToString(1, _list.Length - 1);

    public void Add(long number)
    {
        if (number > _last + 1)
        {
            _list.Append('/').Append(_last + 1);
        }

        if (number > _last + 2)
        {
            _list.Append('-').Append(number - 1);
        }

        _last = number;
        if (_list.Length > SourceLimits.MostBytes - RoomForOtherKeys)
        {
            throw new JobFailedException(
                MessageId.LimitExceeded,
                $"The empty slots of an RRDS take over {SourceLimits.MostBytes >> 20} MB to list, which no .dcb file can have."
            );
        }
    }
}
