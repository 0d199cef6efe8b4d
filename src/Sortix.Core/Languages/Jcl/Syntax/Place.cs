using Sortix.Messages;

namespace Sortix.Languages.Jcl.Syntax;

/// <summary>Where something was written, and the EXEC or INCLUDE that brought it into the job, if any.</summary>
internal sealed record Place(SourceLocation Location, Place? Call)
{
    /// <summary>The statement of the job itself that leads here.</summary>
    public SourceLocation InJob => Call?.InJob ?? Location;

    public Diagnostic Say(MessageId id, string text, string? hint = null) => Explain(new Diagnostic(id, text, Location, hint));

    /// <summary>Adds the chain of calls to a message about this place.</summary>
    public Diagnostic Explain(Diagnostic diagnostic) =>
        Call?.Explain(diagnostic with { Text = $"{diagnostic.Text} Called from {Call.Location}." }) ?? diagnostic;
}
