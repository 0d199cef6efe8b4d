using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Reformatting;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Kernels.Reformats;

/// <summary>INREC and OUTREC.</summary>
internal sealed class ReformatStageKernel : LinkedStage
{
    private readonly LossCounter _losses;
    private readonly ReformatKernel _kernel;
    private readonly RecordBatch _results;
    private readonly Parcel _parcel;

    public ReformatStageKernel(ReformatPlan plan, RecordLayout layout, BatchStage next, Turn turn)
        : base(next)
    {
        _losses = ReformatStage.CounterFor(plan, turn.Losses);
        _kernel = new ReformatKernel(plan.Reformat, layout, turn, _losses);
        _results = new RecordBatch(plan.Reformat.Output);
        _parcel = new Parcel(_results.Layout);
    }

    public override void Run(Parcel parcel)
    {
        var rows = parcel.Rows;
        var done = 0;
        do
        {
            _results.Clear();
            var before = _losses.Record;
            var count = _kernel.Run(rows, rows.All[done..], _results, before - done, parcel.Ending.EndsClaim);
            _losses.Record = before + count;
            var ending = rows switch
            {
                { Fault: { } fault } => parcel.FailingAt(rows.FaultRow, fault),
                _ when done + count == rows.Count => parcel.Ending,
                _ => default,
            };
            parcel.CopyOrigins(done, _parcel.StartMade(_results, ending));
            Next.Run(_parcel);
            done += count;
        } while (done < rows.Count && rows.Fault is null);
    }
}
