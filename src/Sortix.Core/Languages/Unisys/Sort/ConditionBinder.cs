using System.Diagnostics;
using Sortix.Fields;
using Sortix.Languages.Unisys.Source;
using Sortix.Messages;
using Sortix.Plan.Conditions;

namespace Sortix.Languages.Unisys.Sort;

/// <summary>Binds the conditions of INCLUDE and DELETE.</summary>
internal sealed class ConditionBinder(FieldBinder fields, CharacterSet charset, DiagnosticBag findings)
{
    /// <summary>Stands in for a comparison that has an error.</summary>
    private static readonly RecordTest Unmet = new AnyOf([]);

    public RecordTest Bind(ConditionSyntax condition) =>
        condition switch
        {
            NotSyntax not => new Not(Bind(not.Term)),
            JunctionSyntax { IsAnd: true } all => new AllOf([.. all.Terms.Select(Bind)]),
            JunctionSyntax any => new AnyOf([.. any.Terms.Select(Bind)]),
            ComparisonSyntax { Operand.Literal: { } literal } comparison => WithLiteral(comparison, literal) ?? Unmet,
            ComparisonSyntax { Operand.Field: { } other } comparison => WithField(comparison, other) ?? Unmet,
            _ => throw new UnreachableException(),
        };

    private static Comparison Compare(BoundField field, Relation relation, Comparand other, string otherName) =>
        new Comparison(new Comparand(field.Bytes, field.Codec), relation, other, Padding: 0, $"{field} {relation} {otherName}");

    private Comparison? WithLiteral(ComparisonSyntax comparison, Lexeme literal)
    {
        var binder = new LiteralBinder(literal, comparison.Type, charset, findings);
        if (binder.OwnLength() is not { } own)
        {
            return null;
        }

        var length = comparison.Length ?? new CountSyntax(own, literal.At);
        return fields.Bind(comparison.Field, length, comparison.Type) is { } field && binder.Key((int)length.Value, fields) is { } key
            ? Compare(field, comparison.Relation, new Comparand(key), literal.Typed)
            : null;
    }

    private Comparison? WithField(ComparisonSyntax comparison, DisplacementSyntax other)
    {
        if (
            other is { Measure: Measure.Default, Offset.Value: var position }
            && comparison.Type.Kind is not (TypeKind.Alpha or TypeKind.Zone or TypeKind.Hex)
        )
        {
            findings.Add(
                MessageId.UnisysWarning,
                other.At,
                $"This is the field at position {position}.",
                $"For the number, write +{position}."
            );
        }

        var length = comparison.Length ?? new CountSyntax(1, other.At);
        return
            fields.Bind(comparison.Field, length, comparison.Type) is { } left && fields.Bind(other, length, comparison.Type) is { } right
            ? Compare(left, comparison.Relation, new Comparand(right.Bytes, right.Codec), $"{right}")
            : null;
    }
}
