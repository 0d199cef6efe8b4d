using System.Runtime.CompilerServices;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Numbers;

/// <summary>Arithmetic in 64 bits. An overflow of those, and a division by zero, are hard.</summary>
internal sealed class ArithmeticColumn(NumberColumn first, (Operator Operator, NumberColumn Term)[] rest) : NumberColumn
{
    private interface IOperation
    {
        static abstract long Apply(long left, long right);
    }

    public static ArithmeticColumn? For(Arithmetic arithmetic)
    {
        var rest = Array.ConvertAll(arithmetic.Rest, step => (step.Operator, Term: For(step.Term)!));
        return For(arithmetic.First) is { } first && rest.All(step => step.Term is not null) ? new(first, rest) : null;
    }

    [SkipLocalsInit]
    public override void Fill(Rows rows, ReadOnlySpan<int> selected, Span<long> values)
    {
        Span<long> right = stackalloc long[selected.Length];
        first.Fill(rows, selected, values);
        foreach (var (operation, term) in rest)
        {
            term.Fill(rows, selected, right);
            _ = operation switch
            {
                Operator.ADD => Combine<Add>(values, right),
                Operator.SUB => Combine<Subtract>(values, right),
                Operator.MUL => Combine<Multiply>(values, right),
                Operator.DIV => Combine<Divide>(values, right),
                Operator.MOD => Combine<Remainder>(values, right),
                Operator.MIN => Combine<Least>(values, right),
                _ => Combine<Greatest>(values, right),
            };
        }
    }

    private static Span<long> Combine<TOperation>(Span<long> left, ReadOnlySpan<long> right)
        where TOperation : struct, IOperation
    {
        for (var i = 0; i < right.Length; i++)
        {
            var result = left[i] == Hard || right[i] == Hard ? Hard : TOperation.Apply(left[i], right[i]);
            left[i] = result is > -Limit and < Limit ? result : Hard;
        }

        return left;
    }

    private readonly struct Add : IOperation
    {
        public static long Apply(long left, long right) => left + right;
    }

    private readonly struct Subtract : IOperation
    {
        public static long Apply(long left, long right) => left - right;
    }

    private readonly struct Multiply : IOperation
    {
        /// <summary>Floating point is near enough to say that the product is within 63 bits.</summary>
        public static long Apply(long left, long right) => Math.Abs((double)left * right) < 2.0 * Limit ? left * right : Hard;
    }

    private readonly struct Divide : IOperation
    {
        public static long Apply(long left, long right) => right == 0 ? Hard : left / right;
    }

    private readonly struct Remainder : IOperation
    {
        public static long Apply(long left, long right) => right == 0 ? Hard : left % right;
    }

    private readonly struct Least : IOperation
    {
        public static long Apply(long left, long right) => Math.Min(left, right);
    }

    private readonly struct Greatest : IOperation
    {
        public static long Apply(long left, long right) => Math.Max(left, right);
    }
}
