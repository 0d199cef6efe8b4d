using System.CommandLine;
using Sortix.Cli.Options;
using Sortix.Languages.Icetool;

namespace Sortix.Cli.Commands;

internal static class IcetoolCommand
{
    public static Command Create(Host host)
    {
        var command = new Command("icetool", "Runs ICETOOL or SYNCTOOL statements. USING(xxxx) reads the DD xxxxCNTL.");
        var options = new JobOptions(command, "TOOLIN", "SYMNAMES");
        options.Settings.AllowSpreading(command);
        command.SetAction(parsed => options.Run(parsed, host, job => new IcetoolJob(job).Run()));
        return command;
    }
}
