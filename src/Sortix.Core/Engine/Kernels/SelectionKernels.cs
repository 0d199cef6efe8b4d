using System.Runtime.CompilerServices;
using Sortix.Engine.Flow;
using Sortix.Engine.Guards;
using Sortix.Engine.Kernels.Filters;
using Sortix.Plan;

namespace Sortix.Engine.Kernels;

/// <summary>INCLUDE and OMIT. No record is moved.</summary>
internal sealed class SelectKernel(SelectPlan plan, BatchStage next) : LinkedStage(next)
{
    private readonly Filter _filter = Filter.For(plan);
    private readonly Column<int> _selected = new();

    public override void Run(Parcel parcel)
    {
        var rows = parcel.Rows;
        var selected = _selected.CopyOf(rows.All);
        selected = selected[.._filter.Narrow(rows, selected)];
        var failing = rows.Fault is { } fault ? parcel.FailingAt(rows.FaultRow, fault) : default(Ending?);
        parcel.Keep(rows.BeforeFault(selected));
        parcel.Ending = failing ?? parcel.Ending;
        rows.ClearFault();
        Next.Run(parcel);
    }
}

internal sealed class RequireLengthKernel(RequireLengthPlan plan, BatchStage next) : LinkedStage(next)
{
    public override void Run(Parcel parcel)
    {
        var lengths = parcel.Rows.Lengths.AsSpan(0, parcel.Count);
        if (lengths.IndexOfAnyExceptInRange(plan.Length, int.MaxValue) is >= 0 and var row)
        {
            parcel.Fail(row, RequireLengthStage.TooShort(plan, lengths[row]));
        }

        Next.Run(parcel);
    }
}

internal sealed class SkipKernel(SkipPlan plan, BatchStage next, Turn turn) : LinkedStage(next)
{
    private readonly Relay<StrongBox<long>> _left = turn.RelayFor(plan, () => new StrongBox<long>(plan.Count));

    public override void Run(Parcel parcel)
    {
        var left = _left.Take(turn);
        var skipped = (int)Math.Min(left.Value, parcel.Count);
        left.Value -= skipped;
        _left.Pass(parcel.Ending.EndsClaim);
        if (skipped > 0)
        {
            parcel.Keep(parcel.Rows.All[skipped..]);
        }

        Next.Run(parcel);
    }
}

/// <summary>STOPAFT, where each parcel is one batch of the source, less what has been dropped.</summary>
internal sealed class StopAfterKernel(StopAfterPlan plan, BatchStage next, Turn turn) : LinkedStage(next)
{
    private readonly Relay<StrongBox<long>> _left = turn.RelayFor(plan, () => new StrongBox<long>(plan.Count));

    public override void Run(Parcel parcel)
    {
        var left = _left.Take(turn);
        if (left.Value > parcel.Count)
        {
            left.Value -= parcel.Count;
        }
        else
        {
            // What lies past the last record was never read, as far as the counts and any fault there go.
            var kept = (int)left.Value;
            var read = kept == 0 ? 0 : parcel.OriginOf(kept - 1) + 1;
            parcel.Keep(parcel.Rows.All[..kept]);
            parcel.Ending = new Ending { StopsAfter = read, Dropped = read - kept };
        }

        _left.Pass(parcel.Ending.EndsClaim);
        Next.Run(parcel);
    }
}
