namespace Sortix.Messages;

/// <summary>A <see cref="LossLog"/> as plain values, for the records that one task has dealt with.</summary>
internal sealed record StoredLosses(StoredLosses.Counter[] Counters, StoredDiagnostic[] Notices)
{
    public static StoredLosses None => new([], []);

    /// <summary>The losses of these records and of those that follow them.</summary>
    public StoredLosses Then(StoredLosses later) =>
        new(
            [.. Counters.Concat(later.Counters).GroupBy(counter => counter.Records).Select(same => same.Aggregate(Then))],
            [.. Notices.Union(later.Notices)]
        );

    public void AddTo(LossLog log)
    {
        foreach (var (records, seen, sawInvalidDate, tallies) in Counters)
        {
            var counter = log.CounterFor(new object(), records);
            counter.Record = seen;
            counter.SawInvalidDate = sawInvalidDate;
            Array.ForEach(tallies, tally => counter.Add(new Loss(tally.Loss.Restore()), tally.Count, tally.First));
        }

        Array.ForEach(Notices, notice => log.Notice(notice.Restore()));
    }

    private static Counter Then(Counter earlier, Counter later)
    {
        var tallies = earlier
            .Tallies.Concat(later.Tallies.Select(tally => tally with { First = earlier.Seen + tally.First }))
            .GroupBy(tally => tally.Loss)
            .Select(same => same.First() with { Count = same.Sum(tally => tally.Count) });
        return new(earlier.Records, earlier.Seen + later.Seen, earlier.SawInvalidDate || later.SawInvalidDate, [.. tallies]);
    }

    internal sealed record Counter(string Records, long Seen, bool SawInvalidDate, Tally[] Tallies);

    internal sealed record Tally(StoredDiagnostic Loss, long Count, long First);
}
