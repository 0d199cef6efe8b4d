using Sortix.Fields.Numbers;
using Sortix.Messages;

namespace Sortix.Engine.Reformatting.Items;

/// <summary>In the order of precedence, the tightest first, with <see cref="Arithmetic.Level"/> grouping them.</summary>
internal enum Operator
{
    MIN,
    MAX,
    MUL,
    DIV,
    MOD,
    ADD,
    SUB,
}

/// <summary>A number that comes from a record.</summary>
/// <param name="digitCount">The digits that DFSORT allows for when it sizes the result.</param>
internal abstract class Expression(int digitCount)
{
    public int DigitCount { get; } = digitCount;

    /// <summary>Arithmetic on short terms alone has 15 digits, and otherwise 31.</summary>
    public bool IsShort => DigitCount <= 15 && !IsLongBinary;

    /// <summary>A binary field of more than 4 bytes is never short.</summary>
    public bool IsLongBinary { get; init; }

    public abstract Number Evaluate(ReadOnlySpan<byte> record, Workspace work);
}

internal sealed class ConstantExpression(Number value) : Expression(value.Magnitude < Number.PowerOfTen(15) ? 15 : Number.MaxDigits)
{
    public override Number Evaluate(ReadOnlySpan<byte> record, Workspace work) => value;
}

internal sealed class FieldExpression(Source source, string format, NumberReader reader, SourceLocation location)
    : Expression(reader.DigitCount)
{
    private readonly Loss? _overflow = reader.CanOverflow
        ? new Loss(MessageId.DigitsLost, location, "The field's value is too great, and is cut", "Check its position, length and format.")
        : null;

    public override Number Evaluate(ReadOnlySpan<byte> record, Workspace work)
    {
        var field = source.Of(record, work);
        if (_overflow is not null && reader.Overflows(field))
        {
            work.Losses.Note(_overflow);
        }

        return reader.TryRead(field, out var value) ? value : throw NumberReader.NotANumber($"{source},{format}", field, location);
    }
}

/// <summary>What becomes of an overflow or a division by zero in one item.</summary>
/// <param name="areFatal">SyncSort stops the job, where DFSORT goes on.</param>
internal sealed class ArithmeticFaults(SourceLocation location, bool areFatal)
{
    private const string Hint = "Guard it with IFTHEN.";

    private readonly Loss _overflow = Loss.OfDigits(location, "A result of more than 31 digits", Hint);
    private readonly Loss _zeroDivisor = new(MessageId.DividedByZero, location, "A division by zero gives 0", Hint);

    public Int128 Overflow(Int128 lowDigits, Workspace work) => Tolerate(lowDigits, _overflow, "comes to more than 31 digits", work);

    public Int128 DivideByZero(Workspace work) => Tolerate(0, _zeroDivisor, "divides by zero", work);

    private Int128 Tolerate(Int128 result, Loss loss, string what, Workspace work)
    {
        if (areFatal)
        {
            throw new BadRecordException(MessageId.BadArithmetic, $"the arithmetic {what}.", Hint, location);
        }

        work.Losses.Note(loss);
        return result;
    }
}

/// <summary>Terms joined by operators of one level, from left to right. Each step keeps its low 31 digits.</summary>
internal sealed class Arithmetic(Expression first, (Operator Operator, Expression Term)[] rest, ArithmeticFaults faults)
    : Expression(first.IsShort && rest.All(step => step.Term.IsShort) ? 15 : Number.MaxDigits)
{
    private static readonly Int128 Limit = (Int128)Number.PowerOfTen(Number.MaxDigits);

    public static int Level(Operator operation) =>
        operation <= Operator.MAX ? 0
        : operation <= Operator.MOD ? 1
        : 2;

    public override Number Evaluate(ReadOnlySpan<byte> record, Workspace work)
    {
        var left = first.Evaluate(record, work).Value;
        foreach (var (operation, term) in rest)
        {
            var right = term.Evaluate(record, work).Value;
            left = operation switch
            {
                Operator.MIN => Int128.Min(left, right),
                Operator.MAX => Int128.Max(left, right),
                Operator.ADD => Wrap(left + right, work),
                Operator.SUB => Wrap(left - right, work),
                Operator.MUL => Multiply(left, right, work),
                _ when right == 0 => faults.DivideByZero(work),
                Operator.DIV => left / right,
                _ => left % right,
            };
        }

        return Number.From(left);
    }

    private Int128 Wrap(Int128 value, Workspace work) => Int128.Abs(value) < Limit ? value : faults.Overflow(value % Limit, work);

    private Int128 Multiply(Int128 left, Int128 right, Workspace work)
    {
        if (Int128.Log2(Int128.Abs(left)) + Int128.Log2(Int128.Abs(right)) < 125)
        {
            return Wrap(left * right, work);
        }

        // Split at 16 digits, the product of the two high parts lies wholly above the digits that are kept.
        var split = (Int128)Number.PowerOfTen(16);
        var ((leftHigh, leftLow), (rightHigh, rightLow)) = (Int128.DivRem(left, split), Int128.DivRem(right, split));
        var middle = ((leftHigh * rightLow) + (leftLow * rightHigh)) % (Limit / split);
        return faults.Overflow(((middle * split) + (leftLow * rightLow)) % Limit, work);
    }
}
