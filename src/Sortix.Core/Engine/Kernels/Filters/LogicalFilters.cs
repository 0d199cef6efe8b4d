using System.Runtime.CompilerServices;
using Sortix.Engine.Selection;
using Sortix.Messages;
using Sortix.Plan.Conditions;

namespace Sortix.Engine.Kernels.Filters;

/// <summary>Like the plain path, it tries a term only on the rows that the terms before have left open.</summary>
internal sealed class AllFilter(Filter[] terms) : Filter
{
    public override int NarrowBlock(Rows rows, Span<int> selected)
    {
        for (var i = 0; i < terms.Length && !selected.IsEmpty; i++)
        {
            selected = selected[..terms[i].NarrowBlock(rows, selected)];
        }

        return selected.Length;
    }
}

/// <inheritdoc cref="AllFilter"/>
internal sealed class AnyFilter(Filter[] terms) : Filter
{
    [SkipLocalsInit]
    public override int NarrowBlock(Rows rows, Span<int> selected)
    {
        if (terms is [var only])
        {
            return only.NarrowBlock(rows, selected);
        }

        Span<int> open = stackalloc int[selected.Length];
        Span<int> tried = stackalloc int[selected.Length];
        selected.CopyTo(open);
        var mark = rows.NewMark();
        for (var i = 0; i < terms.Length && !open.IsEmpty; i++)
        {
            open.CopyTo(tried);
            rows.Mark(tried[..terms[i].NarrowBlock(rows, tried[..open.Length])], mark);
            open = open[..rows.Narrow(open, mark, keepsMarked: false)];
        }

        return rows.Narrow(selected, mark, keepsMarked: true);
    }
}

internal sealed class NotFilter(Filter test) : Filter
{
    [SkipLocalsInit]
    public override int NarrowBlock(Rows rows, Span<int> selected)
    {
        Span<int> matched = stackalloc int[selected.Length];
        selected.CopyTo(matched);
        return rows.Remove(selected, matched[..test.NarrowBlock(rows, matched)]);
    }
}

/// <summary>Gives the kernel the rows that hold all of its fields, and the plain path the short ones.</summary>
internal sealed class LengthFilter(ShortRecordTest guard, Filter test) : Filter
{
    private readonly PlainFilter _plain = new(guard);

    [SkipLocalsInit]
    public override int NarrowBlock(Rows rows, Span<int> selected)
    {
        Span<int> whole = stackalloc int[selected.Length];
        Span<int> cut = stackalloc int[selected.Length];
        var lengths = rows.Lengths;
        var extent = guard.Test.Extent;
        var wholeCount = 0;
        for (var i = 0; i < selected.Length; i++)
        {
            whole[wholeCount] = cut[i - wholeCount] = selected[i];
            wholeCount += Bytes.Bit(lengths[selected[i]] >= extent);
        }

        if (wholeCount == selected.Length)
        {
            return test.NarrowBlock(rows, selected);
        }

        whole = whole[..test.NarrowBlock(rows, whole[..wholeCount])];
        cut = guard is FalseIfShort ? [] : cut[.._plain.NarrowBlock(rows, cut[..(selected.Length - wholeCount)])];
        var mark = rows.NewMark();
        rows.Mark(whole, mark);
        rows.Mark(cut, mark);
        return rows.Narrow(selected, mark, keepsMarked: true);
    }
}

internal sealed class PlainFilter(RecordTest test) : Filter
{
    public override int NarrowBlock(Rows rows, Span<int> selected)
    {
        var kept = 0;
        foreach (var row in selected)
        {
            selected[kept] = row;
            kept += Bytes.Bit(Matches(rows, row));
        }

        return kept;
    }

    /// <summary>What it says of a bad row, or of one after that, does not matter.</summary>
    public bool Matches(Rows rows, int row)
    {
        try
        {
            return row < rows.FaultRow && test.Matches(rows.Reach(row, test.Extent));
        }
        catch (Exception fault) when (fault is BadRecordException or JobFailedException)
        {
            rows.NoteFault(row, fault);
            return false;
        }
    }
}
