using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Conditions;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Binding;

/// <summary>The INCLUDE and OMIT statements.</summary>
internal static class SelectionBinder
{
    public static SelectPlan? Bind(Statement statement, RecordLayout layout, bool allowsShort, string? vlshrtBar, BindContext context)
    {
        var operands = context.Operands(statement, MessageId.BadSelectionOperand, MessageId.DuplicateSelectionOperand);
        var formatIsLast = operands.Untaken is [{ Name: "COND" }, ..];
        var format = StatementFormat.Take(operands, MessageId.BadSelectionOperand);
        var condition = operands.Require(MessageId.ConditionMissing, "COND");
        operands.RejectRest();
        if (format is { Format: FieldFormat.SS } && formatIsLast && context.Dialect != Dialect.Syncsort)
        {
            return context.Fail<SelectPlan>(MessageId.BadComparison, format.Location, "FORMAT=SS must come before COND.");
        }

        var binder = new ConditionBinder(context, layout, format?.Format) { IsStatement = true, VlshrtBar = vlshrtBar };
        if (condition is null || binder.BindSelection(condition, allowsShort, statement.Operation) is not { } test)
        {
            return null;
        }

        if (!binder.UsedStatementFormat)
        {
            format?.ReportUnused(context.Diagnostics);
        }

        return new SelectPlan(test, KeepsMatches: statement.Operation == "INCLUDE");
    }
}
