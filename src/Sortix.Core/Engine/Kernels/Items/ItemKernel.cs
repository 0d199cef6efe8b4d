using Sortix.Engine.Kernels.Numbers;
using Sortix.Fields.Dates;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Items;

/// <summary>
/// An item as a kernel: it fills its column for all the selected rows. It writes no byte outside its field, and reads a row's source
/// before it writes that row's field, as under OVERLAY the two may overlap.
/// </summary>
internal abstract class ItemKernel
{
    /// <summary>Chooses a kernel for an item. One that has none is written on the plain path, a row at a time.</summary>
    /// <param name="offset">Where the item goes.</param>
    public static ItemKernel For(Item item, int offset, Worktable table) =>
        item switch
        {
            CopyItem copy => new CopyKernel(copy.Source, offset),
            ConstantItem constant => new ConstantKernel(constant.Bytes, offset),
            TranslateItem translate => new TranslateKernel(translate, offset),
            TailItem tail => new TailKernel(tail, offset),
            NumberItem number => NumberKernel.For(item, offset, NumberColumn.For(number.Value), NumberPrinter.For(number.Writer)),
            SequenceItem sequence => new SequenceKernel(sequence, offset, table),
            JustifyItem justify => JustifyKernel.For(justify, offset),
            ChangeItem change => new ChangeKernel(change, offset, table),
            DateItem date => For(date, offset),
            _ => null,
        } ?? new PlainKernel(item, offset);

    /// <param name="selected">Any number of rows. A kernel with state is called even for none.</param>
    public virtual void Write(Worktable table, ReadOnlySpan<int> selected)
    {
        for (; !selected.IsEmpty; selected = selected[Math.Min(Rows.Block, selected.Length)..])
        {
            WriteBlock(table, selected[..Math.Min(Rows.Block, selected.Length)]);
        }
    }

    /// <summary>The same for at most <see cref="Rows.Block"/> rows.</summary>
    protected abstract void WriteBlock(Worktable table, ReadOnlySpan<int> selected);

    private static ItemKernel? For(DateItem item, int offset) =>
        item switch
        {
            WidenedDateItem { Date: var date } widened => NumberKernel.For(
                item,
                offset,
                DateColumns.Widened(date, isYearFirst: !date.Layout.IsYearLast),
                NumberPrinter.For(widened.Picture)
            ),
            DateDifferenceItem difference
                when (DateColumns.Days(difference.First), DateColumns.Days(difference.Second)) is ({ } to, { } from) => NumberKernel.For(
                item,
                offset,
                new ArithmeticColumn(to, [(Operator.SUB, from)]),
                NumberPrinter.For(difference.Writer)
            ),
            ConvertedDateItem { Writer: DatePicture picture } converted => NumberKernel.For(
                item,
                offset,
                DateColumns.Days(converted.Date, converted.Move, converted.Amount, picture),
                NumberPrinter.For(picture)
            ),
            ConvertedDateItem converted when DateColumns.Days(converted.Date, converted.Move, converted.Amount) is { } days =>
                new DateFactKernel(converted, offset, days),
            _ => null,
        };
}

internal sealed class PlainKernel(Item item, int offset) : ItemKernel
{
    protected override void WriteBlock(Worktable table, ReadOnlySpan<int> selected)
    {
        foreach (var row in selected)
        {
            table.WritePlainly(item, row, offset);
        }
    }
}
