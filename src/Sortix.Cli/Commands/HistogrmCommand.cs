using System.CommandLine;
using Sortix.Cli.Options;
using Sortix.Tools;
using Sortix.Tools.Histogrm;

namespace Sortix.Cli.Commands;

/// <summary><c>sortix histogrm DD</c>.</summary>
internal static class HistogrmCommand
{
    public static Command Create(Host host)
    {
        var command = new Command("histogrm", "Draws the lengths of a data set's records as a bar chart.");
        var options = new InspectionOptions(command);
        options.AddDataSet("DD", InspectionDds.Input);
        var range = options.AddRange();
        var bucket = options.Add<string>("--bucket", "N", "How many lengths share a bar. The default gives at most 20 bars.");
        command.SetAction(parsed =>
        {
            var job = new HistogramJob(InspectionOptions.ReadRange(parsed, range), InspectionOptions.ReadCount(parsed, bucket, least: 1));
            return options.Run(parsed, host, job.Run);
        });
        return command;
    }
}
