using Sortix.Jobs;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Model;

namespace Sortix.Languages.Jcl;

/// <summary>What the command line says about a job. All names are in upper case.</summary>
internal sealed record JclOptions(RunSettings Settings)
{
    /// <summary>Null to check a job without its data. A library member that cannot be looked up is then no error.</summary>
    public Catalog? Catalog { get; init; }

    /// <summary><c>--set</c>.</summary>
    public IReadOnlyDictionary<string, string> Symbols { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>The variables that a local program inherits.</summary>
    public IReadOnlyDictionary<string, string> Environment { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary><c>--step</c>. If there are any, the other steps are skipped.</summary>
    public ImmutableArray<string> Steps { get; init; } = [];

    /// <summary><c>--skip</c>.</summary>
    public ImmutableArray<string> Skips { get; init; } = [];

    /// <summary><c>--program</c>: each command as a file and its first arguments.</summary>
    public IReadOnlyDictionary<string, ImmutableArray<string>> Programs { get; init; } =
        ImmutableDictionary<string, ImmutableArray<string>>.Empty;

    /// <summary><c>--alias</c>.</summary>
    public IReadOnlyDictionary<string, Utility> Aliases { get; init; } = ImmutableDictionary<string, Utility>.Empty;

    /// <summary>The built-in program that a name stands for; null if there is none, or a command takes its place.</summary>
    public Utility? UtilityFor(string program) =>
        !Programs.ContainsKey(program)
        && (Aliases.TryGetValue(program, out var utility) || BuiltIns.ByName.TryGetValue(program, out utility))
            ? utility
            : null;

    /// <param name="names">Everything that a step goes by: its name, its calls, their procedures and its program.</param>
    public bool LeavesOut(IReadOnlyCollection<string> names) => Skips.Any(names.Contains) || (!Steps.IsEmpty && !Steps.Any(names.Contains));
}
