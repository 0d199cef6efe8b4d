using Pidgin;
using static Pidgin.Parser;

namespace Sortix.Languages.Dfsort.Symbols;

/// <summary>A SYMNAMES statement as written: a name, and then either a constant in apostrophes or up to three plain values.</summary>
/// <param name="Letter">The letter before the apostrophes, in upper case; null if there are none.</param>
internal sealed record SymbolSyntax(string Name, char? Letter, ImmutableArray<string> Values)
{
    /// <summary>The offset in the line at which the value ends.</summary>
    public int End { get; init; }
}

internal static class SymbolGrammar
{
    private static readonly Parser<char, char> Comma = OneOf(',', ';');
    private static readonly Parser<char, string> Plain = AnyCharExcept(",; \t'").AtLeastOnceString();
    private static readonly Parser<char, string> Quoted = AnyCharExcept('\'')
        .Or(Try(String("''")).Giving('\''))
        .ManyString()
        .Between(Char('\''));

    private static readonly Parser<char, (char? Letter, ImmutableArray<string> Values)> Value = Map(
            (letter, text) => ((char?)char.ToUpperInvariant(letter.GetValueOrDefault('C')), ImmutableArray.Create(text)),
            Try(OneOf("CXBYScxbys").OrNothing().Before(Lookahead(Char('\'')))),
            Quoted
        )
        .Or(Plain.SeparatedAtLeastOnce(Comma).As(values => ((char?)null, values.ToImmutableArray())));

    /// <summary>Whatever follows a blank is a remark.</summary>
    public static readonly Parser<char, SymbolSyntax> Statement = Map(
            (name, value, end) => new SymbolSyntax(name, value.Letter, value.Values) { End = end },
            SkipWhitespaces.Then(Plain).Before(Comma),
            Value,
            Parser<char>.CurrentOffset
        )
        .Before(Parser<char>.End.Or(OneOf(' ', '\t').Ignored()));
}
