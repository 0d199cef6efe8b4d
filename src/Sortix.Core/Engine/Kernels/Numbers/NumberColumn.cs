using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Numbers;

/// <summary>Works out a number for each of some rows. It does only the easy case, and marks the rest for the plain path.</summary>
internal abstract class NumberColumn
{
    /// <summary>In place of a value that is not valid, is minus zero, or is not below <see cref="Limit"/> in size.</summary>
    public const long Hard = long.MinValue;

    public const long Limit = 1_000_000_000_000_000_000;

    /// <returns>Null if only the plain path can work it out.</returns>
    public static NumberColumn? For(Expression expression) =>
        expression switch
        {
            FieldExpression field => For(field.Source, field.Form),
            ConstantExpression constant => For(constant.Value),
            Arithmetic arithmetic => ArithmeticColumn.For(arithmetic),
            WidenedDateExpression widened => DateColumns.Widened(widened.Date, isYearFirst: !widened.Date.Layout.IsYearLast),
            _ => null,
        };

    /// <inheritdoc cref="For(Expression)"/>
    public static NumberColumn? For(Number constant) =>
        constant.Magnitude < Limit && constant != new Number(0, IsNegative: true) ? new ConstantColumn((long)constant.Value) : null;

    /// <inheritdoc cref="For(Expression)"/>
    public static NumberColumn? For(Source source, NumberForm form)
    {
        var (format, length, rules) = form;
        return format switch
        {
            FieldFormat.PD => Of(new PackedDecoder(length, rules.SignedZero)),
            FieldFormat.ZD or FieldFormat.CTO => Of(new ZonedDecoder(length, rules)),
            FieldFormat.BI or FieldFormat.FI => Of(new BinaryDecoder(length, isSigned: format == FieldFormat.FI)),
            FieldFormat.CSL or FieldFormat.CST => Of(new SeparateSignDecoder(length, isLeading: format == FieldFormat.CSL, rules)),
            FieldFormat.FS when length <= DigitPlaces.MostBytes => Of(new FloatingSignDecoder(length, rules)),
            FieldFormat.UFF or FieldFormat.SFF when length <= DigitPlaces.MostBytes => Of(
                new FreeFormDecoder(length, isSigned: format == FieldFormat.SFF, rules)
            ),
            _ => null,
        };

        NumberColumn Of<TDecoder>(TDecoder decoder)
            where TDecoder : struct, IDecoder => new FieldColumn<TDecoder>(source, decoder);
    }

    /// <param name="selected">At most <see cref="Rows.Block"/>.</param>
    /// <param name="values">One for each of those.</param>
    public abstract void Fill(Rows rows, ReadOnlySpan<int> selected, Span<long> values);
}

internal sealed class ConstantColumn(long value) : NumberColumn
{
    public long Value => value;

    public override void Fill(Rows rows, ReadOnlySpan<int> selected, Span<long> values) => values.Fill(value);
}

/// <summary>The one loop for all the ways of reading a field.</summary>
internal sealed unsafe class FieldColumn<TDecoder>(Source source, TDecoder decoder) : NumberColumn
    where TDecoder : struct, IDecoder
{
    public override void Fill(Rows rows, ReadOnlySpan<int> selected, Span<long> values)
    {
        var bases = rows.BasesOf(source);
        var offset = source.Range.Offset;
        var own = decoder;
        values = values[..selected.Length];
        for (var i = 0; i < selected.Length; i++)
        {
            values[i] = own.Decode((byte*)bases[selected[i]] + offset);
        }
    }
}
