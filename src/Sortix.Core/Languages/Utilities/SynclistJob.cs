using Sortix.Jobs;
using Sortix.Languages.Dfsort.Options;
using Sortix.Messages;

namespace Sortix.Languages.Utilities;

/// <summary>SYNCLIST: prints the installation defaults.</summary>
internal sealed class SynclistJob(JobContext job)
{
    /// <returns>The return code.</returns>
    public int Run()
    {
        var log = job.OpenLog("SYSOUT");
        if (job.Parm.Length > 0)
        {
            log.Report(MessageId.NotUsed, $"PARM='{job.Parm}' is not used: SYNCLIST takes no options.");
        }

        return log.Guard(() => Listing.Write(job, job.PrintDd, InstallationDefaults.Report(job.Settings)));
    }
}
