using System.Diagnostics;
using System.Globalization;

namespace Sortix.Benchmarks.Races;

/// <summary>One run of a program, from its start to its exit.</summary>
/// <param name="PeakBytes">Sampled while it runs, so 0 for one that is over at once.</param>
internal readonly record struct Lap(double Seconds, double ProcessorSeconds, long PeakBytes);

/// <summary>The temporary folder that programs run in, which is this process's current folder too.</summary>
internal sealed class Track : IDisposable
{
    private readonly string _sortix;
    private readonly string _before = Environment.CurrentDirectory;

    public Track(string sortix, string parent, int records)
    {
        _sortix = sortix;
        Records = records;
        Environment.CurrentDirectory = Directory.CreateDirectory(Path.Join(parent, $"sortix-races-{Environment.ProcessId}")).FullName;
    }

    public int Records { get; }

    /// <summary>The files that Sortix has written, in order.</summary>
    public static IEnumerable<string> Results => Directory.GetFiles(".", "out*").Order(StringComparer.Ordinal);

    /// <summary>Runs a shell command, in which <c>$SORTIX</c> is the binary.</summary>
    public Lap Run(string command, int threads = Meeting.Threads)
    {
        var start = new ProcessStartInfo("/bin/sh", ["-c", command])
        {
            Environment =
            {
                ["SORTIX"] = _sortix,
                ["THREADS"] = $"{threads}",
                ["LC_ALL"] = "C",
                ["TMPDIR"] = Environment.CurrentDirectory,
            },
        };
        var (clock, processor, peak) = (Stopwatch.StartNew(), ChildrensSeconds(), 0L);
        using var process = Process.Start(start)!;
        while (!process.WaitForExit(20))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        return process.ExitCode == 0
            ? new Lap(clock.Elapsed.TotalSeconds, ChildrensSeconds() - processor, peak)
            : throw new InvalidOperationException($"Exit status {process.ExitCode} from: {command}");
    }

    /// <summary>
    /// Runs a program twice in a row, and gives the second run. A virtual machine hands idle memory back to its host, and the first
    /// run would mostly measure getting it again. Freeing an old output is no part of anyone's time.
    /// </summary>
    public Lap Second(string stale, Func<Lap> run)
    {
        Run($"rm -f {stale}");
        run();
        Run($"rm -f {stale}");
        return run();
    }

    /// <summary>Makes the inputs that an earlier race has not.</summary>
    public void Prepare(Race race)
    {
        foreach (var data in race.Data.Where(data => !File.Exists(data.Name)))
        {
            data.Create(this);
        }

        Run($"{race.Setup ?? "true"} && sync");
    }

    public void Dispose()
    {
        var folder = Environment.CurrentDirectory;
        Environment.CurrentDirectory = _before;
        Directory.Delete(folder, recursive: true);
    }

    /// <summary>The processor time of the programs that have ended, which Linux counts in hundredths.</summary>
    private static double ChildrensSeconds() =>
        File.ReadAllText("/proc/self/stat").Split(") ")[1].Split(' ')[13..15].Sum(ticks => long.Parse(ticks, CultureInfo.InvariantCulture))
        / 100.0;

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
