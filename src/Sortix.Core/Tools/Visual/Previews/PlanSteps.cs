using Sortix.Plan;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Forms;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual.Previews;

/// <summary>Relates the parts of a plan to the steps of its draft.</summary>
internal sealed class PlanSteps(OpenDraft draft, JobPlan plan)
{
    private readonly List<Slot> _slots = draft.Slots;

    /// <summary>The step that a stage carries out; null for one that no form makes.</summary>
    public static StepKind? KindOf(IPlanStep stage) =>
        stage switch
        {
            SelectPlan => StepKind.Select,
            ReformatPlan reformat => reformat.Statement == "INREC" ? StepKind.Inrec : StepKind.Outrec,
            SortPlan or SortKeys => StepKind.Order,
            SumPlan or PickPlan => StepKind.Sum,
            _ => null,
        };

    /// <summary>An output with each of its files changed.</summary>
    public static OutputPlan Changed(OutputPlan output, Func<WritePlan, OutfilGroup?, WritePlan> change) =>
        output is OutfilPlan outfil
            ? new OutfilPlan([
                .. outfil.Groups.Select(group => group with { Files = [.. group.Files.Select(file => change(file, group))] }),
            ])
            : change((WritePlan)output, null);

    public int LineOf(StepKind? kind) => _slots.Find(slot => slot.Kind == kind)?.Line ?? 0;

    /// <summary>Each file that the plan writes at its end, with its OUTFIL group if it has one.</summary>
    public IEnumerable<(WritePlan Write, OutfilGroup? Group)> Writes =>
        plan.Outputs.SelectMany(output =>
            output is OutfilPlan outfil
                ? outfil.Groups.SelectMany(group => group.Files.Select(file => (file, (OutfilGroup?)group)))
                : [((WritePlan)output, null)]
        );

    /// <summary>An OUTFIL statement that names no new file makes no group, so the DD tells which is whose.</summary>
    public int LineOf(WritePlan write, OutfilGroup? group)
    {
        var statements = _slots.FindAll(slot => slot is { Kind: StepKind.Output, Line: > 0 });
        var groups = plan.Outputs.OfType<OutfilPlan>().SelectMany(outfil => outfil.Groups).ToList();
        var slot =
            statements.Count == groups.Count
                ? statements.ElementAtOrDefault(groups.FindIndex(other => ReferenceEquals(other, group)))
                : statements.Find(slot => slot.Form?.Name == write.Output.DdName);
        return slot?.Line ?? 0;
    }

    /// <summary>The fields of an output's records. A report's lines have none.</summary>
    public DeckField[] FieldsOf(OutfilGroup? group)
    {
        var written = draft.FieldsAt(StepKind.Output);
        return group switch
        {
            { Report: not null } or { AddsRdw: true } => [],
            { Reformat: { } reformat } => (written with { All = [.. FieldFlow.Through(reformat, written)] }).Shown,
            _ => written.Shown,
        };
    }
}
