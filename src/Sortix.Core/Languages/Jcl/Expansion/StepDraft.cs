using Sortix.Languages.Jcl.Model;
using Sortix.Languages.Jcl.Syntax;

namespace Sortix.Languages.Jcl.Expansion;

/// <summary>One EXEC statement. Two calls may have one name, so labels are told apart by reference.</summary>
/// <param name="runs">The procedure or program.</param>
internal sealed class StepLabel(string name, string runs)
{
    public string Name { get; } = name;

    public string Runs { get; } = runs;
}

/// <summary>A step whose parameters may still be overridden by the calls that it is in.</summary>
/// <param name="Path">The calls, the outermost first, and then the step itself.</param>
internal sealed record StepDraft(int Index, ImmutableArray<StepLabel> Path, Place Place, ImmutableArray<Branch> Branches)
{
    public Dictionary<string, Parameter> Parameters { get; } = [];

    public List<(string Name, List<DdParameters> Entries)> Dds { get; } = [];

    /// <summary>It stands for a procedure that was not found, so any reference into it is taken on trust.</summary>
    public bool IsOpaque { get; init; }

    public string Name =>
        string.Join('.', Path.Select(label => label.Name).Where(name => name.Length > 0)) is { Length: > 0 } name ? name : $"#{Index + 1}";

    /// <summary>Everything that <c>--step</c> and <c>--skip</c> may call it.</summary>
    public static ImmutableArray<string> NamesOf(ImmutableArray<StepLabel> path) =>
        [
            .. path.SelectMany(label => new[] { label.Name, label.Runs }),
            .. path.Select((_, index) => string.Join('.', path[..(index + 1)].Select(label => label.Name))),
        ];
}
