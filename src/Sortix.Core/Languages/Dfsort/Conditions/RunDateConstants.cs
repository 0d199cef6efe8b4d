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
            RunDateValueSyntax { Date: var date } => date.Text(context, MessageId.BadComparisonField) is not { } text ? null
            : date.IsPacked ? new DecimalValueSyntax(new DecimalSyntax(text, IsNegative: false, HasSign: true, date.Location))
            : new ConstantValueSyntax(new ConstantSyntax(ConstantKind.Characters, text, date.Location)),
            ConstantValueSyntax { Constant: { Kind: ConstantKind.Year } year } constant
                when context.Terms.Fold(year.Text) is "DATE1" or "DATE2" or "DATE3" => new RunClockSyntax(
                context.Terms.Fold(year.Text),
                null,
                constant.Offset,
                year.Location
            ).Text(context, MessageId.BadComparisonField)
                is { } text
                ? new ConstantValueSyntax(year with { Text = text[2..] })
                : null,
            ConstantValueSyntax { Offset: not null } => context.Fail<ValueSyntax>(
                MessageId.Syntax,
                value.Location,
                "Only a run date can be followed by +n or -n."
            ),
            _ => value,
        };
}
