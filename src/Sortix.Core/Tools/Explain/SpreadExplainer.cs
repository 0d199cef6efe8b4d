using Sortix.Engine.Spreading;
using Sortix.Plan;

namespace Sortix.Tools.Explain;

/// <summary>Says which steps of a plan would run as tasks under <c>--on</c>, and why the others would not.</summary>
internal static class SpreadExplainer
{
    public static IEnumerable<string> Lines(JobPlan plan) =>
        ["", "Under --on:", .. Tasks(plan).Concat(SpreadJob.Obstacles(plan)).Select(line => $"    {line}")];

    private static IEnumerable<string> Tasks(JobPlan plan)
    {
        if (plan.Spread is null)
        {
            yield break;
        }

        var division = new Division(plan);
        foreach (var sort in new[] { division.First, division.Second }.OfType<SortDivision>())
        {
            yield return Maps(sort);
        }

        if (division.SpreadsJoin)
        {
            yield return "Each reducer joins a range of whole keys"
                + (division.Joined.IsEmpty ? "." : ", and runs the steps up to the next sort or the outputs.");
        }

        if (division.Main is { } main)
        {
            yield return Maps(main) + (main.EarlySum is null ? "" : " They fold equal keys early.");
            var work = main.Reduced.Select(StatementOf);
            yield return $"Each reducer merges a range of {(main.IsKeyed ? "whole keys" : "the order, which may split a key")}"
                + (main.Reduced.IsEmpty ? "" : $", and runs {string.Join(" and ", work)}")
                + (division.Placed is { } placed ? $". It writes its own stretch of {placed.Output.DdName}." : ".");
        }
    }

    private static string StatementOf(StagePlan stage) =>
        stage switch
        {
            ReformatPlan reformat => reformat.Statement,
            SumPlan => "SUM",
            _ => "DUPKEYS",
        };

    private static string Maps(SortDivision sort) =>
        sort switch
        {
            { Input: null } => "Maps sort shares of the joined records.",
            { WhyNotMapped: null } => $"Maps read stretches of {sort.Input.DdName}, run the steps ahead of its sort, and sort.",
            _ => $"Maps sort shares of the records of {sort.Input.DdName}.",
        };
}
