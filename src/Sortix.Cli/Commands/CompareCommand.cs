using System.CommandLine;
using Sortix.Cli.Options;
using Sortix.Messages;
using Sortix.Tools;
using Sortix.Tools.Compare;

namespace Sortix.Cli.Commands;

/// <summary><c>sortix compare DD DD</c>.</summary>
internal static class CompareCommand
{
    private const int DefaultLimit = 10;

    public static Command Create(Host host)
    {
        var command = new Command("compare", "Compares the records of two data sets. Exit status 0: the same, 4: different, 16: an error.");
        var options = new InspectionOptions(command);
        options.AddDataSet("DD1", InspectionDds.First);
        options.AddDataSet("DD2", InspectionDds.Second);
        options.AddDescriptions();
        var fields = options.Add<string[]>(
            "--fields",
            "LIST",
            "The fields that describe the records, each a symbol or p,m[,f]. Other bytes are still compared."
        );
        var ignored = options.Add<string[]>("--ignore", "LIST", "Fields that may differ, each a symbol or p,m.");
        var keys = options.Add<string>(
            "--keys",
            "KEYS",
            "The keys of the sort, as in SORT FIELDS. Records of equal key may come in any order."
        );
        var limit = options.Add<string>("--limit", "N", $"How many differences to show. The default is {DefaultLimit}.");
        command.SetAction(parsed =>
        {
            var job = new CompareJob(InspectionOptions.ReadCount(parsed, limit, least: 0) ?? DefaultLimit)
            {
                Fields = parsed.GetValue(fields) ?? [],
                Ignored = parsed.GetValue(ignored) ?? [],
                Keys = parsed.GetValue(keys),
            };

            // A report that nobody read to its end must not pass for a match.
            return options.Run(parsed, host, ifCutShort: ReturnCode.Warning, job.Run);
        });
        return command;
    }
}
