using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.Messages;

namespace Sortix.Cli.Options;

/// <summary>A file in which an option reports on a run.</summary>
internal static class ReportFile
{
    /// <summary>Refuses one that the run uses for something else.</summary>
    public static void RequireOwn(string option, Medium file, bool appends, DdTable used)
    {
        if (used.NameOfSameFile(file, appends, _ => true) is { } clash)
        {
            throw new JobFailedException(
                MessageId.OutputNamedTwice,
                $"{option} would write {clash} ({file.Name}).",
                "Give it a file of its own."
            );
        }
    }
}
