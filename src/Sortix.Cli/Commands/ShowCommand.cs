using System.CommandLine;
using Sortix.Cli.Options;
using Sortix.Tools;
using Sortix.Tools.Show;

namespace Sortix.Cli.Commands;

/// <summary><c>sortix show DD</c>.</summary>
internal static class ShowCommand
{
    private const int LeastWidth = 20;

    public static Command Create(Host host)
    {
        var command = new Command("show", "Shows records under a ruler, or their fields as a table, CSV or JSON.");
        var options = new InspectionOptions(command, "--threads");
        options.AddDataSet("DD", InspectionDds.Input);
        options.AddDescriptions();
        var fields = options.Add<string[]>("--fields", "LIST", "Only these fields, each a symbol or p,m[,f].");
        var range = options.AddRange();
        var condition = options.AddCondition();
        var hex = options.Add<bool>("--hex", "", "Show the bytes in hexadecimal.");
        var format = options.Add<string>("--format", "text|csv|jsonl", "The default is text.").AcceptOnlyFromAmong("text", "csv", "jsonl");
        var width = options.Add<string>(
            "--width",
            "N",
            "The columns of a line of text. The default is the terminal's, and no limit elsewhere."
        );
        hex.Arity = ArgumentArity.Zero;
        command.SetAction(parsed =>
        {
            var job = new ShowJob(
                Enum.Parse<ShowFormat>(parsed.GetValue(format) ?? "text", ignoreCase: true),
                InspectionOptions.ReadRange(parsed, range)
            )
            {
                Fields = parsed.GetValue(fields) ?? [],
                Condition = parsed.GetValue(condition),
                ShowsHex = parsed.GetValue(hex),
                Width = InspectionOptions.ReadCount(parsed, width, LeastWidth) ?? host.OutputWidth(),
            };
            return options.Run(parsed, host, job.Run);
        });
        return command;
    }
}
