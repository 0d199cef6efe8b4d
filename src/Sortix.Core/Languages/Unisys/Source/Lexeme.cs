using Sortix.Messages;

namespace Sortix.Languages.Unisys.Source;

internal enum LexemeKind
{
    Word,

    /// <summary>Digits alone.</summary>
    Count,

    /// <summary>Digits after a sign.</summary>
    Integer,
    Real,
    Graphic,
    Hex,

    /// <summary>Any other single character.</summary>
    Mark,
}

/// <summary>A word, a number, a literal or a mark. None spans two lines.</summary>
/// <param name="Typed">The characters as they stand in the line.</param>
/// <param name="Value">A word in upper case unless the run is strict, or a literal without its delimiters.</param>
internal sealed record Lexeme(LexemeKind Kind, string Typed, string Value, SourceLocation At)
{
    public bool StartsLine { get; init; }

    /// <summary>No blank parts it from the one before.</summary>
    public bool IsJoined { get; init; }

    public bool Is(char mark) => Kind == LexemeKind.Mark && Typed[0] == mark;
}
