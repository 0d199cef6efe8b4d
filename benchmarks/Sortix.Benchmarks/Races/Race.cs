using System.Diagnostics;
using DuckDB.NET.Data;

namespace Sortix.Benchmarks.Races;

/// <summary>A program to time beside Sortix. It writes the file <c>peer</c>.</summary>
internal sealed record Peer(string Label, Action<Track> Run)
{
    public static Peer Shell(string label, string command) => new(label, track => track.Run(command));

    /// <summary>It runs in this process, so its time has no start-up in it, as that of Sortix has.</summary>
    public static Peer DuckDb(string select) => new("DuckDB", track =>
        {
            using var connection = new DuckDBConnection("Data Source=:memory:");
            connection.Open();
            using var command = connection.CreateCommand();
            command.CommandText = $"SET threads = {Meeting.Threads}; COPY ({select}) TO 'peer' (FORMAT csv, HEADER false)";
            command.ExecuteNonQuery();
        });

    /// <summary>The seconds of its second run.</summary>
    public double Time(Track track) => track.Second("out peer", () => RunOnce(track)).Seconds;

    private Lap RunOnce(Track track)
    {
        var clock = Stopwatch.StartNew();
        Run(track);
        return new Lap(clock.Elapsed.TotalSeconds, 0, 0);
    }
}

/// <summary>A job to time against dd's copy of its input.</summary>
/// <param name="Command">For the shell, in which <c>$THREADS</c> is set. It writes the files <c>out*</c>.</param>
/// <param name="Check">Says whether those are right.</param>
internal sealed record Race(string Name, DataFile[] Data, string Command, Func<Track, bool> Check)
{
    public Peer? Peer { get; init; }

    /// <summary>A command that makes further inputs from the data.</summary>
    public string? Setup { get; init; }

    /// <summary>It needs much disk, time or a tool, and runs only when it is named.</summary>
    public bool IsExtra { get; init; }
}
