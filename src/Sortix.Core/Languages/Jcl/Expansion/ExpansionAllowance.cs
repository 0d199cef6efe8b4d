using Sortix.Languages.Jcl.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Expansion;

/// <summary>Ends the expansion of a job, where any other mistake ends only the work on its statement.</summary>
internal sealed class ExpansionStoppedException(Diagnostic diagnostic) : Exception(diagnostic.Text)
{
    public Diagnostic Diagnostic { get; } = diagnostic;
}

/// <summary>
/// What the jobs of one member may expand to. Procedures that call each other multiply, and so do symbols, so a short file
/// could otherwise ask for any amount of time and memory.
/// </summary>
internal sealed class ExpansionAllowance
{
    private const int MostStatements = 100_000;
    private const int MostCharacters = 2 * SourceLimits.MostBytes;

    private long _statements;
    private long _terms;
    private long _lines;
    private long _characters;

    public bool IsSpent => Excess is not null;

    private string? Excess =>
        this switch
        {
            { _statements: > MostStatements } => $"{MostStatements} statements",
            { _terms: > SourceLimits.MostTerms } => $"{SourceLimits.MostTerms} terms",
            { _lines: > SourceLimits.MostLines } => $"{SourceLimits.MostLines} lines of in-stream data and members",
            { _characters: > MostCharacters } => $"{MostCharacters >> 20} MB",
            _ => null,
        };

    public void Take(JclStatement statement, Place place)
    {
        _statements++;
        Take(statement.Body.Operands, place);
        if (statement.Data is { } data)
        {
            Take(data, place);
        }
    }

    /// <summary>Text that is parsed, or that a symbol has made. Even an empty one has taken work.</summary>
    public void Take(string text, Place place)
    {
        _terms += Math.Max(1, SourceLimits.CountTerms(text));
        _characters += text.Length;
        Check(place);
    }

    public void Take(SourceText source, Place place)
    {
        _lines += source.Lines.Length;
        _characters += source.Lines.Sum(line => (long)line.Length);
        Check(place);
    }

    private void Check(Place place)
    {
        if (Excess is { } amount)
        {
            var text = $"The file expands to over {amount}, so it is read no further.";
            throw new ExpansionStoppedException(place.Say(MessageId.LimitExceeded, text, "Split it into several runs."));
        }
    }
}
