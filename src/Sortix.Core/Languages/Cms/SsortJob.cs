using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.Jobs;
using Sortix.Languages.Dfsort;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Options;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Cms;

/// <summary>SyncSort for VM/CMS: the sort of z/OS, with files that are named on the command line and outputs that go by number.</summary>
/// <param name="job">Its DDs are the FILEDEFs.</param>
internal sealed class SsortJob(JobContext job, SsortOperands operands, Minidisks disks)
{
    private const string ControlDd = "SYSIN";

    /// <param name="askForStatements">Is called if the command names no control file, once its other files are found.</param>
    /// <returns>The return code.</returns>
    public int Run(Func<SourceText> askForStatements)
    {
        var defaults = new SortOptions { CmsOutputs = new CmsOutputs((operands.Output as Filedef)?.DdName) };
        var cms = job with
        {
            Dds = NameFiles(defaults),
            Settings = job.Settings.Dialect == Dialect.Both ? job.Settings with { Dialect = Dialect.Syncsort } : job.Settings,
        };
        var usual = new SortJob(cms).MakePlan;
        return new SortJob(cms)
        {
            Statements = operands.Control is null ? askForStatements() : null,
            Defaults = defaults,
            MakePlan = (binder, context, input) => WithOutputsChecked(usual(binder, context, input), context),
        }.Run();
    }

    private static JobPlan WithOutputsChecked(JobPlan plan, BindContext context)
    {
        var outputs = context.Options.CmsOutputs!;
        var written = plan
            .Outputs.OfType<OutfilPlan>()
            .SelectMany(outfil => outfil.Groups)
            .SelectMany(group => group.Files)
            .Select(file => file.Output.DdName);
        if (outputs.LaterDds.Length != outputs.Count - 1)
        {
            var text = $"FILESOUT is {outputs.Count}, and the command and FILNM name {outputs.LaterDds.Length + 1}.";
            context.Diagnostics.Add(
                MessageId.BadCmsOutputs,
                null,
                text,
                "Three outputs need FILESOUT=3 on SORT, and OPTION FILNM=(,OUT2,OUT3)."
            );
        }
        else if (!context.Diagnostics.HasErrors && outputs.LaterDds.Except(written).FirstOrDefault() is { } idle)
        {
            context.Diagnostics.Add(
                MessageId.BadCmsOutputs,
                null,
                $"No OUTFIL writes {idle}.",
                $"Add OUTFIL FILES={outputs.LaterDds.IndexOf(idle) + 2}."
            );
        }

        return plan;
    }

    private DdTable NameFiles(SortOptions options)
    {
        var dds = job.Dds.With((_, dataSet) => dataSet, leftOut: [options.InputDd, options.OutputDd, ControlDd]);
        foreach (var input in operands.Inputs)
        {
            Add(options.InputDd, Resolve(input, disks.FindInput));
        }

        Add(options.OutputDd, Resolve(operands.Output, disks.FindOutput));
        Add(ControlDd, operands.Control is { } control ? Resolve(control, disks.FindInput) : []);
        return dds;

        void Add(string ddName, ImmutableArray<DataSet> dataSets) => dataSets.ToList().ForEach(dataSet => dds.Add(ddName, dataSet));
    }

    private ImmutableArray<DataSet> Resolve(CmsFile file, Func<FileId, string> find) =>
        file is FileId id ? [new DataSet(new FileMedium(find(id)), DataSetAttributes.None)] : job.Dds.Require(((Filedef)file).DdName);
}
