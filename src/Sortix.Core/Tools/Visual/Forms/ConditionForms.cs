using Sortix.Fields;
using Sortix.Languages.Dfsort.Conditions;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual.Forms;

/// <summary>Conditions, from a statement to a form and back.</summary>
internal static class ConditionForms
{
    public static Selection? Read(Reading reading, Operand? operand, bool omits)
    {
        if (operand is null || !operand.TryParse(reading.Context.Conditions.Expression, out var syntax))
        {
            return reading.GiveUp<Selection?>(null);
        }

        var condition = Read(reading, syntax);
        return new Selection(omits, condition.Terms is null ? new Condition { Terms = [condition] } : condition);
    }

    /// <returns>Null if the condition has no test.</returns>
    public static string? Write(Condition? condition, FormWriter writer)
    {
        if (condition?.Terms is not { } terms)
        {
            return condition is null ? null : Test(condition, writer);
        }

        var written = terms.Select(Written).OfType<string>().ToList();
        var link = condition.IsAny ? ",OR," : ",AND,";
        return written.Count == 0 ? null : string.Join(link, written);

        string? Written(Condition term)
        {
            var text = Write(term, writer);
            return text is null || term.Terms is null ? text : $"({text})";
        }
    }

    private static Condition Read(Reading reading, ConditionSyntax syntax) =>
        syntax switch
        {
            JunctionSyntax junction => new Condition
            {
                IsAny = !junction.IsAnd,
                Terms = [.. junction.Terms.Select(term => Read(reading, term))],
            },
            RelationSyntax relation => Read(reading, relation),
            _ => reading.GiveUp(new Condition()),
        };

    private static Condition Read(Reading reading, RelationSyntax syntax)
    {
        var left = syntax.Left;
        var relation = syntax.Operator;
        var right = syntax.Right;
        var isSearch = (left.Format is null ? reading.Format : left.Format.Format) == FieldFormat.SS;
        var known = isSearch ? reading.Use(left.Field, FieldFormat.CH) : reading.Typed(left.Field, left.Format);
        var test = new Condition { Field = known.Name, Relation = relation };
        var value = reading.IsSymbolAt(right.Location) ? null : Literals.Read(known, right);
        return (isSearch, relation, right) switch
        {
            (true, "EQ" or "NE", _) when value is not null => test with
            {
                Relation = relation == "EQ" ? Vocabulary.Contains : Vocabulary.Lacks,
                Value = value,
            },
            (false, "EQ" or "NE", ClassValueSyntax { Name: "NUM" }) => test with
            {
                Relation = relation == "EQ" ? Vocabulary.IsNumeric : Vocabulary.IsNotNumeric,
            },
            (false, _, FieldValueSyntax other) => test with { OtherField = reading.Typed(other.Field, other.Format).Name },
            (false, _, _) when value is not null => test with { Value = value.TrimEnd(' ') },
            _ => reading.GiveUp(test),
        };
    }

    private static string Test(Condition test, FormWriter writer)
    {
        var known = writer.Resolve(test.Field);
        var relation = FormWriter.OneOf(test.Relation, Vocabulary.RelationsOf(known));
        var value = test.Value ?? "";
        var charset = writer.Rules.Charset;
        return relation switch
        {
            Vocabulary.IsNumeric => $"{known.WithFormat},EQ,NUM",
            Vocabulary.IsNotNumeric => $"{known.WithFormat},NE,NUM",
            Vocabulary.Contains or Vocabulary.Lacks when test.OtherField is not null => throw Problems.Refusal(
                "Only a text can be looked for."
            ),
            Vocabulary.Contains => $"{known.Place},SS,EQ,{Literals.Write(known, value, charset)}",
            Vocabulary.Lacks => $"{known.Place},SS,NE,{Literals.Write(known, value, charset)}",
            _ when test.OtherField is { } other => $"{known.WithFormat},{relation},{Comparable(writer.Resolve(other), known)}",
            _ => $"{known.WithFormat},{relation},{Literals.Write(known, value.TrimEnd(' '), charset)}",
        };
    }

    /// <summary>A deck compares bare digits, so that 1.00 would be more than 99.</summary>
    private static string Comparable(DeckField other, DeckField known) =>
        other.Item.Scale == known.Item.Scale
            ? other.WithFormat
            : throw Problems.Refusal($"{known.Label} and {other.Label} differ in their decimals, so a deck cannot compare them.");
}
