using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Syntax;

/// <summary>Where a rule gave up, and what it would have taken there.</summary>
/// <param name="Found">The text from there to the end of the operand.</param>
internal sealed record SyntaxFault(SourceLocation Location, string Found, ImmutableArray<string> Expected)
{
    /// <param name="subject">What was being read, such as a statement's operation.</param>
    public Diagnostic Describe(MessageId id, string subject)
    {
        var word = string.Concat(Found.TakeWhile(character => Lexicon.IsWordCharacter(character) || character == '-'));
        var found = Found switch
        {
            "" or ['\n', ..] => "ends too soon",
            _ when word.Length > 0 => $"cannot have {word} here",
            _ => $"cannot have '{Found[0]}' here",
        };
        return new Diagnostic(
            id,
            $"{subject} {found}.",
            Location,
            Expected.IsEmpty ? null : $"Expected {string.Join(", or ", Expected.Take(6))}."
        );
    }

    /// <summary>Whether the word that stands at the fault could be a symbol.</summary>
    public bool IsAtName(string word) => word is [not ('-' or (>= '0' and <= '9')), ..] && !Found[word.Length..].StartsWith('\'');
}
