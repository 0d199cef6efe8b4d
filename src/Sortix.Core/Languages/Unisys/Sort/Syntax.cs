using Sortix.Fields.Numbers;
using Sortix.Languages.Unisys.Source;
using Sortix.Messages;
using Sortix.Plan.Conditions;

namespace Sortix.Languages.Unisys.Sort;

/// <param name="Name">The statement's own name, whichever synonym was written.</param>
internal record StatementSyntax(string Name, SourceLocation At)
{
    /// <summary>Its number, if it has one.</summary>
    public CountSyntax? Count { get; init; }
}

internal sealed record FileStatement(ImmutableArray<FileSyntax> Files, SourceLocation At) : StatementSyntax("FILE", At);

internal sealed record KeyStatement(ImmutableArray<KeySyntax> Keys, SourceLocation At) : StatementSyntax("KEY", At);

/// <summary>INCLUDE or DELETE.</summary>
internal sealed record SelectStatement(string Name, ConditionSyntax Condition, SourceLocation At) : StatementSyntax(Name, At);

/// <summary>The count is the length of a tag.</summary>
internal sealed record TagStatement(TypeSyntax? Type, SourceLocation At) : StatementSyntax("TAGSORT", At);

/// <summary>One IN or OUT.</summary>
/// <param name="Options">Words such as PURGE.</param>
internal sealed record FileSyntax(bool IsOutput, ImmutableArray<Lexeme> Options, SourceLocation At)
{
    public ImmutableArray<AttributeSyntax> Attributes { get; init; } = [];

    /// <summary>The levels of a B 1000 name.</summary>
    public ImmutableArray<string> Levels { get; init; } = [];

    /// <summary>The B 1000 record size, in bytes.</summary>
    public CountSyntax? Size { get; init; }
}

internal sealed record AttributeSyntax(Lexeme Name, Lexeme? Value);

internal enum Measure
{
    /// <summary>Bytes or digits, as the field's type has it.</summary>
    Default,
    Byte,
    Digit,
    Bit,
}

/// <summary>A word of the record, a place within the word or the record, or both.</summary>
internal sealed record DisplacementSyntax(CountSyntax? Word, Measure Measure, CountSyntax? Offset, SourceLocation At);

internal enum TypeKind
{
    Alpha,
    Numeric,
    Packed,
    Hex,
    Zone,
    Digit,
    Bit,
    Integer,
    Real,
    Double,

    /// <summary>SA and RSA.</summary>
    SignedAlpha,
}

internal sealed record TypeSyntax(TypeKind Kind, SignPlace Sign = SignPlace.None, bool IsSeparate = false)
{
    public static readonly TypeSyntax Alpha = new(TypeKind.Alpha);

    /// <summary>The bits in one unit of a field's length.</summary>
    public int UnitBits =>
        Kind switch
        {
            TypeKind.Bit => 1,
            TypeKind.Packed or TypeKind.Hex => 4,
            TypeKind.Integer or TypeKind.Real => 48,
            TypeKind.Double => 96,
            _ => 8,
        };

    public bool IsWords => Kind is TypeKind.Integer or TypeKind.Real or TypeKind.Double;

    /// <summary>The units of a field's length that hold the sign and no digit.</summary>
    public int SignUnits => Sign != SignPlace.None && (IsSeparate || Kind == TypeKind.Packed) ? 1 : 0;

    public override string ToString() =>
        (
            Kind switch
            {
                TypeKind.SignedAlpha => Sign == SignPlace.Leading ? "SA" : "RSA",
                TypeKind.Numeric => $"ALPHA NUMERIC{SignClause}",
                _ => $"{Kind}{SignClause}",
            }
        ).ToUpperInvariant();

    private string SignClause => Sign == SignPlace.None ? "" : $" SIGN {Sign}{(IsSeparate ? " SEPARATE" : "")}";
}

internal sealed record KeySyntax(DisplacementSyntax Start, CountSyntax Length, bool IsDescending, TypeSyntax Type);

internal abstract record ConditionSyntax;

internal sealed record NotSyntax(ConditionSyntax Term) : ConditionSyntax;

/// <summary>Terms joined by AND, or by OR.</summary>
internal sealed record JunctionSyntax(bool IsAnd, ImmutableArray<ConditionSyntax> Terms) : ConditionSyntax;

/// <summary>A field compared with another field or else with a literal. One length and one type serve both.</summary>
internal sealed record ComparisonSyntax(
    DisplacementSyntax Field,
    Relation Relation,
    OperandSyntax Operand,
    CountSyntax? Length,
    TypeSyntax Type
) : ConditionSyntax;

internal sealed record OperandSyntax(DisplacementSyntax? Field, Lexeme? Literal);
