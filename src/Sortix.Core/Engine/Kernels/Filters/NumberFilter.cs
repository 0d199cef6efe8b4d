using System.Runtime.CompilerServices;
using Sortix.Engine.Kernels.Numbers;
using Sortix.Fields.Keys;
using Sortix.Plan.Conditions;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Filters;

/// <summary>Compares two columns of numbers or dates. Where either value is hard, the plain path compares their keys.</summary>
internal sealed class NumberFilter(NumberColumn left, Relation relation, NumberColumn right, PlainFilter plain) : Filter
{
    public static NumberFilter? For(Comparison test) =>
        (ColumnOf(test.Left, test.Right), ColumnOf(test.Right, test.Left)) is ({ } left, { } right)
            ? new(left, test.Relation, right, new PlainFilter(test))
            : null;

    [SkipLocalsInit]
    public override int NarrowBlock(Rows rows, Span<int> selected)
    {
        Span<long> firsts = stackalloc long[selected.Length];
        Span<long> seconds = stackalloc long[selected.Length];
        left.Fill(rows, selected, firsts);
        right.Fill(rows, selected, seconds);
        var outcomes = (int)relation;
        var kept = 0;
        for (var i = 0; i < selected.Length; i++)
        {
            var (row, first, second) = (selected[i], firsts[i], seconds[i]);
            selected[kept] = row;
            kept +=
                first == NumberColumn.Hard || second == NumberColumn.Hard
                    ? Bytes.Bit(plain.Matches(rows, row))
                    : (outcomes >> (Bytes.Bit(first >= second) + Bytes.Bit(first > second))) & 1;
        }

        return kept;
    }

    private static NumberColumn? ColumnOf(Comparand side, Comparand other) =>
        side switch
        {
            { Form: { } form } => NumberColumn.For(new Source(side.Field), form),
            { Value: { } value } => NumberColumn.For(value),
            { Codec: DateKey date } => DateColumns.Widened(new Source(side.Field), date.Layout, date.Window, isYearFirst: true),
            { Constant: { } key } when other.Codec is DateKey && DateKey.DigitsIn(key) is { } digits => new ConstantColumn(digits),
            _ => null,
        };
}
