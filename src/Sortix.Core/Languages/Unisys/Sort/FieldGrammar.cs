using Pidgin;
using Sortix.Fields.Numbers;
using Sortix.Languages.Unisys.Source;
using Sortix.Plan.Conditions;
using static Pidgin.Parser;
using static Sortix.Languages.Unisys.Source.Terms;

namespace Sortix.Languages.Unisys.Sort;

/// <summary>Displacements and types, and the keys and conditions that are made of them.</summary>
internal sealed class FieldGrammar(Terms terms)
{
    private const string TypeLabel = "a type such as ALPHA";
    private const string RelationLabel = "a relation such as EQL";

    /// <summary>The types that are one word.</summary>
    private static readonly Dictionary<string, TypeSyntax> PlainTypes = new()
    {
        ["HEX"] = new(TypeKind.Hex),
        ["ZONE"] = new(TypeKind.Zone),
        ["DIGIT"] = new(TypeKind.Digit),
        ["DIGITS"] = new(TypeKind.Digit),
        ["BIT"] = new(TypeKind.Bit),
        ["INTEGER"] = new(TypeKind.Integer),
        ["REAL"] = new(TypeKind.Real),
        ["DOUBLE"] = new(TypeKind.Double),
        ["UA"] = TypeSyntax.Alpha,
        ["NC"] = TypeSyntax.Alpha,
        ["UN"] = new(TypeKind.Packed),
        ["NUMERIC"] = new(TypeKind.Packed),
        ["SN"] = new(TypeKind.Packed, SignPlace.Leading),
        ["RSN"] = new(TypeKind.Packed, SignPlace.Trailing),
        ["SA"] = new(TypeKind.SignedAlpha, SignPlace.Leading),
        ["RSA"] = new(TypeKind.SignedAlpha, SignPlace.Trailing),
    };

    public Parser<Lexeme, TypeSyntax> Type =>
        field ??= OneOf(
            terms
                .AnyWord(TypeLabel, "ALPHA", "DISPLAY")
                .Then(
                    OneOf(
                        terms.Word("NUMERIC").Then(Signed(TypeKind.Numeric, SignPlace.Trailing)),
                        terms.Word("NO").Then(terms.Word("COLLATE")).OrNothing().Giving(TypeSyntax.Alpha)
                    )
                ),
            terms
                .AnyWord(TypeLabel, "PACKED", "COMP")
                .Then(terms.Word("DECIMAL").OrNothing())
                .Then(Signed(TypeKind.Packed, SignPlace.Leading)),
            terms.AnyWord(TypeLabel, [.. PlainTypes.Keys]).As(word => PlainTypes[word.Value])
        );

    public Parser<Lexeme, KeySyntax> Key =>
        terms.Parenthesised(
            Map(
                (start, length, order, type) => new KeySyntax(start, length, order?.Value[0] == 'D', type ?? TypeSyntax.Alpha),
                Displacement,
                terms.Count,
                Maybe(terms.Word("A", "ASCENDING").Or(terms.Word("D", "DESCENDING"))),
                Maybe(Type)
            )
        );

    /// <summary>NOT binds before AND, and AND before OR.</summary>
    public Parser<Lexeme, ConditionSyntax> Condition =>
        field ??= Junction(
            "OR",
            Junction(
                "AND",
                Map(
                    (negations, term) => negations.Count() % 2 == 1 ? new NotSyntax(term) : term,
                    terms.Word("NOT").Many(),
                    terms.Parenthesised(Comparison.Or(Rec(() => Condition)))
                )
            )
        );

    private Parser<Lexeme, DisplacementSyntax> Displacement =>
        field ??= OneOf(
            terms.Count.As(offset => new DisplacementSyntax(null, Measure.Default, offset, offset.At)),
            Map(
                (at, word, within) => new DisplacementSyntax(word, within?.Measure ?? Measure.Byte, within?.Offset, at),
                terms.Here,
                terms.Word("WORD", "WORDS").Then(terms.Count),
                Maybe(Try(Measured))
            ),
            Measured
        );

    /// <summary>DIGIT and BIT are types too, which no number follows.</summary>
    private Parser<Lexeme, DisplacementSyntax> Measured =>
        Map(
            (at, measure, offset) => new DisplacementSyntax(null, measure, offset, at),
            terms.Here,
            OneOf(
                terms.Word("BYTE", "BYTES").Giving(Measure.Byte),
                terms.Word("DIGIT", "DIGITS").Giving(Measure.Digit),
                terms.Word("BIT", "BITS").Giving(Measure.Bit)
            ),
            terms.Count
        );

    private Parser<Lexeme, ConditionSyntax> Comparison =>
        Map(
            ConditionSyntax (start, relation, operand, length, type) =>
                new ComparisonSyntax(start, relation, operand, length, type ?? TypeSyntax.Alpha),
            Displacement,
            Operator,
            OneOf(
                terms
                    .Of("a literal", LexemeKind.Graphic, LexemeKind.Hex, LexemeKind.Integer, LexemeKind.Real)
                    .As(literal => new OperandSyntax(null, literal)),
                Displacement.As(other => new OperandSyntax(other, null))
            ),
            Maybe(terms.Count),
            Maybe(Type)
        );

    private Parser<Lexeme, Relation> Operator =>
        OneOf(
            terms.AnyWord(RelationLabel, "EQL", "EQ").Giving(Relation.EQ),
            Quietly("NEQ", "NE").Giving(Relation.NE),
            Quietly("LSS", "LT").Giving(Relation.LT),
            Quietly("LEQ", "LE").Giving(Relation.LE),
            Quietly("GTR", "GT").Giving(Relation.GT),
            Quietly("GEQ", "GE").Giving(Relation.GE),
            Sign('<', Relation.LT),
            Sign('>', Relation.GT),
            Token(next => next.Is('=')).OrNothing().Giving(Relation.EQ)
        );

    private static Parser<Lexeme, Relation> Sign(char mark, Relation relation) =>
        Token(next => next.Is(mark))
            .Then(Token(next => next.Is('=') && next.IsJoined).OrNothing())
            .As(equals => equals.HasValue ? relation | Relation.EQ : relation);

    private Parser<Lexeme, ConditionSyntax> Junction(string word, Parser<Lexeme, ConditionSyntax> term) =>
        term.SeparatedAtLeastOnce(terms.Word(word))
            .As(found => found.ToImmutableArray())
            .As(found => found is [var only] ? only : new JunctionSyntax(word == "AND", found));

    /// <param name="usual">Where the sign is if the clause does not say.</param>
    private Parser<Lexeme, TypeSyntax> Signed(TypeKind kind, SignPlace usual) =>
        Map(
                (place, form) => new TypeSyntax(kind, place, IsSeparate: kind == TypeKind.Numeric && form?.Value == "SEPARATE"),
                terms
                    .Word("SIGN", "SIGNED")
                    .Then(terms.Word("IS").OrNothing())
                    .Then(
                        OneOf(
                            terms.Word("LEADING", "LEFT").Giving(SignPlace.Leading),
                            terms.Word("TRAILING", "RIGHT").Giving(SignPlace.Trailing),
                            Parser<Lexeme>.Return(usual)
                        )
                    ),
                Maybe(terms.Word("ZONE").Or(terms.Word("SEPARATE"))).Before(terms.Word("CHARACTER").OrNothing())
            )
            .Or(Parser<Lexeme>.Return(new TypeSyntax(kind)));
}
