using System.CommandLine;
using Sortix.Cli.Options;
using Sortix.Languages.Dfsort;

namespace Sortix.Cli.Commands;

/// <summary>The main command: SORT, MERGE, COPY or JOINKEYS.</summary>
internal static class SortCommand
{
    public static void Configure(Command command, Host host)
    {
        var deck = new DeckOptions(command);
        deck.Job.Settings.AllowSpreading(command);
        command.SetAction(parsed =>
            deck.Job.Run(parsed, host, job => new SortJob(job) { Statements = deck.InlineStatements(parsed) }.Run())
        );
    }
}
