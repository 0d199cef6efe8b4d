using Sortix.Messages;

namespace Sortix.Languages.Jcl.Expansion;

/// <summary>A mistake ends the work on its statement alone, so that one pass finds them all.</summary>
internal static class Findings
{
    public static void Try(this DiagnosticBag findings, Action work) =>
        findings.Try(() =>
        {
            work();
            return findings;
        });

    /// <returns>Null if the work failed.</returns>
    public static T? Try<T>(this DiagnosticBag findings, Func<T?> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (JobFailedException failure)
        {
            findings.Add(failure.Diagnostic);
            return null;
        }
    }
}
