using System.Diagnostics;
using System.Text.Json;
using Sortix.DataSets;
using Sortix.Engine;
using Sortix.Jobs;
using Sortix.Plan;

namespace Sortix.Cli.Reports;

/// <summary>The figures of a run, in the spirit of SMF type 16. Members may be added to the format; none may go or change.</summary>
internal sealed class RunStatistics(string command, RunSettings settings, DdTable dds)
{
    private readonly DateTime _started = DateTime.UtcNow;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly List<(JobCounts Counts, JobMeter Meter)> _operations = [];

    public void Add(JobCounts counts, JobMeter meter) => _operations.Add((counts, meter));

    public byte[] ToJson(int returnCode, bool isIndented) => Json.Document(isIndented, json =>
        {
            using var process = Process.GetCurrentProcess();
            json.WriteString("version", SortixCommand.Version);
            json.WriteString("command", command);
            json.WriteString("started", _started);
            json.WriteNumber("returnCode", returnCode);
            json.WriteNumber("seconds", Seconds(_clock.Elapsed));
            json.WriteNumber("cpuSeconds", Seconds(Environment.CpuUsage.TotalTime));
            json.WriteNumber("threads", settings.DataSets.Threads);
            json.WriteObject("memory", () =>
            {
                json.WriteNumber("limitBytes", settings.Memory);
                json.WriteNumber("peakBytes", process.PeakWorkingSet64);
            });
            WriteSums(json, _operations);
            json.WriteObjects("dataSets", dds.Entries, named =>
            {
                json.WriteString("dd", named.Name);
                json.WriteString("path", named.DataSet.Medium.Name);
            });
            json.WriteObjects("operations", _operations, operation => WriteSums(json, [operation]));
        });

    private static decimal Seconds(TimeSpan time) => Math.Round((decimal)time.TotalSeconds, 3);

    private static void WriteSums(Utf8JsonWriter json, List<(JobCounts Counts, JobMeter Meter)> operations)
    {
        json.WriteObject("records", () =>
        {
            json.WriteNumber("in", operations.Sum(operation => operation.Counts.In));
            json.WriteNumber("inserted", operations.Sum(operation => operation.Counts.Inserted));
            json.WriteNumber("deleted", operations.Sum(operation => operation.Counts.Deleted));
            json.WriteNumber("out", operations.Sum(operation => operation.Counts.Out));
        });
        json.WriteObject("phaseSeconds", () =>
        {
            foreach (var phase in Enum.GetValues<SortPhase>())
            {
                var time = new TimeSpan(operations.Sum(operation => operation.Meter.Times.GetValueOrDefault(phase).Ticks));
                json.WriteNumber($"{phase}".ToLowerInvariant(), Seconds(time));
            }
        });
        json.WriteObject("work", () =>
        {
            json.WriteNumber("runs", operations.Sum(operation => operation.Meter.Runs));
            json.WriteNumber("bytes", operations.Sum(operation => operation.Meter.WorkBytes));
        });
    }
}
