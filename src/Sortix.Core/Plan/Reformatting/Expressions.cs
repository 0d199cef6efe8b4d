using Sortix.Fields.Numbers;
using Sortix.Messages;

namespace Sortix.Plan.Reformatting;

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
/// <param name="DigitCount">The digits that DFSORT allows for when it sizes the result.</param>
internal abstract record Expression(int DigitCount)
{
    /// <summary>Arithmetic on short terms alone has 15 digits, and otherwise 31.</summary>
    public bool IsShort => DigitCount <= 15 && !IsLongBinary;

    /// <summary>A binary field of more than 4 bytes is never short.</summary>
    public bool IsLongBinary { get; init; }
}

internal sealed record ConstantExpression(Number Value) : Expression(Value.Magnitude < Number.PowerOfTen(15) ? 15 : Number.MaxDigits);

internal sealed record FieldExpression(Source Source, NumberForm Form, NumberReader Reader, SourceLocation Location)
    : Expression(Reader.DigitCount)
{
    /// <summary>Null unless the field has room for a value that is too great to be read.</summary>
    public Loss? Overflow { get; } =
        Reader.CanOverflow
            ? new Loss(
                MessageId.DigitsLost,
                Location,
                "The field's value is too great, and is cut",
                "Check its position, length and format."
            )
            : null;
}

/// <summary>Terms joined by operators of one level, from left to right. Each step keeps its low 31 digits.</summary>
internal sealed record Arithmetic(Expression First, (Operator Operator, Expression Term)[] Rest, ArithmeticFaults Faults)
    : Expression(First.IsShort && Rest.All(step => step.Term.IsShort) ? 15 : Number.MaxDigits)
{
    public static int Level(Operator operation) =>
        operation switch
        {
            <= Operator.MAX => 0,
            <= Operator.MOD => 1,
            _ => 2,
        };
}

/// <summary>What becomes of an overflow or a division by zero in one item.</summary>
/// <param name="AreFatal">SyncSort stops the job, where DFSORT goes on.</param>
internal sealed record ArithmeticFaults(SourceLocation Location, bool AreFatal)
{
    public const string Hint = "Guard it with IFTHEN.";

    public Loss Overflow { get; } = Loss.OfDigits(Location, "A result of more than 31 digits", Hint);

    public Loss ZeroDivisor { get; } = new(MessageId.DividedByZero, Location, "A division by zero gives 0", Hint);
}

/// <summary>The value of one of a caption's figures.</summary>
internal sealed record FigureExpression(int Slot, int DigitCount) : Expression(DigitCount);
