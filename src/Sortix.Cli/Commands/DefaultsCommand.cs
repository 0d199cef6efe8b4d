using System.CommandLine;
using Sortix.Cli.Options;
using Sortix.Languages.Dfsort.Options;

namespace Sortix.Cli.Commands;

/// <summary>SYNCLIST.</summary>
internal static class DefaultsCommand
{
    public static Command Create(Host host)
    {
        var command = new Command("defaults", "Lists the installation defaults in effect, and where each was set.");
        var settings = new SettingsOptions(command, "--config");
        command.SetAction(parsed =>
        {
            foreach (var line in InstallationDefaults.Report(settings.Read(parsed, host)))
            {
                parsed.InvocationConfiguration.Output.WriteLine(line);
            }
        });
        return command;
    }
}
