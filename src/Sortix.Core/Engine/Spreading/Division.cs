using Sortix.DataSets;
using Sortix.DataSets.Envelopes;
using Sortix.Engine.Joining;
using Sortix.Plan;

namespace Sortix.Engine.Spreading;

/// <summary>Which parts of a job run as tasks, and why the others cannot. The submitting command and each task work it out alike.</summary>
internal sealed class Division
{
    private readonly JobPlan _plan;

    /// <param name="whyNotJoined">Keeps a join in one place, even if the deck allows otherwise.</param>
    public Division(JobPlan plan, string? whyNotJoined = null)
    {
        _plan = plan;
        if (plan.Input is JoinPlan whole)
        {
            Join = JoinTrimmer.Trim(whole);
            First = SortDivision.Of(Join.First.Input, Join.First.Input.Layout, Join.First.Stages);
            Second = SortDivision.Of(Join.Second.Input, Join.Second.Input.Layout, Join.Second.Stages);
            WhyNotJoined = whyNotJoined ?? Obstacle(First, Join.First) ?? Obstacle(Second, Join.Second) ?? StopsEarly(plan.Stages);

            // All or none, as a later stage gives a bad record its number among all the joined ones.
            var ahead = plan.Stages.TakeWhile(stage => stage is not SortPlan).ToImmutableArray();
            Joined = SpreadsJoin && ahead.All(stage => stage.IsStateless) ? ahead : [];
        }

        Main = plan.Input is ReadPlan or JoinPlan
            ? SortDivision.Of((plan.Input as ReadPlan)?.Input, Joined.LayoutAfter(plan.Input.Layout), plan.Stages[Joined.Length..])
            : null;
    }

    public JoinPlan? Join { get; }

    /// <summary>The sort of a join's F1; null if it has none.</summary>
    public SortDivision? First { get; }

    public SortDivision? Second { get; }

    public string? WhyNotJoined { get; }

    public bool SpreadsJoin => Join is not null && WhyNotJoined is null;

    /// <summary>The job's stages that the reducers of its join run.</summary>
    public ImmutableArray<StagePlan> Joined { get; } = [];

    public SortDivision? Main { get; }

    public bool HasTasks => (Main ?? First ?? Second) is not null;

    /// <summary>The output in which each reducer writes its own stretch; null if there is none.</summary>
    public WritePlan? Placed => Main is { Rest: [] } && WhyNotPlaced is null ? (WritePlan)_plan.Outputs[0] : null;

    /// <summary>A sentence for each part that runs in the submitting command.</summary>
    public IEnumerable<string> Obstacles()
    {
        if (!HasTasks)
        {
            yield return "The job runs in one place, as it has no sort to spread.";
            yield break;
        }

        foreach (var sort in new[] { First, Second, Main })
        {
            if (sort?.WhyNotMapped is { } why)
            {
                yield return ReadInOnePlace(sort, why);
            }
        }

        if (WhyNotJoined is not null)
        {
            yield return JoinedInOnePlace(WhyNotJoined);
        }

        var rest = Main?.Rest ?? (SpreadsJoin ? _plan.Stages[Joined.Length..] : []);
        if (rest.FirstOrDefault(stage => !stage.IsStateless) is { } stage)
        {
            yield return $"The last steps and the outputs run in one place, as {SortDivision.WhyInOrder(stage)}.";
        }
        else if (Placed is null)
        {
            yield return $"The outputs are written in one place, as {WhyNotPlaced}.";
        }
    }

    public static string ReadInOnePlace(SortDivision sort, string why) =>
        $"The steps ahead of the sort of {sort.Input?.DdName ?? "the joined records"} run in one place, as {why}.";

    public static string JoinedInOnePlace(string why) => $"The files are paired in one place, as {why}.";

    private string? WhyNotPlaced =>
        _plan.Outputs switch
        {
            [.., OutfilPlan { Groups: var groups }] when groups.Any(group => group.Report is not null) =>
                "a report needs all the records in order",
            not [WritePlan] => "there are several, or they are OUTFIL's",
            _ when Main is not { IsKeyed: false } => "no reducer knows how many records those before it will make",
            [WritePlan { Output: var output }] when output.Format is not { Text: null, Recfm.IsVariable: false } =>
                $"the records of {output.DdName} vary in length",
            [WritePlan { Output: var output }]
                when output is not { Format: { Prefix: Prefix.Rdw, Compression: Compression.None }, Load: null, Fitted: null }
                    || output.DataSet.Medium.Identity is null => $"{output.DdName} is not a file of bare records",
            _ => null,
        };

    private static string? Obstacle(SortDivision? sort, JoinSide side) =>
        sort switch
        {
            null => $"{side.Input.DdName} is SORTED, and is read in its own order",
            { Rest: [var stage, ..] } => SortDivision.WhyInOrder(stage),
            _ => null,
        };

    /// <summary>What lies past the stop must not show, be it a count or a fault.</summary>
    private static string? StopsEarly(ImmutableArray<StagePlan> stages) =>
        stages.FirstOrDefault(stage => stage.CanEndReading) is { } stage ? SortDivision.WhyInOrder(stage) : null;
}
