using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels;
using Sortix.Engine.Kernels.Filters;
using Sortix.Plan;

namespace Sortix.Engine.Outfil.Lanes;

/// <summary>Finds the rows that one group takes: the data of IFTRAIL, STARTREC, ENDREC, SAMPLE, INCLUDE or OMIT, and ACCEPT.</summary>
/// <param name="dealer">Knows the only rows that can meet the group's condition.</param>
internal sealed class Selector(OutfilGroup group, Intake intake, Dealer? dealer)
{
    private readonly int _pile = dealer?.PileOf(group) ?? 0;
    private readonly Filter? _filter = group.Selection is { } selection ? Filter.For(selection) : null;
    private readonly Filter? _isTrailer = group.Trailer is { } update ? Filter.For(update.IsTrailer) : null;
    private readonly Relay<StrongBox<bool>>? _hasSeenTrailer = group.Trailer is null
        ? null
        : intake.Turn.RelayFor(group.Trailer, () => new StrongBox<bool>());
    private readonly Relay<StrongBox<long>>? _toAccept =
        group.Accept == long.MaxValue ? null : intake.Turn.RelayFor(group, () => new StrongBox<long>(group.Accept));
    private int _start;
    private int _count;
    private bool _isFull;

    /// <summary>They all come before any <see cref="Fault"/>.</summary>
    public ReadOnlySpan<int> Selected => CollectionsMarshal.AsSpan(intake.Selections).Slice(_start, _count);

    public OutputFault? Fault { get; private set; }

    /// <summary>The rows that lie between the header and the trailer of IFTRAIL; without that, all.</summary>
    public (int First, int End) Data { get; private set; }

    public void Select(ReadOnlySpan<int> offered)
    {
        var rows = intake.Rows;
        var range = group.Range;
        var before = intake.Before;
        _start = intake.Selections.Count;
        offered = dealer is null ? offered : dealer.RowsOf(_pile);
        Data = _isTrailer is null ? (0, rows.Count) : FindData();
        offered = Between(offered, Data.First, Data.End);
        var selected = Propose(_isFull ? [] : Between(offered, range.First - 1 - before, range.Last - before));
        selected = range.Period == 1 ? selected : Sample(selected);
        selected = selected[..(_filter?.Narrow(rows, selected) ?? selected.Length)];
        _count = rows.BeforeFault(selected).Length;
        Fault = intake.TakeFault();
        if (_toAccept is not null)
        {
            var left = _toAccept.Take(intake.Turn);
            _count = (int)Math.Min(_count, left.Value);
            left.Value -= _count;
            _isFull = left.Value == 0;
            _toAccept.Pass(intake.Turn.EndsClaim);

            // A group that has all that it accepts tries no further record.
            if (_isFull)
            {
                Fault = null;
            }
        }

        CollectionsMarshal.SetCount(intake.Selections, _start + _count);
    }

    /// <summary>Ends the selection short of a row that has turned out to be bad, if there is one.</summary>
    public void Stop(OutputFault? fault)
    {
        _count = fault is null ? _count : CountBefore(Selected, fault.Row);
        Fault = fault ?? Fault;
    }

    /// <summary>The rows from <paramref name="first"/> on that come before <paramref name="end"/>.</summary>
    private static ReadOnlySpan<int> Between(ReadOnlySpan<int> rows, long first, long end)
    {
        rows = rows[..CountBefore(rows, end)];
        return rows[CountBefore(rows, first)..];
    }

    private static int CountBefore(ReadOnlySpan<int> rows, long row)
    {
        if (rows.IsEmpty || row <= rows[0])
        {
            return 0;
        }

        var place = row > rows[^1] ? rows.Length : rows.BinarySearch((int)row);
        return place < 0 ? ~place : place;
    }

    /// <summary>Makes these the group's part of the intake's selections, to be narrowed there.</summary>
    private Span<int> Propose(ReadOnlySpan<int> rows)
    {
        CollectionsMarshal.SetCount(intake.Selections, _start);
        intake.Selections.AddRange(rows);
        return CollectionsMarshal.AsSpan(intake.Selections)[_start..];
    }

    private Span<int> Sample(Span<int> selected)
    {
        var kept = 0;
        foreach (var row in selected)
        {
            selected[kept] = row;
            kept += Bytes.Bit(group.Range.Contains(intake.Before + row + 1));
        }

        return selected[..kept];
    }

    /// <summary>A row on which TRLID fails ends the data too. The plain path tries it again, and so names the fault.</summary>
    private (int First, int End) FindData()
    {
        var rows = intake.Rows;
        var first = group.Trailer!.HasHeader && intake.Before == 0 && rows.Count > 0 ? 1 : 0;
        var tried = Propose(rows.All[first..]);
        var trailer = _isTrailer!.Narrow(rows, tried) > 0 ? tried[0] : rows.Count;
        trailer = Math.Min(trailer, intake.TakeFault()?.Row ?? trailer);
        var hasSeen = _hasSeenTrailer!.Take(intake.Turn);
        var end = hasSeen.Value ? first : trailer;
        hasSeen.Value |= trailer < rows.Count;
        _hasSeenTrailer.Pass(intake.Turn.EndsClaim);
        return (first, end);
    }
}
