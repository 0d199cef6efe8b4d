using Sortix.Jobs;
using Sortix.Languages.Dfsort.Options;
using Sortix.Languages.Icetool.Reports;
using Sortix.Languages.Icetool.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Icetool.Operators;

internal sealed class DefaultsOperator(ToolOperands operands) : WorkingOperator
{
    private readonly string _list = ListOperands.TakeList(operands);

    public override int Run(ToolRun run, MessageLog log)
    {
        run.TakeOver(_list);
        Listing.Write(run.Job, _list, InstallationDefaults.Report(run.Job.Settings));
        ListOperands.ReportPrinted(_list, log);
        return ReturnCode.Success;
    }
}
