namespace Sortix.Messages;

/// <summary>One message: what happened, where in the source if anywhere, and what to try.</summary>
internal sealed record Diagnostic(MessageId Id, string Text, SourceLocation? Location = null, string? Hint = null)
{
    /// <summary>The least return code of a run that gives this message.</summary>
    public int ReturnCode { get; init; } = Id.IsFatal ? Messages.ReturnCode.Failure : Messages.ReturnCode.Success;

    /// <summary>That of its id, unless the occasion is more or less remarkable than others.</summary>
    public Prominence Prominence { get; init; } = Id.Prominence;

    /// <summary>Where the job itself has the step that this is about.</summary>
    public SourceLocation? Step { get; init; }

    /// <summary>The DD whose absence is the fault, which a rehearsal can make good.</summary>
    public string? MissingDd { get; init; }
}
