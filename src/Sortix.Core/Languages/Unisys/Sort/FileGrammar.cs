using Pidgin;
using Sortix.Languages.Unisys.Source;
using static Pidgin.Parser;
using static Sortix.Languages.Unisys.Source.Terms;

namespace Sortix.Languages.Unisys.Sort;

/// <summary>The files of a FILE statement, in the form of the A Series or of the B 1000.</summary>
internal sealed class FileGrammar(Terms terms)
{
    private static readonly Parser<Lexeme, Lexeme> Device = Quietly("DISK", "TAPE", "CARD", "CARDS", "PAPER", "PRINTER");
    private static readonly Parser<Lexeme, Lexeme> Joined = Lookahead(Token(next => next.IsJoined));
    private static readonly Parser<Lexeme, Lexeme> Opening = Token(next => next.Is('('));

    private static readonly Parser<Lexeme, string> NamePart = Token(next =>
            next.Kind != LexemeKind.Mark || !"()/*,;".Contains(next.Typed[0])
        )
        .As(part => part.Kind == LexemeKind.Graphic ? part.Value : part.Typed);

    private static readonly Parser<Lexeme, string> PlainLevel = Map(
        (first, rest) => first + string.Concat(rest),
        NamePart,
        Try(Joined.Then(NamePart)).Many()
    );

    /// <summary>A name, or a usercode in parentheses.</summary>
    private static readonly Parser<Lexeme, string> Level = Token(next => next.Is('*'))
        .OrNothing()
        .Then(PlainLevel.Or(PlainLevel.Between(Opening, Token(next => next.Is(')'))).As(user => $"({user})")));

    /// <summary>The last level may be empty. Only the device that follows tells such a name from the next statement.</summary>
    private static readonly Parser<Lexeme, ImmutableArray<string>> B1000Name = Try(
        Map(
            (first, rest) => (ImmutableArray<string>)[first, .. rest],
            Level,
            Token(next => next.Is('/'))
                .Then(Try(Joined.Then(Level)).Or(Parser<Lexeme>.Return("")))
                .Many()
                .Before(Lookahead(Opening.Then(Device)))
        )
    );

    /// <summary>What follows the word FILE, which may be said again before each file.</summary>
    public Parser<Lexeme, ImmutableArray<FileSyntax>> Files =>
        File.SeparatedAndOptionallyTerminatedAtLeastOnce(Try(Quietly("FILE").Before(Lookahead(Quietly("IN", "OUT")))).OrNothing())
            .As(files => files.ToImmutableArray());

    private Parser<Lexeme, FileSyntax> File =>
        terms
            .Word("IN")
            .Or(terms.Word("OUT"))
            .As(word => new FileSyntax(word.Value == "OUT", [], word.At))
            .Then(file => B1000Form(file).Or(ASeriesForm(file)));

    private Parser<Lexeme, AttributeSyntax> Attribute =>
        Map(
            (name, value) => new AttributeSyntax(name, value),
            terms.Term(name => name.Kind == LexemeKind.Word && !name.Value.Any(char.IsLower), "a file attribute"),
            Maybe(
                terms.Mark('=').Then(terms.Of("a number, a word or a quoted string", LexemeKind.Count, LexemeKind.Word, LexemeKind.Graphic))
            )
        );

    private Parser<Lexeme, IEnumerable<Lexeme>> B1000Options =>
        OneOf(
                terms.Word("PURGE"),
                Quietly("MULTI", "RELEASE", "SAVE"),
                Quietly("V", "VARIABLE").Before(terms.Parenthesised(terms.Count).OrNothing())
            )
            .Many();

    private Parser<Lexeme, FileSyntax> ASeriesForm(FileSyntax file) =>
        Map(
            (attributes, options) => file with { Attributes = [.. attributes ?? []], Options = [.. options] },
            Maybe(terms.Parenthesised(Attribute.SeparatedAtLeastOnce(terms.Mark(',')))),
            Quietly("PURGE", "RELEASE").Many()
        );

    /// <summary>The numbers after the device are its areas, and the one after the size is the blocking.</summary>
    private Parser<Lexeme, FileSyntax> B1000Form(FileSyntax file) =>
        Map(
            (levels, parity, size, inside, after) =>
                file with
                {
                    Levels = levels,
                    Size = size,
                    Options = [.. parity ?? [], .. inside, .. after],
                },
            B1000Name.Before(Opening).Before(Device),
            Maybe(
                terms.Parenthesised(
                    OneOf(
                        terms.Count.Then(terms.Count.OrNothing()).Giving(Array.Empty<Lexeme>()),
                        terms.Word("ODD", "O").Or(terms.Word("EVEN", "E")).As(parity => new[] { parity })
                    )
                )
            ),
            terms
                .Word("DEFAULT")
                .Giving((CountSyntax?)null)
                .Or(terms.Count.Before(terms.Count.OrNothing()).As(CountSyntax? (size) => size)),
            B1000Options.Before(terms.Mark(')')),
            B1000Options
        );
}
