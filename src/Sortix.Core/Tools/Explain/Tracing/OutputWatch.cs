using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.DataSets.Records;
using Sortix.Plan;
using Sortix.Plan.Reformatting;

namespace Sortix.Tools.Explain.Tracing;

/// <summary>Makes copies of output plans that write to nowhere, and note what the traced record makes them do.</summary>
/// <param name="last">The probe in front of the outputs.</param>
/// <param name="sightingAt">Starts the sighting of a step.</param>
internal sealed class OutputWatch(Probe last, Func<object, RecordLayout, Sighting> sightingAt)
{
    /// <summary>The same reformatting, which notes each IFTHEN clause that applies to the traced record.</summary>
    public static Reformat Clauses(Reformat reformat, Probe before, Sighting sighting) =>
        reformat is Reformat { IsPlain: false } clauses
            ? clauses with
            {
                OnClause = (clause, applies) =>
                {
                    if (
                        before.IsPassing
                        && Note(clauses.Clauses.IndexOf(clause) + 1, applies) is var note
                        && !sighting.Notes.Contains(note)
                    )
                    {
                        sighting.Notes.Add(note);
                    }
                },
            }
            : reformat;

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
        return write with
        {
            Output = write.Output with { DataSet = new DataSet(MemoryMedium.Dummy, DataSetAttributes.None) },
            IfEmpty = null,
            OnWrite = (number, record) =>
            {
                if (last.IsPassing)
                {
                    sighting.Add(number, record);
                }
            },
        };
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
        return group with
        {
            Reformat = group.Reformat is null ? null : Clauses(group.Reformat, last, sighting),
            Files = [.. group.Files.Select(Watched)],
            IfEmpty = default,
            IfNotEmpty = default,
        };
    }
}
