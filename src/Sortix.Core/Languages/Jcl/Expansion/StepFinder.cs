namespace Sortix.Languages.Jcl.Expansion;

/// <summary>Finds the steps that <c>STEP</c> or <c>CALL.PROCSTEP</c> means, seen from inside some calls.</summary>
/// <param name="earlier">How many of the steps may be referred to.</param>
internal sealed class StepFinder(List<StepDraft> steps, int earlier, ImmutableArray<StepLabel> callers)
{
    public IEnumerable<string> Names => steps.Take(earlier).Select(step => step.Name);

    /// <summary>
    /// The innermost call is searched first, and the latest of two with one name wins. The name of a call means all its steps.
    /// </summary>
    public List<StepDraft> Find(string[] names)
    {
        // The steps of a call lie together, so each search goes back only as far as its call's first step.
        for (var depth = callers.Length; depth >= 0; depth--)
        {
            for (var index = earlier - 1; index >= 0 && (depth == 0 || HasLabel(steps[index], depth - 1, callers[depth - 1])); index--)
            {
                if (Follows(steps[index], depth, names))
                {
                    return AllUnder(steps[index], Math.Min(depth + names.Length, steps[index].Path.Length) - 1);
                }
            }
        }

        for (var index = earlier - 1; index >= 0; index--)
        {
            if (steps[index].Path.Length - names.Length is >= 0 and var depth && Follows(steps[index], depth, names))
            {
                return [steps[index]];
            }
        }

        return [];
    }

    private static bool HasLabel(StepDraft step, int depth, StepLabel label) => depth < step.Path.Length && step.Path[depth] == label;

    private static bool Follows(StepDraft step, int depth, string[] names)
    {
        var count = Math.Min(names.Length, step.Path.Length - depth);
        var agreeing = 0;
        while (agreeing < count && step.Path[depth + agreeing].Name == names[agreeing])
        {
            agreeing++;
        }

        return count > 0 && agreeing == count && (step.IsOpaque || count == names.Length);
    }

    /// <summary>The steps up to <paramref name="last"/> that share its label at that depth.</summary>
    private List<StepDraft> AllUnder(StepDraft last, int depth)
    {
        var before = steps.FindLastIndex(last.Index, step => !HasLabel(step, depth, last.Path[depth]));
        return steps[(before + 1)..(last.Index + 1)];
    }
}
