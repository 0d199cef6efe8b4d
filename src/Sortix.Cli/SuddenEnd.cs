using Sortix.DataSets.Files;
using Sortix.Messages;

namespace Sortix.Cli;

/// <summary>Ends the process with 16 from a thread that is not the job's own, but never between two of the job's outputs.</summary>
internal static class SuddenEnd
{
    public static void After(Exception fault) => With(Unforeseen.Describe(fault));

    public static void With(Diagnostic message)
    {
        lock (FileChanges.Underway)
        {
            var line = System.Text.Encoding.UTF8.GetBytes(DiagnosticFormatter.Format(message, Dialect.Both) + "\n");
            FileErrors.Try(() => ProcessStreams.Open().Error.Write(line));
            Environment.Exit(ReturnCode.Failure);
        }
    }
}
