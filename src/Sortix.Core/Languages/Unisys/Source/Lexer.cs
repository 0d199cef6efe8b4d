using Pidgin;
using static Pidgin.Parser;

namespace Sortix.Languages.Unisys.Source;

/// <summary>Cuts a line into lexemes, up to its comment. It refuses nothing: what fits no rule is a mark.</summary>
internal static class Lexer
{
    private static readonly Parser<char, Unit> Digits = Parser<char>.Token(char.IsAsciiDigit).SkipAtLeastOnce();
    private static readonly Parser<char, Unit> Sign = OneOf('+', '-').Ignored();
    private static readonly Parser<char, Unit> Exponent = Try(CIOneOf('E', 'D').Then(Sign.OrNothing()).Then(Digits));
    private static readonly Parser<char, Unit> Fraction = Char('.').Then(Digits);

    private static readonly Parser<char, Unit> Real = Sign.OrNothing()
        .Then(
            OneOf(
                Fraction.Before(Exponent.OrNothing()),
                Digits.Then(Char('.').Then(Digits.OrNothing()).Then(Exponent.OrNothing()).Ignored().Or(Exponent))
            )
        );

    private static readonly Parser<char, Unit> Word = Parser<char>
        .Token(char.IsAsciiLetter)
        .Then(Parser<char>.Token(character => char.IsAsciiLetterOrDigit(character) || character is '_' or '$').SkipMany());

    private static readonly Parser<char, Unit> Graphic = AnyCharExcept('"')
        .Or(Try(String("\"\"")).Giving('"'))
        .SkipMany()
        .Between(Char('"'));

    private static readonly Parser<char, Unit> Hex = Parser<char>.Token(char.IsAsciiLetterOrDigit).SkipAtLeastOnce().Between(Char('@'));
    private static readonly Parser<char, Unit> Blanks = OneOf(' ', '\t', '\f').SkipMany();

    private static readonly Parser<char, LexemeKind> Kind = OneOf(
        Word.Giving(LexemeKind.Word),
        Try(Real).Giving(LexemeKind.Real),
        Digits.Giving(LexemeKind.Count),
        Try(Sign.Then(Digits)).Giving(LexemeKind.Integer),
        Try(Graphic).Giving(LexemeKind.Graphic),
        Try(Hex).Giving(LexemeKind.Hex),
        AnyCharExcept('%', ':').Giving(LexemeKind.Mark)
    );

    private static readonly Parser<char, IEnumerable<Extent>> Line = Blanks.Then(
        Map((start, kind, end) => new Extent(kind, start, end), Parser<char>.CurrentOffset, Kind, Parser<char>.CurrentOffset)
            .Before(Blanks)
            .Many()
    );

    /// <param name="from">How many columns to pass over.</param>
    public static IEnumerable<Lexeme> Read(ProgramLine line, int from, bool isStrict)
    {
        var text = line.Text[from..];
        var previousEnd = -1;
        foreach (var (kind, start, end) in Line.ParseOrThrow(text))
        {
            var typed = text[start..end];
            var value = kind switch
            {
                LexemeKind.Graphic => typed[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal),
                LexemeKind.Hex => Fold(typed[1..^1]),
                _ => Fold(typed),
            };
            yield return new Lexeme(kind, typed, value, line.At(from + start + 1))
            {
                StartsLine = previousEnd < 0,
                IsJoined = previousEnd == start,
            };
            previousEnd = end;
        }

        string Fold(string word) => isStrict ? word : word.ToUpperInvariant();
    }

    private sealed record Extent(LexemeKind Kind, int Start, int End);
}
