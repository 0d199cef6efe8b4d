namespace Sortix.Cli.Reports;

/// <summary>Words a job's progress in one line of under 80 columns.</summary>
internal static class ProgressLine
{
    private const int BarWidth = 20;

    private static readonly string[] Units = ["B", "KiB", "MiB", "GiB", "TiB"];

    public static string Format(SortProgress progress)
    {
        var phase = progress.Phase switch
        {
            SortPhase.Read => "Reading",
            SortPhase.Sort => "Sorting",
            SortPhase.Write => "Writing",
            _ => "Copying",
        };
        if (progress.Tasks is var (done, all))
        {
            return $"{phase}  {Bar(done, all)}  {done} of {all} tasks done";
        }

        if (progress.Bytes == 0 || progress.Elapsed <= TimeSpan.Zero)
        {
            return phase;
        }

        var rate = progress.Bytes / progress.Elapsed.TotalSeconds;
        if (progress.TotalBytes is not { } total)
        {
            return $"{phase}  {Size(progress.Bytes)}  {Size(rate)}/s";
        }

        var left = (long)Math.Ceiling((total - progress.Bytes) / rate);
        var clock = left < 3600 ? $"{left / 60}:{left % 60:00}" : $"{left / 3600}:{left / 60 % 60:00}:{left % 60:00}";
        return $"{phase}  {Bar(progress.Bytes, total)}  {Size(progress.Bytes)} of {Size(total)}  {Size(rate)}/s  {clock} left";
    }

    private static string Bar(long done, long all) => new string('#', (int)(BarWidth * done / all)).PadRight(BarWidth, '.');

    private static string Size(double bytes)
    {
        var power = 0;
        for (; bytes >= 999.5 && power < Units.Length - 1; power++)
        {
            bytes /= 1024;
        }

        return power > 0 && bytes < 9.95 ? $"{bytes:0.0} {Units[power]}" : $"{bytes:0} {Units[power]}";
    }
}
