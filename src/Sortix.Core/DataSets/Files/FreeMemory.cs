using System.Globalization;

namespace Sortix.DataSets.Files;

/// <summary>How much more memory the process could take now. Cached files count as free, since the system can drop them.</summary>
internal static class FreeMemory
{
    public static long Now() => (OperatingSystem.IsLinux() ? OnLinux(root: "/") : null) ?? AsTheRuntimeSeesIt();

    /// <summary>The least that the machine, the process's control group or any group above it has left.</summary>
    /// <param name="root">The folder that holds <c>proc</c> and <c>sys</c>.</param>
    /// <returns>Null if the system does not say.</returns>
    public static long? OnLinux(string root)
    {
        var machine = Lines(root, "proc/meminfo");
        if (Figure(machine, "MemAvailable:") * 1024 is not { } free)
        {
            return null;
        }

        foreach (var line in Lines(root, "proc/self/cgroup"))
        {
            if (line.Split(':', 3) is [_, var controllers, var path] && (controllers == "" || controllers.Split(',').Contains("memory")))
            {
                // A container may see its own group as the top one, and nothing at the path that it is told.
                for (var group = path; group is not null; group = Path.GetDirectoryName(group))
                {
                    var folder = Path.Join(root, "sys/fs/cgroup", controllers, group);
                    free = Math.Min(free, (controllers == "" ? LeftInVersion2(folder) : LeftInVersion1(folder)) ?? free);
                }
            }
        }

        return Math.Max(0, free);
    }

    private static long? LeftInVersion1(string group)
    {
        // No limit is spelt as the largest number of whole pages.
        if (Number(group, "memory.limit_in_bytes") is not (< long.MaxValue / 2 and var limit))
        {
            return null;
        }

        var parts = Lines(group, "memory.stat");
        return limit - Number(group, "memory.usage_in_bytes") + Figure(parts, "total_active_file") + Figure(parts, "total_inactive_file");
    }

    private static long? LeftInVersion2(string group)
    {
        // Past the high mark a group is not killed, but slowed to a crawl.
        var limit = Math.Min(Number(group, "memory.max") ?? long.MaxValue, Number(group, "memory.high") ?? long.MaxValue);
        if (limit == long.MaxValue)
        {
            return null;
        }

        var parts = Lines(group, "memory.stat");
        var cached = Figure(parts, "active_file") + Figure(parts, "inactive_file") + (Figure(parts, "slab_reclaimable") ?? 0);
        return limit - Number(group, "memory.current") + cached;
    }

    private static long AsTheRuntimeSeesIt()
    {
        // Its figures are those of the last collection, and a sort causes none.
        GC.Collect(0);
        var memory = GC.GetGCMemoryInfo();
        return Math.Max(0, memory.HighMemoryLoadThresholdBytes - memory.MemoryLoadBytes);
    }

    private static string[] Lines(string folder, string name)
    {
        var path = Path.Join(folder, name);
        var text = "";
        FileErrors.Try(() => text = Disk.IsFile(path) ? Disk.ReadText(path) : "");
        return text.Split('\n');
    }

    private static long? Number(string folder, string name) => Parse(Lines(folder, name)[0]);

    private static long? Figure(string[] lines, string name) =>
        Array.Find(lines, line => line.StartsWith(name + ' ', StringComparison.Ordinal)) is { } found
            ? Parse(found.AsSpan(name.Length).TrimEnd("kB"))
            : null;

    private static long? Parse(ReadOnlySpan<char> text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;
}
