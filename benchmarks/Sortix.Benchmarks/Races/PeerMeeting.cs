namespace Sortix.Benchmarks.Races;

/// <summary>The seconds that Sortix and a peer took over the same work.</summary>
internal sealed record Duel(string Work, double Ours, string Peer, double Theirs);

/// <summary>Runs the races against other tools, prints their medians, and draws them.</summary>
internal sealed class PeerMeeting(Track track, int runs, TextWriter output)
{
    private static readonly (string Name, string Work)[] Charted =
    [
        ("random", "Sort on a random key"),
        ("merge", "Merge 8 sorted files"),
        ("join", "Join two unsorted files"),
        ("csv-select", "Select rows of a CSV file"),
        ("csv-totals", "Total a CSV file by key"),
        ("start-up", "Sort 10 records, 100 times"),
    ];

    /// <returns>False if an output differed from the peer's. The chart is then left as it was.</returns>
    public bool Run(FileInfo chart)
    {
        output.WriteLine("| race | s | peer | its s | its time / Sortix's |");
        output.WriteLine("| --- | ---: | --- | ---: | ---: |");
        Race[] all = [.. DeckRaces.All, .. SortRaces.For(track.Records)];
        List<Duel> duels = [];
        foreach (var (name, work) in Charted)
        {
            var race = all.Single(race => race.Name == name);
            var duel = Run(race, race.Peer!, work);
            if (!race.Check(track))
            {
                output.WriteLine($"The output of {name} is WRONG.");
                return false;
            }

            output.WriteLine($"| {name} | {duel.Ours:F2} | {duel.Peer} | {duel.Theirs:F2} | {duel.Theirs / duel.Ours:F2} |");
            duels.Add(duel);
            track.Run("rm -f out* peer* part?");
        }

        var conditions = $"{track.Records:N0} records, {Meeting.Threads} threads, the median of {runs}. GNU sort has a buffer of 128 MB.";
        PeerChart.Draw(duels, conditions).Save(chart.FullName);
        return true;
    }

    private Duel Run(Race race, Peer peer, string work)
    {
        track.Prepare(race);
        var rounds = Enumerable
            .Range(0, runs)
            .Select(_ => (Theirs: peer.Time(track), Ours: track.Second("out*", () => track.Run(race.Command)).Seconds))
            .ToList();
        return new Duel(
            work,
            Meeting.Median(rounds.Select(round => round.Ours)),
            peer.Label,
            Meeting.Median(rounds.Select(round => round.Theirs))
        );
    }
}
