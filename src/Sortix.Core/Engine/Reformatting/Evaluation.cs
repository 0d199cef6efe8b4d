using System.Diagnostics;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Reformatting;

/// <summary>Works out an expression for one record, to all of its 31 digits.</summary>
internal static class Evaluation
{
    private static readonly Int128 Limit = (Int128)Number.PowerOfTen(Number.MaxDigits);

    public static Number Evaluate(this Expression expression, ReadOnlySpan<byte> record, Workspace work) =>
        expression switch
        {
            FieldExpression field => Read(field, work.Read(field.Source, record), work),
            FigureExpression figure => work.Figures[figure.Slot],
            ConstantExpression constant => constant.Value,
            Arithmetic arithmetic => Calculate(arithmetic, record, work),
            WidenedDateExpression widened => Number.From(widened.Date.ReadWidened(record, work, out _)),
            _ => throw new UnreachableException(expression.GetType().Name),
        };

    private static Number Read(FieldExpression field, ReadOnlySpan<byte> bytes, Workspace work)
    {
        if (field.Overflow is not null && field.Reader.Overflows(bytes))
        {
            work.Losses.Note(field.Overflow);
        }

        return field.Reader.TryRead(bytes, out var value)
            ? value
            : throw NumberReader.NotANumber($"{field.Source},{field.Form.Format}", bytes, field.Location);
    }

    private static Number Calculate(Arithmetic arithmetic, ReadOnlySpan<byte> record, Workspace work)
    {
        var left = arithmetic.First.Evaluate(record, work).Value;
        var faults = arithmetic.Faults;
        foreach (var (operation, term) in arithmetic.Rest)
        {
            var right = term.Evaluate(record, work).Value;
            left = operation switch
            {
                Operator.MIN => Int128.Min(left, right),
                Operator.MAX => Int128.Max(left, right),
                Operator.ADD => faults.Wrap(left + right, work),
                Operator.SUB => faults.Wrap(left - right, work),
                Operator.MUL => faults.Multiply(left, right, work),
                _ when right == 0 => faults.Tolerate(0, faults.ZeroDivisor, "divides by zero", work),
                Operator.DIV => left / right,
                _ => left % right,
            };
        }

        return Number.From(left);
    }

    private static Int128 Wrap(this ArithmeticFaults faults, Int128 value, Workspace work) =>
        Int128.Abs(value) < Limit ? value : faults.Overflowed(value, work);

    private static Int128 Multiply(this ArithmeticFaults faults, Int128 left, Int128 right, Workspace work)
    {
        if (Int128.Log2(Int128.Abs(left)) + Int128.Log2(Int128.Abs(right)) < 125)
        {
            return faults.Wrap(left * right, work);
        }

        // Split at 16 digits, the product of the two high parts lies wholly above the digits that are kept.
        var split = (Int128)Number.PowerOfTen(16);
        var (leftHigh, leftLow) = Int128.DivRem(left, split);
        var (rightHigh, rightLow) = Int128.DivRem(right, split);
        var middle = ((leftHigh * rightLow) + (leftLow * rightHigh)) % (Limit / split);
        return faults.Overflowed((middle * split) + (leftLow * rightLow), work);
    }

    private static Int128 Overflowed(this ArithmeticFaults faults, Int128 value, Workspace work) =>
        faults.Tolerate(value % Limit, faults.Overflow, "comes to more than 31 digits", work);

    private static Int128 Tolerate(this ArithmeticFaults faults, Int128 result, Loss loss, string what, Workspace work)
    {
        if (faults.AreFatal)
        {
            throw new BadRecordException(MessageId.BadArithmetic, $"the arithmetic {what}.", ArithmeticFaults.Hint, faults.Location);
        }

        work.Losses.Note(loss);
        return result;
    }
}
