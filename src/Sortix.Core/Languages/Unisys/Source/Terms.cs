using System.Diagnostics.CodeAnalysis;
using Pidgin;
using Sortix.Messages;
using static Pidgin.Parser;

namespace Sortix.Languages.Unisys.Source;

/// <summary>An unsigned number, and where it stands.</summary>
internal sealed record CountSyntax(long Value, SourceLocation At)
{
    /// <summary>The language's integers have at most 11 digits.</summary>
    public const long Most = 99_999_999_999;
}

/// <summary>
/// The terms that the grammars are built from, over one run of lexemes. Each term notes that it was tried, so that an error
/// can name all that would have fitted at the furthest place reached.
/// </summary>
internal sealed class Terms(ImmutableArray<Lexeme> lexemes)
{
    private readonly Expectations _expected = new();
    private int _start;

    /// <summary>The place reached; it consumes nothing.</summary>
    public Parser<Lexeme, SourceLocation> Here => CurrentOffset.As(offset => Locate(_start + offset));

    /// <summary>A number too long for the language becomes one that no range check passes.</summary>
    public Parser<Lexeme, CountSyntax> Count =>
        Of("a number", LexemeKind.Count)
            .As(count => new CountSyntax(
                long.TryParse(count.Value, out var value) ? Math.Min(value, CountSyntax.Most + 1) : CountSyntax.Most + 1,
                count.At
            ));

    /// <summary>Lexemes with no blank between them, such as a family name or a version, as typed.</summary>
    public Parser<Lexeme, string> Name =>
        Map(
            (first, rest) => first.Typed + string.Concat(rest.Select(next => next.Typed)),
            Term(first => first.Kind != LexemeKind.Mark, "a name"),
            Token(next => next.IsJoined && !next.Is(';')).Many()
        );

    public Parser<Lexeme, Unit> End => CurrentOffset.As(offset => _expected.Note(offset, "the end")).Then(Parser<Lexeme>.End);

    private static Parser<Lexeme, int> CurrentOffset => Parser<Lexeme>.CurrentOffset;

    /// <summary>A lexeme that fits, without a note that it was tried.</summary>
    public static Parser<Lexeme, Lexeme> Token(Func<Lexeme, bool> fits) => Parser<Lexeme>.Token(fits);

    /// <summary>One of the words, without a note that it was tried: for looking ahead.</summary>
    public static Parser<Lexeme, Lexeme> Quietly(params string[] words) => Token(next => IsAmong(next, words));

    public static Parser<Lexeme, T?> Maybe<T>(Parser<Lexeme, T> rule)
        where T : class => rule.OrNothing().As(found => found.HasValue ? found.Value : null);

    public Parser<Lexeme, Lexeme> Term(Func<Lexeme, bool> fits, string label) =>
        CurrentOffset.As(offset => _expected.Note(offset, label)).Then(Token(fits));

    public Parser<Lexeme, Lexeme> Of(string label, params LexemeKind[] kinds) => Term(next => kinds.Contains(next.Kind), label);

    /// <summary>A word or one of its synonyms.</summary>
    public Parser<Lexeme, Lexeme> Word(params string[] spellings) => AnyWord(spellings[0], spellings);

    public Parser<Lexeme, Lexeme> AnyWord(string label, params string[] words) => Term(next => IsAmong(next, words), label);

    public Parser<Lexeme, Lexeme> Mark(char mark) => Term(next => next.Is(mark), $"'{mark}'");

    public Parser<Lexeme, T> Parenthesised<T>(Parser<Lexeme, T> rule) => rule.Between(Mark('('), Mark(')'));

    /// <summary>Parses from <paramref name="index"/>, and moves that past what matched or to the fault.</summary>
    public bool TryParse<T>(Parser<Lexeme, T> rule, ref int index, DiagnosticBag findings, [MaybeNullWhen(false)] out T value)
    {
        _start = index;
        _expected.Clear();
        var end = 0;
        var result = rule.Before(CurrentOffset.As(offset => end = offset)).Parse(lexemes.AsSpan()[index..]);
        value = result.Success ? result.Value : default;
        index += result.Success ? end : _expected.Furthest;
        if (!result.Success)
        {
            findings.Add(Unexpected(index));
        }

        return result.Success;
    }

    /// <summary>What is likely to be wrong with a lexeme that no rule takes.</summary>
    public static string? Advice(Lexeme found) =>
        found switch
        {
            { Typed: "\"" } => "A quoted string must end on its own line, by column 72.",
            { Typed: "@" } => "A hex literal is hex digits between two @ signs.",
            { Kind: LexemeKind.Word } when found.Value.Any(char.IsLower) => "Under --strict a program is in upper case.",
            _ => PastedCharacters.Check(found.Typed, found.At) is { } pasted ? $"{pasted.Text} {pasted.Hint}" : null,
        };

    private static bool IsAmong(Lexeme lexeme, string[] words) => lexeme.Kind == LexemeKind.Word && words.Contains(lexeme.Value);

    private Diagnostic Unexpected(int index)
    {
        var choices = _expected.Labels.ToList();
        var wanted = choices.Count > 1 ? $"{string.Join(", ", choices[..^1])} or {choices[^1]}" : choices[0];
        if (index == lexemes.Length)
        {
            return new Diagnostic(MessageId.UnisysSyntax, $"Expected {wanted}, but nothing follows.", Locate(index));
        }

        var found = lexemes[index];
        return new Diagnostic(MessageId.UnisysSyntax, $"Expected {wanted}, but found {found.Typed}.", found.At, Advice(found));
    }

    private SourceLocation Locate(int index) =>
        index < lexemes.Length ? lexemes[index].At : lexemes[^1].At with { Column = lexemes[^1].At.Column + lexemes[^1].Typed.Length };
}
