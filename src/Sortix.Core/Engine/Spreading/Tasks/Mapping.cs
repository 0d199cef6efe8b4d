using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Spreading.Results;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Spreading.Tasks;

/// <summary>
/// The work of a map, on a node or under MAXSORT: some stretches of the input go through the stages and are sorted. The counts and losses
/// are its own, so that it need never run again.
/// </summary>
internal sealed class Mapping(ImmutableArray<StagePlan> stages, SortKeys keys, RecordLayout layout, EngineContext job)
{
    private readonly EngineContext _context = job with { Counts = new JobCounts(), Losses = new LossLog() };
    private readonly Dictionary<string, long> _numbered = [];
    private long _folded;

    /// <summary>How many of the records that SKIPREC drops are still to come. It takes the place of that stage.</summary>
    public long ToSkip { get; set; }

    public SumPlan? EarlySum { get; init; }

    /// <summary>It is whole once the records have been sorted.</summary>
    public Receipt Receipt =>
        new()
        {
            In = _context.Counts.In,
            Deleted = _context.Counts.Deleted,
            Folded = _folded,
            Numbered = _numbered,
            Losses = _context.Losses.Store(),
        };

    public static long SkippedBy(ImmutableArray<StagePlan> stages) => stages is [SkipPlan skip, ..] ? skip.Count : 0;

    /// <param name="stretches">Each is opened when its turn comes, with what messages call its records.</param>
    public Feed Sort(IEnumerable<(IRecordSource Source, string Origin)> stretches) =>
        JobRunner.Sort(keys, layout, EarlySum, inputs: [], _context, sink =>
        {
            var others = stages.RemoveAll(stage => stage is SkipPlan);
            foreach (var (source, origin) in stretches)
            {
                using var open = source;
                var taken = Pump.Run(source, ToSkip > 0 ? [new SkipPlan(ToSkip), .. others] : others, new Unending(sink), _context);
                ToSkip = Math.Max(0, ToSkip - taken);
                _context.Counts.In += taken;
                _numbered[origin] = taken;
            }

            var dropped = _context.Counts.Deleted;
            sink.Complete();
            _folded = _context.Counts.Deleted - dropped;
        });
}
