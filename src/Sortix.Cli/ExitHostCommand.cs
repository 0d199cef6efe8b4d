using Sortix.Engine.Cobol;
using Sortix.Engine.Exits.Hosting;

namespace Sortix.Cli;

/// <summary>
/// How Sortix starts itself again to run exits or a COBOL step. It is between two copies of one build, and no part of the command line.
/// </summary>
internal static class ExitHostCommand
{
    private const string Word = "(exit-host)";

    public static ImmutableArray<string> Command() => [.. OwnProcess.Command(), Word];

    /// <returns>False if the arguments are a user's.</returns>
    public static bool TryServe(string[] arguments)
    {
        switch (arguments)
        {
            case [Word, var requestPipe, var replyPipe, var sharedPath]:
                ExitHost.Serve(requestPipe, replyPipe, sharedPath);
                return true;
            case [Word, var mark]:
                CobolHost.Serve(mark);
                return true;
            default:
                return false;
        }
    }
}
