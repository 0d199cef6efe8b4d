using System.CommandLine;
using Sortix.Cli.Help;

namespace Sortix.Cli.Commands;

/// <summary><c>sortix man</c>.</summary>
internal static class ManCommand
{
    public static Command Create(RootCommand root)
    {
        var command = new Command("man", "Prints the help of all commands as a man page, in roff.");
        command.SetAction(parsed => new ManPage(root, parsed.InvocationConfiguration.Output).Write());
        return command;
    }
}
