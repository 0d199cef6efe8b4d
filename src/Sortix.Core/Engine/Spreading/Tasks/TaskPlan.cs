using Sortix.Plan;

namespace Sortix.Engine.Spreading.Tasks;

/// <summary>The part of a job that the tasks of one round carry out.</summary>
internal sealed class TaskPlan(Division division, Subject subject)
{
    /// <summary>One for each input of the manifest.</summary>
    public SortDivision[] Sorts { get; } =
        subject switch
        {
            Subject.Sort => [division.Main!],
            Subject.Join => [division.First!, division.Second!],
            Subject.F1 => [OnlySorted(division.First!)],
            _ => [OnlySorted(division.Second!)],
        };

    /// <summary>Null unless the reducers pair two files.</summary>
    public JoinPlan? Join => subject == Subject.Join ? division.Join : null;

    /// <summary>What a reducer does to its merged or joined records.</summary>
    public ImmutableArray<StagePlan> Reduced => Join is null ? Sorts[0].Reduced : division.Joined;

    public bool IsKeyed => Join is not null || Sorts[0].IsKeyed;

    /// <summary>The keys that the ranges are cut by. Those of a join's two files compare with each other.</summary>
    public SortKeys KeysOf(int input) => Join is null ? Sorts[input].Sort.Keys : Join[input].Keys;

    /// <inheritdoc cref="MapInput.Steps"/>
    public string[] Steps(int input, bool runsStages)
    {
        var sort = Sorts[input];
        IEnumerable<StagePlan> stages = [.. runsStages ? sort.Before : [], new SortPlan(sort.Sort.Keys), .. sort.Reduced];
        return [.. stages.Select(stage => stage.Description), $"Sorted records are {sort.Layout}"];
    }

    /// <summary>The join may stop early, and the later stages of its files with it.</summary>
    private static SortDivision OnlySorted(SortDivision sort) => sort with { Reduced = [], Rest = [.. sort.Reduced, .. sort.Rest] };
}
