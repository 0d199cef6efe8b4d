namespace Sortix.Benchmarks.Races;

/// <summary>Runs races, the programs in turn so that they share the machine's moods, and prints a table of medians.</summary>
internal sealed class Meeting(Track track, int runs, TextWriter output)
{
    public const int Threads = 2;
    private const int ManyCores = 16;

    /// <returns>False if an output was wrong or a name unknown.</returns>
    public bool Run(string[] names)
    {
        Race[] all = [.. DeckRaces.All, .. SortRaces.For(track.Records), .. CobolRaces.All];
        if (names.Except(all.Select(race => race.Name)).Any())
        {
            output.WriteLine($"The races are: {string.Join(", ", all.Select(race => race.Name))}.");
            return false;
        }

        output.WriteLine(
            $"| race | s | processor, s | peak, MB | times dd | peer | peer / Sortix | serial | {ManyCores} cores, s | output |"
        );
        output.WriteLine("| --- | ---: | ---: | ---: | ---: | --- | ---: | ---: | ---: | --- |");
        return all.Where(race => names.Length == 0 ? !race.IsExtra : names.Contains(race.Name))
            .Select(Run)
            .ToList()
            .TrueForAll(isRight => isRight);
    }

    public static double Median(IEnumerable<double> values) => values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    /// <summary>
    /// The part of one thread's time that more cannot share: what Amdahl's law makes of the times on one and on two, but no less
    /// than it takes to write the output, which threads do in turn.
    /// </summary>
    private static double SerialSeconds(double onOne, double onTwo, double writing) =>
        Math.Min(onOne, Math.Max((2 * onTwo) - onOne, writing));

    private bool Run(Race race)
    {
        track.Prepare(race);
        var rounds = Enumerable.Range(0, runs).Select(_ => RunRound(race)).ToList();
        var written = Track.Results.Sum(file => new FileInfo(file).Length);
        var isRight = race.Check(track);
        var writing = track
            .Second("peer", () => track.Run($"exec dd if=/dev/zero of=peer bs=1M count={written >> 20} status=none"))
            .Seconds;
        var (ours, alone) = (Median(rounds.Select(round => round.Ours.Seconds)), Median(rounds.Select(round => round.Alone)));
        var serial = SerialSeconds(alone, ours, writing);
        var isOneJob = race.Command.StartsWith("exec", StringComparison.Ordinal);
        string[] cells =
        [
            race.Name,
            $"{ours:F2}",
            $"{Median(rounds.Select(round => round.Ours.ProcessorSeconds)):F2}",
            isOneJob ? $"{rounds.Max(round => round.Ours.PeakBytes) >> 20}" : "",
            isOneJob ? $"{ours / Median(rounds.Select(round => round.Copy)):F1}" : "",
            race.Peer?.Label ?? "",
            race.Peer is null ? "" : $"{Median(rounds.Select(round => round.Peer)) / ours:0.0#}",
            isOneJob ? $"{100 * serial / alone:F0}%" : "",
            isOneJob ? $"{serial + ((alone - serial) / ManyCores):F2}" : "",
            isRight ? "right" : "WRONG",
        ];
        output.WriteLine($"| {string.Join(" | ", cells)} |");
        track.Run("rm -rf out* peer* part? catalog");
        return isRight;
    }

    private (double Copy, double Peer, double Alone, Lap Ours) RunRound(Race race)
    {
        var copy = track.Second("out* peer", () => track.Run($"exec dd if={race.Data[0].Name} of=out bs=1M status=none")).Seconds;
        var peer = race.Peer?.Time(track) ?? 0;
        var alone = track.Second("out*", () => track.Run(race.Command, threads: 1)).Seconds;
        return (copy, peer, alone, track.Second("out*", () => track.Run(race.Command)));
    }
}
