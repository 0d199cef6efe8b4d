using System.Text.Json;
using Sortix.Messages;
using Sortix.Tools.Check;

namespace Sortix.Cli.Reports;

/// <summary>The results of <c>sortix check</c> for people and for scripts.</summary>
internal sealed class CheckReport(List<Verdict> verdicts, Dialect dialect)
{
    private readonly List<Verdict> _checked = verdicts.FindAll(verdict => verdict.Kind != SourceKind.Unknown || verdict.HasErrors);

    private int Failing => _checked.Count(verdict => verdict.HasErrors);

    private int Needy => _checked.Count(verdict => !verdict.HasErrors && !verdict.Needs.IsEmpty);

    private int Ready => _checked.Count - Failing - Needy;

    private IEnumerable<string> PassedOver => verdicts.Except(_checked).Select(verdict => verdict.Path);

    /// <summary>The most wanted first.</summary>
    private IEnumerable<(Need Need, int Files)> Needs =>
        _checked
            .SelectMany(verdict => verdict.Needs)
            .CountBy(need => need)
            .OrderByDescending(count => count.Value)
            .ThenBy(count => count.Key.Name, StringComparer.Ordinal)
            .Select(count => (count.Key, count.Value));

    /// <summary>A finding in the form that editors jump from.</summary>
    public static string Describe(Diagnostic finding, string path, Dialect dialect) =>
        DiagnosticFormatter.Printable(
            $"{finding.Location?.ToString() ?? path}: {Level(finding.Id)} {finding.Id.CodeIn(dialect)}: {finding.Text}"
        ) + DiagnosticFormatter.Details(finding, '^');

    public IEnumerable<string> Summary()
    {
        var warnings = _checked.Sum(verdict => verdict.Findings.Count(finding => !finding.Id.IsFatal));
        yield return $"{Count(_checked.Count, "file")} checked, {Count(warnings, "warning")}: "
            + $"{Ready} ready to run, {Needy} in need of a stand-in, {Failing} with errors.";
        foreach (var (need, files) in Needs)
        {
            yield return DiagnosticFormatter.Printable($"  Needs a stand-in: {need.Kind} {need.Name}, in {Count(files, "file")}");
        }

        foreach (var path in PassedOver)
        {
            yield return DiagnosticFormatter.Printable($"  Not a deck or a job: {path}");
        }
    }

    public byte[] ToJson() => Json.Document(isIndented: true, json =>
        {
            json.WriteObjects("files", verdicts, verdict =>
            {
                json.WriteString("path", verdict.Path);
                json.WriteString("kind", $"{verdict.Kind}".ToLowerInvariant());
                json.WriteObjects("findings", verdict.Findings, finding => WriteFinding(json, finding, verdict.Path));
                json.WriteObjects("needs", verdict.Needs, need =>
                {
                    json.WriteString("kind", need.Kind);
                    json.WriteString("name", need.Name);
                });
            });
            json.WriteObject("summary", () =>
            {
                json.WriteNumber("checked", _checked.Count);
                json.WriteNumber("ready", Ready);
                json.WriteNumber("needStandIns", Needy);
                json.WriteNumber("withErrors", Failing);
            });
        });

    public static string Level(MessageId id) => id.IsFatal ? "error" : "warning";

    private static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private void WriteFinding(Utf8JsonWriter json, Diagnostic finding, string path)
    {
        json.WriteString("id", finding.Id.CodeIn(dialect));
        json.WriteString("severity", Level(finding.Id));
        json.WriteString("file", finding.Location?.Source.Name ?? path);
        if (finding.Location is { } location)
        {
            json.WriteNumber("line", location.FileLine);
            json.WriteNumber("column", location.Column);
        }

        json.WriteString("message", finding.Text);
        json.WriteString("hint", finding.Hint);
    }
}
