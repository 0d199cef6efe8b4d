using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Reformatting.Items;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Conditions;

/// <summary>Replaces the run date in a condition by the plain constant that it stands for.</summary>
internal static class RunDateConstants
{
    public static ValueSyntax? Resolve(ValueSyntax value, BindContext context) =>
        value switch
        {
            RunDateValueSyntax { Date: var date } => Constant(date, context),
            ConstantValueSyntax { Constant: { Kind: ConstantKind.Year } year } constant
                when context.Terms.Fold(year.Text) is "DATE1" or "DATE2" or "DATE3" => WithoutCentury(year, constant.Offset, context),
            ConstantValueSyntax { Offset: not null } => context.Fail<ValueSyntax>(
                MessageId.Syntax,
                value.Location,
                "Only a run date can be followed by +n or -n."
            ),
            _ => value,
        };

    private static ValueSyntax? Constant(RunClockSyntax date, BindContext context)
    {
        if (date.Text(context, MessageId.BadComparisonField) is not { } text)
        {
            return null;
        }

        return date.IsPacked
            ? new DecimalValueSyntax(new DecimalSyntax(text, IsNegative: false, HasSign: true, date.Location))
            : new ConstantValueSyntax(new ConstantSyntax(ConstantKind.Characters, text, date.Location));
    }

    private static ConstantValueSyntax? WithoutCentury(ConstantSyntax year, int? offset, BindContext context)
    {
        var date = new RunClockSyntax(context.Terms.Fold(year.Text), null, offset, year.Location);
        return date.Text(context, MessageId.BadComparisonField) is { } text
            ? new ConstantValueSyntax(year with { Text = text[2..] })
            : null;
    }
}
