using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.DataSets.Writing;
using Sortix.Jobs;
using Sortix.Messages;

namespace Sortix.Cli.Reports;

/// <summary>What closes a run at a terminal: the outputs whose record length must be remembered, and one line of counts.</summary>
internal sealed class RunSummary
{
    /// <summary>The last ones are named: ICETOOL's work files come first, and its results last.</summary>
    private const int MostNamed = 5;

    /// <summary>Each output once, with the records that this run has left in it, in the order in which they were finished.</summary>
    private readonly List<WrittenOutput> _outputs = [];
    private int _operations;
    private long _recordsIn;

    public RunSettings Watching(RunSettings settings) =>
        settings with
        {
            DataSets = settings.DataSets with { OnWritten = Add },
            OnCompleted =
                settings.OnCompleted
                + (
                    counts =>
                    {
                        _operations++;
                        _recordsIn += counts.In + counts.ReadByJoin;
                    }
                ),
        };

    /// <param name="scanned">How many statements were checked and not run.</param>
    public void ReportTo(MessageLog log, int returnCode, int scanned)
    {
        var unlabelled = _outputs.AsEnumerable().Reverse().DistinctBy(NameOf).Reverse().Where(HidesLength);
        foreach (var alike in unlabelled.GroupBy(AttributesOf))
        {
            log.Report(
                new Diagnostic(
                    MessageId.LengthNotRecorded,
                    $"Nothing says how long the records of {Listed([.. alike.Select(NameOf)])} are.",
                    Hint: $"Read them with {alike.Key}. For a file, --write-dcb keeps that beside it."
                )
            );
        }

        List<string> figures = [];
        if (_operations > 0 || _outputs.Count > 0)
        {
            figures.Add(Counts());
        }

        if (scanned > 0)
        {
            figures.Add($"{Counted(scanned, "statement")} checked and not run");
        }

        // A failure that has changed nothing needs no more than its errors.
        if (figures.Count > 0)
        {
            var end = returnCode switch
            {
                ReturnCode.Success => "Done",
                ReturnCode.Warning => "Done, with return code 4",
                _ => $"Failed with return code {returnCode}. So far",
            };
            log.Echo($"{end}: {string.Join("; ", figures)}.");
        }
    }

    private static bool HidesLength(WrittenOutput written) =>
        written is { HasDcb: false, Output.StoredFormat: { Text: null, Recfm.IsVariable: false, Prefix: not Prefix.Record } }
        && written.Output.DataSet.Medium is StreamMedium or FileMedium { IsSpecial: false };

    private static string NameOf(WrittenOutput written) =>
        written.Output.DataSet.Medium is StreamMedium ? "standard output" : written.Output.DataSet.Medium.Name;

    private static string AttributesOf(WrittenOutput written) =>
        $"RECFM={written.Output.StoredFormat.Recfm},LRECL={written.Output.StoredFormat.Lrecl}";

    private static string Counted(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    private static string Listed(List<string> items) =>
        string.Join(", ", items.TakeLast(MostNamed)) + (items.Count > MostNamed ? $" and {items.Count - MostNamed} more" : "");

    private void Add(WrittenOutput written)
    {
        var earlier = _outputs.Find(other => other.Output.DdName == written.Output.DdName && NameOf(other) == NameOf(written));
        var replaces = written.Output is { Load: null, DataSet: { Medium: FileMedium { IsSpecial: false }, Attributes.Appends: false } };
        var kept = earlier is null || replaces ? 0 : earlier.Records;
        _outputs.RemoveAll(other => ReferenceEquals(other, earlier));
        _outputs.Add(written with { Records = kept + written.Records });
    }

    private string Counts()
    {
        var operations = _operations > 1 ? $"{_operations} operations, " : "";
        var recordsOut = _outputs.Count > 0 ? $", {_outputs.Sum(written => written.Records):N0} out" : "";
        List<string> shares = [.. _outputs.Select(written => $"{written.Output.DdName} {written.Records:N0}")];
        return $"{operations}{Counted(_recordsIn, "record")} in{recordsOut}{(shares.Count > 1 ? $" ({Listed(shares)})" : "")}";
    }
}
