using System.CommandLine;
using Sortix.Cli.Options;
using Sortix.Languages.Utilities.Icegener;

namespace Sortix.Cli.Commands;

/// <summary>ICEGENER, IEBGENER and BetterGener.</summary>
internal static class IcegenerCommand
{
    public static Command Create(Host host)
    {
        var command = new Command("icegener", "Copies DD SYSUT1 to SYSUT2, as ICEGENER and IEBGENER do.");
        var options = new JobOptions(command, "SYSIN", "SYSOUT");
        command.SetAction(parsed => options.Run(parsed, host, job => new IcegenerJob(job).Run()));
        return command;
    }
}
