using System.Runtime.CompilerServices;
using Sortix.Engine.Kernels.Filters;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Items;

/// <summary>CHANGE. Each entry in turn takes the rows that match from those that are left.</summary>
internal sealed class ChangeKernel(ChangeItem item, int offset, Worktable table) : ItemKernel
{
    private readonly (Filter Test, ItemKernel[] Result)[] _entries = Array.ConvertAll(item.Entries, entry =>
        (Filter.For(entry.Test), Padded(entry.Result, item, offset, table))
    );

    /// <summary>Without NOMATCH a row that is left is bad, and the plain path says so.</summary>
    private readonly ItemKernel[] _noMatch = item.NoMatch is null
        ? [new PlainKernel(item, offset)]
        : Padded(item.NoMatch, item, offset, table);

    /// <summary>The field of each row as if it were a record, which is how the tests see it.</summary>
    private readonly Rows _fields = new();

    [SkipLocalsInit]
    protected override void WriteBlock(Worktable table, ReadOnlySpan<int> selected)
    {
        _fields.Reset(selected.Length);
        var bases = table.Rows.BasesOf(item.Source);
        for (var i = 0; i < selected.Length; i++)
        {
            _fields.Starts[i] = bases[selected[i]] + item.Source.Range.Offset;
            _fields.Lengths[i] = item.Source.Length;
        }

        Span<int> open = stackalloc int[selected.Length];
        Span<int> tried = stackalloc int[selected.Length];
        _fields.All.CopyTo(open);
        for (var i = 0; i < _entries.Length && !open.IsEmpty; i++)
        {
            open.CopyTo(tried);
            var matched = tried[.._entries[i].Test.NarrowBlock(_fields, tried[..open.Length])];
            open = matched.IsEmpty ? open : open[.._fields.Remove(open, matched)];
            Write(_entries[i].Result, table, selected, matched);
        }

        Write(_noMatch, table, selected, open);
    }

    private static ItemKernel[] Padded(Item result, ChangeItem item, int offset, Worktable table)
    {
        byte[] blanks = [.. Enumerable.Repeat(item.Blank, item.Length - result.Length)];
        return result is ConstantItem constant
            ? [new ConstantKernel([.. constant.Bytes, .. blanks], offset)]
            : [For(result, offset, table), new ConstantKernel(blanks, offset + result.Length)];
    }

    /// <param name="places">Places in <paramref name="selected"/>, which this turns into rows.</param>
    private static void Write(ItemKernel[] kernels, Worktable table, ReadOnlySpan<int> selected, Span<int> places)
    {
        foreach (ref var place in places)
        {
            place = selected[place];
        }

        foreach (var kernel in kernels)
        {
            kernel.Write(table, places);
        }
    }
}
