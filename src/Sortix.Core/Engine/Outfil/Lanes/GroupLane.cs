using Sortix.Engine.Flow;
using Sortix.Engine.Kernels.Reformats;

namespace Sortix.Engine.Outfil.Lanes;

/// <summary>What one thread does with the rows that a group has selected.</summary>
internal abstract class GroupLane
{
    /// <param name="room">About how many bytes the thread may hold ready for each file.</param>
    public static GroupLane For(GroupWriter group, Selector selector, Intake intake, int room)
    {
        var plan = group.Plan;
        var reformats = plan is { Reformat: not null, Report: null or { ShowsDetail: true } };
        if (plan.Trailer is not null || plan.Repeat > 1 || (reformats && !ReformatKernel.Suits(JoinedLines.Of(plan)!)))
        {
            return new PlainGroupLane(group, selector, intake);
        }

        return group.Report is null ? new DataLane(group, selector, intake, room) : new ReportLane(group, selector, intake, room);
    }

    public virtual void Prepare() { }

    /// <inheritdoc cref="OutputLane.TryCommit"/>
    public abstract OutputFault? Commit(int wanted);
}
