using Sortix.DataSets.Records;
using Sortix.Plan.Reformatting;

namespace Sortix.Plan;

/// <summary>INREC or OUTREC.</summary>
internal sealed record ReformatPlan(string Statement, Reformat Reformat) : StagePlan
{
    public override string Description => $"Reformat with {Statement}";

    public override bool IsStateless => Reformat.IsStateless;

    public override RecordLayout LayoutAfter(RecordLayout input) => Reformat.Output;
}
