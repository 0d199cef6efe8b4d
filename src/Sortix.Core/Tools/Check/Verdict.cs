using Sortix.Messages;

namespace Sortix.Tools.Check;

/// <summary>Something of a site's own that a job runs, and that Sortix cannot supply.</summary>
/// <param name="Kind">Such as "program" or "exit".</param>
internal sealed record Need(string Kind, string Name);

/// <summary>What checking one file has found.</summary>
/// <param name="Findings">Errors and warnings.</param>
internal sealed record Verdict(string Path, SourceKind Kind, ImmutableArray<Diagnostic> Findings, ImmutableArray<Need> Needs)
{
    public bool HasErrors => Findings.Any(finding => finding.Id.IsFatal);
}
