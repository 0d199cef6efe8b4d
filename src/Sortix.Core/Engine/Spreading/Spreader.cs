using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Joining;
using Sortix.Engine.Spreading.Results;
using Sortix.Engine.Spreading.Tasks;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Spreading;

/// <summary>Runs a job's join and its sort as rounds of tasks, and gives what they have made to the rest of the job.</summary>
internal sealed class Spreader
{
    private static readonly Subject[] Sides = [Subject.F1, Subject.F2];

    private readonly JobPlan _plan;
    private readonly SharedFolder _folder;
    private readonly EngineContext _context;
    private readonly RoundRunner _rounds;
    private readonly Supply?[] _sides;
    private Division _division;

    public Spreader(JobPlan plan, Division division, SpreadSettings settings, SharedFolder folder, EngineContext context)
    {
        _plan = plan;
        _division = division;
        _folder = folder;
        _context = context;
        var dispatcher = new Dispatcher(settings.SchedulerFor(folder.Location), division.Main?.Sort.Breakpoints?.TimeLimit, context);
        if (folder.Earlier is not null)
        {
            dispatcher.CancelEarlierTasks();
        }

        var size = new[] { division.Main, division.First, division.Second }.Max(sort => sort?.Input?.Size);
        var heading = folder.Begin(new Heading(settings.Build, plan.Spread!.Deck, plan.Spread.Recipe.Clock, settings.TasksFor(size)));
        if (heading.Tasks != (settings.Tasks ?? heading.Tasks))
        {
            context.Log.Report(MessageId.SpreadResumed, $"--tasks stays at {heading.Tasks}, as the work so far was cut for that.");
        }

        _rounds = new RoundRunner(plan.Spread, heading, folder, dispatcher, context);
        _sides = [SupplyOf(Subject.F1, division.First), SupplyOf(Subject.F2, division.Second)];
    }

    /// <returns>The records, and the stages that they have still to go through.</returns>
    public (Feed Feed, ImmutableArray<StagePlan> Remaining) Run()
    {
        var joined = _division.SpreadsJoin ? Join() : null;
        if (_division.Main is not { } sort)
        {
            return (OpenJoined(_context), _plan.Stages[_division.Joined.Length..]);
        }

        var supply = sort.Input is null
            ? new Supply(HandoutName(Subject.Sort), sort, OpenJoined, _folder, _context) { Joined = joined?.Parts() }
            : SupplyOf(Subject.Sort, sort)!;
        return Sort(Subject.Sort, supply, _division.Placed, _context);

        Feed OpenJoined(EngineContext context) =>
            joined is null
                ? new Feed(JoinSource.Open(_division.Join!, context, OpenSide), count => context.Counts.Inserted += count)
                : PartsOf(joined, _division.Joined.LayoutAfter(_plan.Input.Layout), JoinSource.Name);
    }

    private static string HandoutName(Subject subject) => $"for-{subject}".ToLowerInvariant();

    private static Feed PartsOf(Round round, RecordLayout layout, string name)
    {
        var parts = round.Parts();
        return new Feed(new ResultSource(parts.Select(round.Open), layout, name)) { Size = parts.Sum(part => part.End) };
    }

    private static void RequireAll(long mapped, long reduced) => new JobCounts { In = mapped, Out = reduced }.Check();

    private Supply? SupplyOf(Subject subject, SortDivision? sort) =>
        sort is null
            ? null
            : new Supply(HandoutName(subject), sort, own => Parts.OpenInput(new ReadPlan(sort.Input!), own), _folder, _context);

    /// <summary>One file of a join that runs in one place.</summary>
    private (Feed, ImmutableArray<StagePlan>) OpenSide(int side, EngineContext context) =>
        _sides[side] is { } supply ? Sort(Sides[side], supply, placed: null, context) : JoinSource.SortSide(_division.Join![side], context);

    /// <param name="context">Takes the counts and the losses.</param>
    private (Feed, ImmutableArray<StagePlan>) Sort(Subject subject, Supply supply, WritePlan? placed, EngineContext context)
    {
        var plan = new TaskPlan(_division, subject);
        var round = _rounds.Run(
            subject,
            plan,
            [supply],
            placed is null ? null : new PlacedOutput(placed.Output.Format.Lrecl, placed.Padding)
        )!;
        var maps = round.ReceiptsOf(TaskKind.Map);
        var reducers = round.ReceiptsOf(TaskKind.Reduce);
        var sorted = supply.Tally(maps, context.Counts, context.Losses);
        RequireAll(sorted, reducers.Sum(reducer => reducer.In));
        Tally(maps, reducers, context);
        if (placed is not null)
        {
            context.Outputs.Adopt(placed.Output, round.OutputPath, sorted);
            context.Counts.Out += sorted;
        }

        return (PartsOf(round, plan.Sorts[0].ReducedLayout, ReduceTask.NameOfResults(plan)), plan.Sorts[0].Rest);
    }

    /// <returns>Null if it must run in one place after all.</returns>
    private Round? Join()
    {
        if (_rounds.Run(Subject.Join, new TaskPlan(_division, Subject.Join), [_sides[0]!, _sides[1]!]) is not { } round)
        {
            _division = new Division(_plan, "a record is bad, and its number depends on all the others");
            _context.Log.Report(MessageId.InOnePlace, Division.JoinedInOnePlace(_division.WhyNotJoined!));
            return null;
        }

        var maps = round.ReceiptsOf(TaskKind.Map);
        var reducers = round.ReceiptsOf(TaskKind.Reduce);
        var counts = new JoinCounts(
            CountSide(0, join => join.First),
            CountSide(1, join => join.Second),
            reducers.Sum(reducer => reducer.In)
        );
        counts.ReportTo(_division.Join!, _context);
        _context.Counts.Inserted += counts.Joined;
        Tally(maps, reducers, _context);
        return round;

        SideCounts CountSide(int side, Func<JoinCounts, SideCounts> of)
        {
            var ahead = new JobCounts();
            var reduced = reducers.ConvertAll(reducer => of(reducer.Join!));
            var sorted = _sides[side]!.Tally([.. round.Manifest.MapsOf(side).Select(map => maps[map])], ahead, _context.Losses);
            RequireAll(sorted, reduced.Sum(each => each.In));
            return new SideCounts(
                ahead.In,
                ahead.Inserted,
                ahead.Deleted + reduced.Sum(each => each.Deleted),
                reduced.Sum(each => each.Out),
                reduced.Sum(each => each.Paired)
            );
        }
    }

    private static void Tally(List<Receipt> maps, List<Receipt> reducers, EngineContext context)
    {
        context.Counts.Deleted += reducers.Sum(reducer => reducer.Deleted);
        reducers.Aggregate(StoredLosses.None, (all, reducer) => all.Then(reducer.Losses)).AddTo(context.Losses);
        context.Meter.AddWork(maps.Concat(reducers).Sum(receipt => receipt.IndexEnd), runs: maps.Count);
    }
}
