using Sortix.DataSets.Records;
using Sortix.Engine;
using Sortix.Plan;
using Sortix.Plan.Reformatting;

namespace Sortix.Tools.Explain.Tracing;

/// <summary>Makes copies of output plans that write to nowhere, and note what the traced record makes them do.</summary>
/// <param name="last">The probe in front of the outputs.</param>
/// <param name="sightingAt">Starts the sighting of a step.</param>
internal sealed class OutputWatch(Probe last, Func<IPlanStep, RecordLayout, Sighting> sightingAt, Watchers watchers)
{
    /// <summary>Notes each IFTHEN clause that applies to the traced record.</summary>
    public static void WatchClauses(Reformat? reformat, Probe before, Sighting sighting, Watchers watchers)
    {
        if (reformat is { IsPlain: false })
        {
            watchers.OfClauses[reformat] = (clause, applies) =>
            {
                if (before.IsPassing && Note(reformat.Clauses.IndexOf(clause) + 1, applies) is var note && !sighting.Notes.Contains(note))
                {
                    sighting.Notes.Add(note);
                }
            };
        }
    }

    public OutputPlan Watched(OutputPlan output) =>
        output switch
        {
            WritePlan write => Watched(write),
            OutfilPlan outfil => new OutfilPlan([.. outfil.Groups.Select(Watched)]),
            _ => throw new System.Diagnostics.UnreachableException(output.GetType().Name),
        };

    private static string Note(int clause, bool applies) => $"Clause {clause} {(applies ? "applies" : "does not apply")}.";

    private WritePlan Watched(WritePlan write)
    {
        var sighting = sightingAt(write, write.Output.Format.Layout);
        last.OnPassing += (_, isTraced) => sighting.IsReached |= isTraced;
        var watched = write.ToNowhere() with { IfEmpty = null };
        watchers.OfWrites[watched] = (number, record) =>
        {
            if (last.IsPassing)
            {
                sighting.Add(number, record);
            }
        };
        return watched;
    }

    private OutfilGroup Watched(OutfilGroup group)
    {
        var sighting = sightingAt(group, group.Data);
        last.OnPassing += (record, isTraced) =>
        {
            sighting.IsReached |= isTraced;
            if (isTraced && !group.Range.Contains(last.Count))
            {
                sighting.Notes.Add($"It is record {last.Count} here, and so out of the range.");
            }
            else if (isTraced && group.Selection is { } selection)
            {
                sighting.Notes.AddRange(Probe.Outcomes(selection.Test, record.ToArray()));
            }
        };
        WatchClauses(group.Reformat, last, sighting, watchers);
        return group with { Files = [.. group.Files.Select(Watched)], IfEmpty = default, IfNotEmpty = default };
    }
}
