using Sortix.Engine.Kernels.Filters;
using Sortix.Engine.Kernels.Numbers;
using Sortix.Plan.Conditions;

namespace Sortix.Engine.Outfil.Lanes;

/// <summary>What a condition needs of one field: a record with none of these words neither meets it nor fails in it.</summary>
/// <param name="Extent">That is so of records that have at least this length, and whose word is not hard.</param>
internal sealed record KeyedCondition(KeyField Field, ImmutableArray<long> Words, int Extent)
{
    /// <returns>Null if it needs no such thing.</returns>
    public static KeyedCondition? Of(RecordTest test) =>
        test switch
        {
            Comparison { Relation: Relation.EQ, Left.Constant: null } comparison => OfEquality(comparison.Left, comparison.Right),
            ShortRecordTest guard when Of(guard.Test) is { } keyed => keyed with { Extent = Math.Max(keyed.Extent, guard.Test.Extent) },
            AllOf => OfAll(test.Terms),
            AnyOf => OfAny([.. test.Terms.Select(Of)]),
            _ => null,
        };

    private static KeyedCondition? OfEquality(Comparand field, Comparand other)
    {
        if (field.Codec is null && other.Constant?.Length == field.Field.Length)
        {
            return new KeyedCondition(new KeyField(field.Field, null), [KeyField.WordOf(other.Constant)], field.Field.End);
        }

        return field.Form is not null && other.Value is { } number && NumberColumn.For(number) is ConstantColumn constant
            ? new KeyedCondition(new KeyField(field.Field, field.Form), [constant.Value], field.Field.End)
            : null;
    }

    private static KeyedCondition? OfAll(ImmutableArray<RecordTest> terms) =>
        terms.Take(terms.TakeWhile(term => !Filter.CanFail(term)).Count() + 1).Select(Of).FirstOrDefault(keyed => keyed is not null);

    private static KeyedCondition? OfAny(KeyedCondition?[] terms) =>
        terms is [{ Field: var field }, ..] && terms.All(term => term?.Field == field)
            ? new KeyedCondition(field, [.. terms.SelectMany(term => term!.Words)], terms.Max(term => term!.Extent))
            : null;
}
