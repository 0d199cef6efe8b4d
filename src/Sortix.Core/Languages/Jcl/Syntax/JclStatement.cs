using Sortix.Languages.Dfsort.Cards;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Syntax;

/// <summary>A JCL statement with its cards joined. Symbols are not yet replaced.</summary>
/// <param name="Name">The name field in upper case; empty if there is none.</param>
internal sealed record JclStatement(string Name, Statement Body)
{
    public string Operation => Body.Operation;

    public SourceLocation NameLocation => Body.Location with { Column = 3 };

    /// <summary>The lines after <c>DD *</c> or <c>DD DATA</c>.</summary>
    public SourceText? Data { get; init; }

    /// <summary>This is the <c>//SYSIN DD *</c> that is supplied for lines which no DD announced.</summary>
    public bool IsImplied { get; init; }
}

/// <summary>The statements of one job, or of a library member, and what was wrong with their cards.</summary>
internal sealed record JobSource(List<JclStatement> Statements, DiagnosticBag Findings);
