using System.Text.RegularExpressions;

namespace Sortix.Benchmarks.Races;

/// <summary>Runs some races as one process and as tasks, and prints the extra work and how evenly the reducers shared it.</summary>
internal sealed partial class SpreadMeeting(Track track, int runs, TextWriter output)
{
    private const int Tasks = 8;

    /// <summary>A sort is spread because it has outgrown one machine, so this is how one process would run it.</summary>
    private const string Spilling = "--memory 128M";

    private static readonly string[] Names = ["random", "hot-key", "few-keys", "text", "variable", "by-town", "totals", "join"];

    /// <returns>False if an output differed from one process's.</returns>
    public bool Run()
    {
        output.WriteLine(
            "| race | s | processor, s | times one process that spills | times one in memory | largest reducer / mean | output |"
        );
        output.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | --- |");
        Race[] all = [.. DeckRaces.All, .. SortRaces.For(track.Records)];
        return Names.Select(name => Run(all.Single(race => race.Name == name))).ToList().TrueForAll(isRight => isRight);
    }

    [GeneratedRegex(@"largest reducer had ([\d.]+)")]
    private static partial Regex Balance();

    private bool Run(Race race)
    {
        track.Prepare(race);
        var command = $"{race.Command.Replace(" --quiet", "", StringComparison.Ordinal)} --on local --tasks {Tasks} 2> listing";
        var rounds = Enumerable
            .Range(0, runs)
            .Select(_ => (Spilled: Time($"{race.Command} {Spilling}"), Whole: Time(race.Command), Spread: Time(command)))
            .ToList();
        var hashes = Track.Results.Select(Outputs.Hash).ToList();
        Time(race.Command);
        var isRight = Track.Results.Select(Outputs.Hash).SequenceEqual(hashes);
        var processor = Meeting.Median(rounds.Select(round => round.Spread.ProcessorSeconds));
        string[] cells =
        [
            race.Name,
            $"{Meeting.Median(rounds.Select(round => round.Spread.Seconds)):F2}",
            $"{processor:F2}",
            $"{processor / Meeting.Median(rounds.Select(round => round.Spilled.ProcessorSeconds)):F2}",
            $"{processor / Meeting.Median(rounds.Select(round => round.Whole.ProcessorSeconds)):F2}",
            Balance().Match(File.ReadAllText("listing")).Groups[1].Value,
            isRight ? "right" : "WRONG",
        ];
        output.WriteLine($"| {string.Join(" | ", cells)} |");
        track.Run("rm -f out* listing");
        return isRight;
    }

    private Lap Time(string command) => track.Second("out*", () => track.Run(command));
}
