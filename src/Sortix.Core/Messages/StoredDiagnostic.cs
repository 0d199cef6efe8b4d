namespace Sortix.Messages;

/// <summary>A <see cref="Diagnostic"/> as plain values, for a process that has not read the deck.</summary>
internal sealed record StoredDiagnostic(string Code, string? SyncsortCode, string Text, string? Hint, int ReturnCode, StoredCard? Card)
{
    public static StoredDiagnostic Of(Diagnostic diagnostic)
    {
        var (id, text, location, hint) = diagnostic;
        var card = location is { } at ? new StoredCard(at.Source.Name, at.FileLine, at.Column, at.LineText) : null;
        return new(id.Code, id.SyncsortCode, text, hint, diagnostic.ReturnCode, card);
    }

    public Diagnostic Restore()
    {
        var id = MessageId.All.FirstOrDefault(id => id.Code == Code && id.SyncsortCode == SyncsortCode) ?? new(Code, "", SyncsortCode);
        return new Diagnostic(id, Text, Card?.Restore(), Hint) { ReturnCode = ReturnCode };
    }
}

internal sealed record StoredCard(string Source, int Line, int Column, string Text)
{
    public SourceLocation Restore() => new(new SourceText(Source, [Text]) { LinesBefore = Line - 1 }, 1, Column);
}
