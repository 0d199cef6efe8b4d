using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Languages.Dfsort.Reformatting.Items;

/// <summary>A field, a constant or arithmetic, edited or converted.</summary>
internal sealed record NumberSyntax(TermSyntax Value, EditSyntax Edit) : ItemSyntax(Value.Location)
{
    public override Item? Bind(ItemScope scope)
    {
        var defaultMask = Value is FieldTermSyntax { Format: { } format } && format.IsClock() ? 11 : 0;
        return Value.Bind(scope) is { } value && Edit.Bind(value.DigitCount, scope.Context, scope.Fault, defaultMask) is { } writer
            ? new NumberItem(value, writer, EditSyntax.LossAt(Location))
            : null;
    }
}

internal abstract record TermSyntax(SourceLocation Location)
{
    public abstract Expression? Bind(ItemScope scope);
}

internal sealed record ConstantTermSyntax(DecimalSyntax Constant) : TermSyntax(Constant.Location)
{
    public override Expression? Bind(ItemScope scope) =>
        Constant.Value is { } value
            ? new ConstantExpression(value)
            : scope.Fail<Expression>(Location, $"A constant has at most {Number.MaxDigits} digits.");
}

/// <param name="Format">As written, or the symbol's.</param>
internal sealed record FieldTermSyntax(SourceSyntax Source, FieldFormat? Format) : TermSyntax(Source.Location)
{
    public override Expression? Bind(ItemScope scope)
    {
        if (Format is not { } format || format.NumberLengths().IsEmpty)
        {
            var text = $"A number needs a numeric format{(Format is null ? "" : $", and {Format} is none")}.";
            var id = scope.Fault == MessageId.BadItem ? MessageId.Syntax : scope.Fault;
            return scope.Context.Fail<Expression>(id, Location, text, "To copy a field, give only its position and length.");
        }

        if (scope.Bind(Source) is not { } source)
        {
            return null;
        }

        if (Source.Field is { } field)
        {
            scope.Context.NoteField(field.Range, format);
        }

        var form = new NumberForm(format, source.Length, scope.Context.Rules);
        var isFloat = format == FieldFormat.FL;
        if (!format.NumberLengths().Contains(source.Length) || (isFloat && source.Length % 4 != 0))
        {
            var lengths = isFloat ? "4 or 8" : $"{format.NumberLengths()}";
            return scope.Fail<Expression>(Location, $"The length of a {format} number must be {lengths}.");
        }

        return new FieldExpression(source, form, form.CreateReader(), Location)
        {
            IsLongBinary = format is FieldFormat.BI or FieldFormat.FI && source.Length > 4,
        };
    }
}

/// <summary>Terms and operators as written, before precedence groups them.</summary>
internal sealed record ArithmeticSyntax(TermSyntax First, ImmutableArray<(Operator Operator, TermSyntax Term)> Steps)
    : TermSyntax(First.Location)
{
    public override Expression? Bind(ItemScope scope)
    {
        List<(Operator Operator, Expression? Term)> terms =
        [
            (Operator.ADD, First.Bind(scope)),
            .. Steps.Select(step => (step.Operator, step.Term.Bind(scope))),
        ];
        return terms.Exists(step => step.Term is null)
            ? null
            : Group(
                [.. terms.Select(step => (step.Operator, step.Term!))],
                level: 2,
                new ArithmeticFaults(Location, AreFatal: scope.Context.Dialect == Dialect.Syncsort)
            );
    }

    /// <summary>Cuts the terms at the operators of one level, and groups each piece by the tighter levels.</summary>
    private static Expression Group((Operator Operator, Expression Term)[] terms, int level, ArithmeticFaults faults)
    {
        if (terms.Length == 1)
        {
            return terms[0].Term;
        }

        int[] cuts =
        [
            .. Enumerable.Range(0, terms.Length).Where(index => index == 0 || Arithmetic.Level(terms[index].Operator) == level),
            terms.Length,
        ];
        (Operator, Expression Term)[] pieces =
        [
            .. cuts.Zip(cuts[1..], (start, end) => (terms[start].Operator, Group(terms[start..end], level - 1, faults))),
        ];
        return pieces.Length == 1 ? pieces[0].Term : new Arithmetic(pieces[0].Term, pieces[1..], faults);
    }
}
