using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Outfil.Lanes;
using Sortix.Plan;

namespace Sortix.Engine.Outfil;

/// <summary>Offers each record to every OUTFIL group, and last to those that SAVE.</summary>
internal sealed class OutfilSink : OutputSink
{
    private const int LeastBuffer = 1024;

    private readonly RecordLayout _layout;
    private readonly GroupWriter[] _groups;
    private readonly int _firstSaver;
    private readonly int _laneRoom;

    public OutfilSink(OutfilPlan plan, RecordLayout layout, EngineContext context)
    {
        var spare = context.Resources.Memory / 16;
        var files = plan.Groups.Sum(group => group.Files.Length);
        var bufferSize = (int)Math.Clamp(spare / files, LeastBuffer, RecordBatch.TargetBytes);
        var laneBytes = Math.Clamp(spare / context.Resources.Threads, 4 * RecordBatch.TargetBytes, 32 * RecordBatch.TargetBytes);
        _laneRoom = (int)Math.Clamp(laneBytes / files, LeastBuffer, 8 * RecordBatch.TargetBytes);
        _layout = layout;
        _groups = [.. plan.Groups.OrderBy(group => group.Saves).Select(group => new GroupWriter(group, bufferSize, context))];
        _firstSaver = plan.Groups.Count(group => !group.Saves);
    }

    /// <summary>The records that have been offered.</summary>
    public long Count { get; set; }

    public override void Write(ReadOnlySpan<byte> record)
    {
        Count++;
        var isTaken = false;
        for (var i = 0; i < _groups.Length; i++)
        {
            isTaken |= _groups[i].Offer(record, Count, isTaken) && i < _firstSaver;
        }
    }

    public override void Complete() => Array.ForEach(_groups, group => group.Complete(Count));

    public override OutputLane OpenLane(Turn turn) => new OutfilLane(this, _groups, new Intake(_layout, turn), _laneRoom);
}
