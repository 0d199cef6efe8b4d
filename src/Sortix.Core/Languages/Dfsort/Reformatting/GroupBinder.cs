using Pidgin;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan.Conditions;
using Sortix.Plan.Reformatting;

namespace Sortix.Languages.Dfsort.Reformatting;

/// <summary>The operands of WHEN=GROUP.</summary>
/// <param name="bindTest">Binds a condition as the statement's other clauses do.</param>
internal sealed class GroupBinder(ItemScope scope, MessageId conflict, Func<Operand, RecordTest?> bindTest)
{
    private Lexicon Terms => scope.Context.Terms;

    /// <summary>Binds the clause, and lengthens the scope's layout to hold what it pushes.</summary>
    public GroupAction? Bind(OperandList operands)
    {
        if (!operands.Has("BEGIN", "KEYBEGIN", "END", "RECORDS"))
        {
            scope.Context.Diagnostics.Add(conflict, operands.Location, "WHEN=GROUP needs BEGIN, KEYBEGIN, END or RECORDS.");
        }

        var begin = operands.Take("BEGIN") is { } first ? bindTest(first) : null;
        var end = operands.Take("END") is { } last ? bindTest(last) : null;
        var key = operands.TryTake("KEYBEGIN", Terms.Field, out var field) ? scope.Bind(field) : null;
        var records = operands.Take("RECORDS")?.Count(1, 2_000_000_000, MessageId.BadOperand);
        scope.Fault = MessageId.BadPush;
        var items = operands.Require(conflict, "PUSH") is { } push ? Push(push) : [];
        scope.Fault = MessageId.BadItem;
        if (items.Length == 0)
        {
            return null;
        }

        scope.Layout = scope.Layout with { Length = Math.Max(scope.Layout.Length, items.Max(item => item.End)) };
        return new GroupAction(begin, key, end, records, items, scope.Memories++);
    }

    private PushCounter Counter(Setting counter, int digits) =>
        new(
            new ZonedWriter(digits, scope.Charset),
            CountsGroups: counter.Name == "ID",
            Loss.OfDigits(counter.Location, counter.Name, "Give it more digits, unless it is meant to start again.")
        );

    private PushItem[] Push(Operand operand)
    {
        var item = Parser.Try(Terms.Setting("ID SEQ", Terms.Integer)).Or(Terms.Field.As(field => new Setting("", field, field.Location)));
        if (
            !operand.TryParse(
                Terms.ListOf(Parser.Map((column, what) => (column, what), scope.Context.Items.Column.OrNothing(), item)),
                out var written,
                MessageId.BadPush
            )
        )
        {
            return [];
        }

        var items = new List<PushItem>();
        var builder = new BuildBinder(scope);
        foreach (var (column, what) in written)
        {
            var offset = column.HasValue ? column.Value - 1 + scope.HiddenBytes : Math.Max(items.LastOrDefault().End, scope.HiddenBytes);
            if (
                BindItem(what, offset) is { } valid
                && scope.InRange(offset + 1L, 1, ByteRange.LastPosition, "A column", what.Location)
                && builder.IsPastRdw(offset, what.Location)
                && scope.InRange(valid.End, 1, RecordLayout.MaxSpannedLength, "The last column of an item", what.Location)
            )
            {
                items.Add(valid);
            }
        }

        return [.. items];
    }

    private PushItem? BindItem(Setting item, int offset)
    {
        if (item.Value is not int digits)
        {
            return scope.Bind((FieldSyntax)item.Value) is { } range ? new PushItem(offset, range) : null;
        }

        return scope.InRange(digits, 1, 15, $"The length of {item.Name}", item.Location)
            ? new PushItem(offset, default, Counter(item, digits))
            : null;
    }
}
