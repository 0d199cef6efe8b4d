using Sortix.Plan;

namespace Sortix.Languages.Utilities.Histogrm;

/// <summary>Draws the counts of record lengths as bars.</summary>
internal static class LengthChart
{
    private const int MostBars = 20;
    private const int LongestBar = 50;

    private static IEnumerable<int> RoundWidths => [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];

    /// <param name="bucketWidth">The lengths that share a bar; null to choose.</param>
    public static IEnumerable<string> Lines(LengthTally tally, int? bucketWidth)
    {
        var lengths = tally.Lengths.ToList();
        var records = lengths.Sum(length => length.Count);
        var bytes = lengths.Sum(length => length.Count * length.Length);
        string[] totals = [$"Records   {records, 12}", $"Bytes     {bytes, 12}"];
        if (records == 0)
        {
            return totals;
        }

        var (shortest, longest) = (lengths[0].Length, lengths[^1].Length);
        var width = bucketWidth
            ?? (lengths.Count <= MostBars ? 1 : RoundWidths.First(round => (longest / round) - (shortest / round) < MostBars));
        var buckets = lengths.GroupBy(length => length.Length / width * width, (start, same) => (start, same.Sum(length => length.Count)));
        return
        [
            .. totals,
            $"Shortest  {shortest, 12}",
            $"Longest   {longest, 12}",
            $"Average   {(decimal)bytes / records, 12:0.0}",
            "",
            .. Bars([.. buckets], width),
        ];
    }

    private static IEnumerable<string> Bars(List<(int Start, long Count)> buckets, int width)
    {
        var most = buckets.Max(bucket => bucket.Count);
        yield return $"{"Length", 11}{"Records", 11}";
        foreach (var (start, count) in buckets)
        {
            var bar = new string('*', (int)(((count * LongestBar) + most - 1) / most));
            yield return $"{(width == 1 ? $"{start}" : $"{start}-{start + width - 1}"), 11} {count, 10}  {bar}";
        }
    }
}
