using Sortix.DataSets.Reading;

namespace Sortix.Tools.Visual.Data;

/// <summary>A place in a file at which a record starts.</summary>
/// <param name="IsEstimated">The records before it were not counted.</param>
internal sealed record Landmark(long Number, long Offset, bool IsEstimated);

/// <summary>
/// Finds a record of a text or variable file by its number. It counts from a place that it knows if that is near, and otherwise jumps to
/// where the mean length puts the record, and counts on from there.
/// </summary>
internal sealed class RecordFinder(RecordRuns runs, long size)
{
    private const int Window = 1 << 20;
    private const long Reach = 64 << 20;

    /// <summary>A jump falls so far short, so that scrolling back does not jump again and change the numbers.</summary>
    private const long RunUp = 4 << 20;

    private readonly List<Landmark> _marks = [new(1, 0, IsEstimated: false)];
    private double _meanLength;

    /// <summary>Just past the last record, once that has been reached.</summary>
    private Landmark? _end;

    public long Total => _end?.Number - 1 ?? (long)(size / _meanLength);

    public bool IsTotalEstimated => _end?.IsEstimated ?? true;

    /// <summary>The bytes of some whole records that hold those asked for, or else the last ones of the file.</summary>
    public (Landmark Start, byte[] Bytes) Find(InputFile file, long first, int count)
    {
        using var stream = file.Open();
        var buffer = new byte[Window];
        if (_meanLength == 0)
        {
            var (bytes, records) = runs.Walk(Read(stream, 0, buffer), long.MaxValue);
            _meanLength = records > 0 ? (double)bytes / records : Math.Max(size, 1);

            // A file within reach is counted at once.
            Advance(stream, _marks[0], size <= Reach ? long.MaxValue : 1, buffer);
        }

        var near = Advance(stream, Nearest(first) ?? Jump(stream, first, buffer), first + count, buffer);
        first = Math.Max(Math.Min(first, near == _end ? near.Number - Math.Min(count, near.Number - 1) : first), 1);
        var start = Advance(stream, Nearest(first) ?? near, first, buffer);
        var stop = Advance(stream, start, first + count, buffer, mayPass: true);

        // At a fault the bytes go on, for the decoder to name it.
        var length =
            stop.Number < first + count ? Math.Min(size - start.Offset, stop.Offset - start.Offset + Window) : stop.Offset - start.Offset;
        return (start, Read(stream, start.Offset, new byte[length]).ToArray());
    }

    private static Span<byte> Read(Stream stream, long offset, byte[] buffer)
    {
        stream.Position = offset;
        return buffer.AsSpan(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
    }

    /// <summary>Numbers that were counted come before estimates.</summary>
    private Landmark? Nearest(long number) =>
        _marks
            .Where(mark => mark.Number <= number && (Math.Min(number, Total) - mark.Number) * _meanLength <= Reach)
            .OrderBy(mark => mark.IsEstimated)
            .ThenByDescending(mark => mark.Number)
            .FirstOrDefault();

    private Landmark Jump(Stream stream, long number, byte[] buffer)
    {
        _marks.RemoveAll(mark => mark.IsEstimated);
        _end = _end is { IsEstimated: true } ? null : _end;
        var offset = Math.Max((long)Math.Min(number * _meanLength, size) - RunUp, 0) & ~1L;
        var start = runs.FindStart(Read(stream, offset, buffer));
        _marks.Add(
            start < 0
                ? throw Problems.Refusal($"No record starts near byte {offset:N0}.", "The file may be damaged there.")
                : new Landmark((long)(offset / _meanLength) + 1, offset + start, IsEstimated: true)
        );
        return _marks[^1];
    }

    /// <summary>Counts up to a record, or the block that holds it, or the end of the file, or a fault.</summary>
    /// <param name="mayPass">It stops behind that block, and not before it.</param>
    private Landmark Advance(Stream stream, Landmark mark, long number, byte[] buffer, bool mayPass = false)
    {
        while (mark.Number < number && mark.Offset < size)
        {
            var window = Read(stream, mark.Offset, buffer);
            var (bytes, records) = runs.Walk(window, number - mark.Number);
            if (mark.Number + records > number && !mayPass)
            {
                return mark;
            }

            var isLast = bytes == 0 && mark.Offset + window.Length == size;
            if (bytes == 0 && !isLast)
            {
                return mark;
            }

            // The last line may lack its end.
            mark = mark with { Number = mark.Number + (isLast ? 1 : records), Offset = isLast ? size : mark.Offset + bytes };
            if (bytes > Window / 2 && !_marks.Contains(mark))
            {
                _marks.Add(mark);
            }
        }

        _end = mark.Offset >= size && _end is not { IsEstimated: false } ? mark : _end;
        return mark;
    }
}
