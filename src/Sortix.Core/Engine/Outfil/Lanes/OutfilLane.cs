using System.Runtime.CompilerServices;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels;
using Sortix.Plan;

namespace Sortix.Engine.Outfil.Lanes;

/// <summary>
/// One thread's way into all the groups. It takes them one after another, each for the whole batch. No group depends on what
/// another writes, so each finds its own first fault, and the earliest of those is the one that the plain path would meet.
/// </summary>
internal sealed class OutfilLane : OutputLane
{
    private readonly OutfilSink _sink;
    private readonly Intake _intake;
    private readonly Dealer[] _dealers;
    private readonly (Selector Selector, GroupLane Lane, bool Saves)[] _groups;
    private readonly Relay<StrongBox<long>>? _numbering;
    private readonly Column<bool> _isTaken = new();
    private readonly Column<int> _untaken = new();

    /// <param name="groups">Those that SAVE come last.</param>
    /// <param name="room">About how many bytes the thread may hold ready for each file.</param>
    public OutfilLane(OutfilSink sink, GroupWriter[] groups, Intake intake, int room)
        : base(sink)
    {
        _sink = sink;
        _intake = intake;
        _dealers = Dealer.For(groups.Select(group => group.Plan));
        _numbering = groups.Any(group => NeedsNumbers(group.Plan)) ? intake.Turn.RelayFor(sink, () => new StrongBox<long>()) : null;
        _groups = Array.ConvertAll(groups, group =>
        {
            var selector = new Selector(group.Plan, _intake, Array.Find(_dealers, dealer => dealer.Serves(group.Plan)));
            return (selector, GroupLane.For(group, selector, _intake, room), group.Plan.Saves);
        });
    }

    public override void Prepare(RecordBatch batch)
    {
        _intake.Start(batch);
        if (_numbering is not null)
        {
            var count = _numbering.Take(_intake.Turn);
            _intake.Before = count.Value;
            count.Value += batch.Count;
            _numbering.Pass(_intake.Turn.EndsClaim);
        }

        foreach (var dealer in _dealers)
        {
            dealer.Deal(_intake.Rows);
        }

        var isTaken = _groups[^1].Saves ? _isTaken.Cleared(batch.Count) : [];
        foreach (var (selector, lane, saves) in _groups)
        {
            selector.Select(saves ? Untaken(isTaken) : _intake.Rows.All);
            if (!saves && !isTaken.IsEmpty)
            {
                foreach (var row in selector.Selected)
                {
                    isTaken[row] = true;
                }
            }

            lane.Prepare();
        }
    }

    public override OutputFault? TryCommit(RecordBatch batch, int wanted)
    {
        OutputFault? first = null;
        _intake.Before = _sink.Count;
        foreach (var (_, lane, _) in _groups)
        {
            first = OutputFault.First(first, lane.Commit(Math.Min(wanted, first?.Row ?? wanted)));
        }

        _sink.Count += batch.Count;
        return first;
    }

    private static bool NeedsNumbers(OutfilGroup group) =>
        group.Range != new RecordRange() || group.Report is not null || group.Trailer is not null;

    private Span<int> Untaken(ReadOnlySpan<bool> isTaken)
    {
        var untaken = _untaken.Take(isTaken.Length);
        var count = 0;
        for (var row = 0; row < isTaken.Length; row++)
        {
            untaken[count] = row;
            count += Bytes.Bit(!isTaken[row]);
        }

        return untaken[..count];
    }
}
