using Sortix.DataSets.Records;
using Sortix.Engine.Kernels.Reformats;
using Sortix.Plan;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Outfil.Lanes;

/// <summary>Fixed records lie end to end, so a BUILD with slashes makes the same bytes as one long BUILD of its padded lines.</summary>
internal static class JoinedLines
{
    /// <returns>That long BUILD; the group's own reformatting if it is not of this kind.</returns>
    public static Reformat? Of(OutfilGroup group)
    {
        if (
            group is not { Report: null, Split: null, Reformat: { IsPlain: true, Output: { IsVariable: false, Length: var length } } plan }
            || plan.Clauses[0].Action is not BuildAction { LineCount: > 1 } build
            || build.Longest > length
            || (long)length * build.LineCount > RecordLayout.MaxSpannedLength
        )
        {
            return group.Reformat;
        }

        var joined = new BuildAction(
            [
                [.. build.Lines.SelectMany(Padded)],
            ],
            build.Extent,
            build.Filler
        );
        return BuildKernel.FixedLengthOf(joined) is { } total
            ? plan with
            {
                Clauses = [plan.Clauses[0] with { Action = joined }],
                Output = RecordLayout.Fixed(total),
            }
            : plan;

        Item[] Padded(Item[] line) =>
            length - line.Sum(item => item.Length) is > 0 and var missing
                ? [.. line, new ConstantItem([.. Enumerable.Repeat(plan.Blank, missing)])]
                : line;
    }
}
