using System.Text.RegularExpressions;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Expansion;

/// <summary>What a scheduler or a build script fills in before z/OS sees a job: <c>%%NAME</c>, <c>${NAME}</c> and <c>[name]</c>.</summary>
internal static partial class Placeholders
{
    /// <summary>Fills in those that have a value. As in Control-M, a period is dropped where it only joins two parts.</summary>
    public static SourceText Fill(SourceText source, IReadOnlyDictionary<string, string> values) =>
        values.Count == 0 ? source : new(source.Name, [.. source.Lines.Select(line => Fill(line, values))]);

    /// <summary>A hint if the text still has a placeholder or a symbol.</summary>
    public static string? Advice(string text) =>
        (Form().Matches(text).FirstOrDefault(form => Counts(form, text)) ?? Symbol().Match(text)) is { Success: true } found
            ? $"{found.Value.TrimEnd('.')} has no value. Give it one with --set {NameOf(found)}=VALUE."
            : null;

    private static string Fill(string line, IReadOnlyDictionary<string, string> values) =>
        Form().Replace(line, found => Counts(found, line) ? values.GetValueOrDefault(NameOf(found), found.Value) : found.Value);

    /// <summary>Brackets are common in data, so there they count only as the first part of a name.</summary>
    private static bool Counts(Match found, string line) =>
        line[found.Index] != '['
        || line.StartsWith("//", StringComparison.Ordinal)
        || (found.Index == 0 && line.AsSpan(found.Length).StartsWith('.'));

    private static string NameOf(Match found) => found.Groups["name"].Value.ToUpperInvariant();

    [GeneratedRegex(@"%%(?<name>[\w$#@]+)(\.(?=\.|%%))?|\$\{(?<name>[\w.-]+)\}|\[(?<name>[\w-]+)\]")]
    private static partial Regex Form();

    [GeneratedRegex(@"(?<!&)&(?<name>[\w$#@]+)")]
    private static partial Regex Symbol();
}
