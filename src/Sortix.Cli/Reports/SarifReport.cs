using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using Sortix.DataSets.Media;
using Sortix.Messages;
using Sortix.Tools.Check;

namespace Sortix.Cli.Reports;

/// <summary>The findings of <c>sortix check</c> as SARIF 2.1.0, with every member that GitHub's code scanning requires.</summary>
internal sealed class SarifReport(List<Verdict> verdicts, Dialect dialect)
{
    private readonly Dictionary<string, bool> _isFile = [];
    private readonly Dictionary<(string File, ulong Hash), int> _occurrences = [];

    public byte[] ToBytes() => Json.Document(isIndented: true, json =>
        {
            var results = verdicts.SelectMany(verdict => verdict.Findings.Select(finding => (Finding: finding, verdict.Path))).ToList();
            var rules = results.Select(result => result.Finding.Id).DistinctBy(id => id.CodeIn(dialect));
            json.WriteString("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
            json.WriteString("version", "2.1.0");
            json.WriteObjects("runs", [results], run =>
            {
                json.WriteObject("tool", () => json.WriteObject("driver", () =>
                    {
                        json.WriteString("name", "sortix");
                        json.WriteString("version", SortixCommand.Version);
                        json.WriteObjects("rules", rules, id => WriteRule(json, id));
                    }));
                json.WriteString("columnKind", "utf16CodeUnits");
                json.WriteObjects("results", run, result => WriteResult(json, result.Finding, result.Path));
            });
        });

    /// <summary>A single brace would start a placeholder (SARIF 3.11.5).</summary>
    private static void WriteText(Utf8JsonWriter json, string name, string text) =>
        json.WriteObject(name, () =>
            json.WriteString("text", text.Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal))
        );

    private static string UriOf(string path)
    {
        var parts = path.Split('/', Path.DirectorySeparatorChar).Where(part => part is not ("." or "")).Select(Uri.EscapeDataString);
        return (Path.IsPathRooted(path) ? "file:///" : "") + string.Join('/', parts);
    }

    /// <summary>The region is the word at the location.</summary>
    private static void WriteRegion(Utf8JsonWriter json, SourceLocation? location)
    {
        var column = location?.Column ?? 1;
        var word = (location?.LineText ?? "").Skip(column - 1).TakeWhile(char.IsLetterOrDigit);
        json.WriteNumber("startLine", location?.FileLine ?? 1);
        json.WriteNumber("startColumn", column);
        json.WriteNumber("endLine", location?.FileLine ?? 1);
        json.WriteNumber("endColumn", column + Math.Max(word.Count(), 1));
    }

    private void WriteRule(Utf8JsonWriter json, MessageId id)
    {
        var code = id.CodeIn(dialect);
        var effect = id.IsFatal ? "It stops the job with return code 16." : "The job can still run.";
        json.WriteString("id", code);
        WriteText(json, "shortDescription", id.Meaning);
        WriteText(json, "fullDescription", $"{id.Meaning} {effect}");
        WriteText(json, "help", $"{id.Meaning} Run sortix check on the file to see the card, the column and what to try.");
        json.WriteObject("defaultConfiguration", () => json.WriteString("level", CheckReport.Level(id)));
    }

    private void WriteResult(Utf8JsonWriter json, Diagnostic finding, string path)
    {
        // A PARM or a built-in procedure is in no file, so its step stands for it.
        var location = finding.Location is { } exact && (exact.Source.Name == path || IsFile(exact.Source.Name)) ? exact : finding.Step;
        var file = location?.Source.Name ?? path;
        json.WriteString("ruleId", finding.Id.CodeIn(dialect));
        json.WriteString("level", CheckReport.Level(finding.Id));
        WriteText(json, "message", $"{finding.Text} {finding.Hint}".TrimEnd());
        json.WriteObjects("locations", [location], place => json.WriteObject("physicalLocation", () =>
            {
                json.WriteObject("artifactLocation", () => json.WriteString("uri", UriOf(file)));
                json.WriteObject("region", () => WriteRegion(json, place));
            }));
        json.WriteObject("partialFingerprints", () => json.WriteString("primaryLocationLineHash", Fingerprint(finding.Id, file, location)));
    }

    /// <summary>It goes by the card's text and not its number, so that an alert outlives edits elsewhere in the file.</summary>
    private string Fingerprint(MessageId id, string file, SourceLocation? location)
    {
        var hash = XxHash64.HashToUInt64(Encoding.UTF8.GetBytes($"{id.Code} {location?.LineText.Trim()}"));
        var occurrence = _occurrences.GetValueOrDefault((file, hash)) + 1;
        _occurrences[(file, hash)] = occurrence;
        return $"{hash:x16}:{occurrence}";
    }

    private bool IsFile(string name)
    {
        if (_isFile.TryAdd(name, false) && new FileMedium(name) is { IsSpecial: false } file)
        {
            try
            {
                file.OpenRead().Dispose();
                _isFile[name] = true;
            }
            catch (JobFailedException)
            {
                return false;
            }
        }

        return _isFile[name];
    }
}
