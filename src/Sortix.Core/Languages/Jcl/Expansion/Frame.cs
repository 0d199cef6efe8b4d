using Sortix.Languages.Jcl.Model;
using Sortix.Languages.Jcl.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Expansion;

/// <summary>The state of expanding the job itself, or one call of a procedure.</summary>
/// <param name="outerBranches">The IF constructs around the call, which the procedure cannot close.</param>
internal sealed class Frame(
    SymbolScope symbols,
    ImmutableArray<StepLabel> callers,
    ImmutableArray<Branch> outerBranches,
    DiagnosticBag findings
)
{
    private readonly Stack<(Branch Branch, Place Place)> _open = [];

    public SymbolScope Symbols { get; } = symbols;

    public ImmutableArray<StepLabel> Callers { get; } = callers;

    /// <summary>The symbols that the calling EXEC gave, which nothing in the procedure changes.</summary>
    public HashSet<string?> Arguments { get; init; } = [];

    /// <summary>Where the next DD statement goes.</summary>
    public DdCollector Dds { get; private set; } = new([], isCall: false, findings);

    public bool HasStep { get; private set; }

    public ImmutableArray<Branch> Branches => [.. outerBranches, .. _open.Reverse().Select(open => open.Branch)];

    public void StartDds(List<StepDraft> steps, bool isCall)
    {
        Dds.Close();
        Dds = new DdCollector(steps, isCall, findings);
        HasStep = true;
    }

    public void OpenIf(Branch then, Place place) => _open.Push((then, place));

    public void EndClause(Place place, bool opensElse)
    {
        if (!_open.TryPeek(out var top) || (opensElse && !top.Branch.IsThen))
        {
            throw new JobFailedException(place.Say(MessageId.JclSyntax, $"This {(opensElse ? "ELSE" : "ENDIF")} has no IF."));
        }

        _open.Pop();
        if (opensElse)
        {
            _open.Push((top.Branch with { IsThen = false }, top.Place));
        }
    }

    public void Close()
    {
        Dds.Close();
        foreach (var (_, place) in _open)
        {
            findings.Add(place.Say(MessageId.JclSyntax, "This IF has no ENDIF."));
        }
    }
}
