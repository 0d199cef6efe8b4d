using Sortix.Engine.Flow;

namespace Sortix.Engine.Outfil.Lanes;

/// <summary>REPEAT, IFTRAIL, and slashes whose lines cannot be joined: all but the selection is done on the plain path, in the commit.</summary>
internal sealed class PlainGroupLane(GroupWriter group, Selector selector, Intake intake) : GroupLane
{
    public override OutputFault? Commit(int wanted)
    {
        var (first, end) = selector.Data;
        var all = intake.Rows.All;
        return Write(all[..first], wanted, isData: false)
            ?? Write(selector.Selected, wanted, isData: true)
            ?? selector.Fault
            ?? Write(all[end..], wanted, isData: false);
    }

    private OutputFault? Write(ReadOnlySpan<int> some, int wanted, bool isData)
    {
        var (rows, firstNumber, i) = (intake.Rows, intake.Before + 1, 0);
        try
        {
            for (; i < some.Length && some[i] < wanted; i++)
            {
                if (isData)
                {
                    group.Take(rows[some[i]], firstNumber + some[i]);
                }
                else
                {
                    group.Intercepts(rows[some[i]], firstNumber + some[i]);
                }
            }

            return null;
        }
        catch (Exception error) when (OutputFault.Covers(error))
        {
            return new OutputFault(some[i], error);
        }
    }
}
