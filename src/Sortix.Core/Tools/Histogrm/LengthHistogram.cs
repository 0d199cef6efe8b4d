using Sortix.Tools.Show;

namespace Sortix.Tools.Histogrm;

/// <summary>Counts records by length, and draws the counts as HISTOGRM does.</summary>
/// <param name="padding">What a text line was padded with to make it a record, and is not counted; null if nothing was added.</param>
/// <param name="bucketWidth">The lengths that share a bar; null to choose.</param>
internal sealed class LengthHistogram(TextWriter output, byte? padding, int? bucketWidth) : RecordView
{
    private const int MostBars = 20;
    private const int LongestBar = 50;

    private readonly long[] _counts = new long[ushort.MaxValue + 1];

    private static IEnumerable<int> RoundWidths => [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];

    public override void Add(long number, ReadOnlySpan<byte> record) =>
        _counts[padding is { } blank ? record.TrimEnd(blank).Length : record.Length]++;

    protected override void Finish()
    {
        var lengths = _counts
            .Index()
            .Where(length => length.Item > 0)
            .Select(length => (Length: length.Index, Count: length.Item))
            .ToList();
        var (records, bytes) = (lengths.Sum(length => length.Count), lengths.Sum(length => length.Count * length.Length));
        output.WriteLine($"Records   {records, 12}");
        output.WriteLine($"Bytes     {bytes, 12}");
        if (records == 0)
        {
            return;
        }

        var (shortest, longest) = (lengths[0].Length, lengths[^1].Length);
        output.WriteLine($"Shortest  {shortest, 12}");
        output.WriteLine($"Longest   {longest, 12}");
        output.WriteLine($"Average   {(decimal)bytes / records, 12:0.0}");
        output.WriteLine();
        var width = bucketWidth
            ?? (lengths.Count <= MostBars ? 1 : RoundWidths.First(round => (longest / round) - (shortest / round) < MostBars));
        Draw(
            [.. lengths.GroupBy(length => length.Length / width * width, (start, bucket) => (start, bucket.Sum(length => length.Count)))],
            width
        );
    }

    private void Draw(List<(int Start, long Count)> buckets, int width)
    {
        var most = buckets.Max(bucket => bucket.Count);
        output.WriteLine($"{"Length", 11}{"Records", 11}");
        foreach (var (start, count) in buckets)
        {
            var bar = new string('*', (int)(((count * LongestBar) + most - 1) / most));
            output.WriteLine($"{(width == 1 ? $"{start}" : $"{start}-{start + width - 1}"), 11} {count, 10}  {bar}");
        }
    }
}
