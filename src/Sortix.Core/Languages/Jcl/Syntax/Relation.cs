using Pidgin;
using Sortix.Languages.Dfsort.Syntax;

namespace Sortix.Languages.Jcl.Syntax;

/// <summary>A comparison of return codes, as COND, IF and IDCAMS write it: which outcomes make it true.</summary>
internal readonly record struct Relation(bool Less, bool Equal, bool Greater)
{
    /// <summary>The not sign, and what code pages and keyboards make of it.</summary>
    public const string NotSigns = "¬^!";

    public static readonly Dictionary<string, Relation> ByName = new()
    {
        ["EQ"] = new(false, true, false),
        ["NE"] = new(true, false, true),
        ["LT"] = new(true, false, false),
        ["LE"] = new(true, true, false),
        ["GT"] = new(false, false, true),
        ["GE"] = new(false, true, true),
        ["NG"] = new(true, true, false),
        ["NL"] = new(false, true, true),
    };

    /// <summary>A name, or signs such as <c>&gt;=</c> and <c>¬=</c>.</summary>
    public static Parser<char, Relation> Rule(Lexicon terms) =>
        terms
            .Keywords(ByName, "a comparison such as = or GT")
            .Or(
                Parser.Try(
                    Parser.Map(
                        (not, signs) =>
                            new Relation(
                                signs.Contains('<') ^ not.HasValue,
                                signs.Contains('=') ^ not.HasValue,
                                signs.Contains('>') ^ not.HasValue
                            ),
                        Parser.OneOf(NotSigns).OrNothing(),
                        Parser.OneOf("<=>").AtLeastOnceString()
                    )
                )
            );

    public bool Holds(int left, int right) =>
        left.CompareTo(right) switch
        {
            < 0 => Less,
            0 => Equal,
            > 0 => Greater,
        };
}
