using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace Sortix.Cli;

internal static class OwnProcess
{
    /// <summary>What starts another Sortix: a binary that has its runtime with it, or else the portable build on this runtime.</summary>
    [UnconditionalSuppressMessage("SingleFile", "IL3000", Justification = "An empty location is how the native binary is told apart.")]
    public static ImmutableArray<string> Command() =>
        typeof(OwnProcess).Assembly.Location is { Length: > 0 } assembly
        && Path.GetDirectoryName(assembly) != Path.GetDirectoryName(typeof(object).Assembly.Location)
            ? [Path.Join(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "dotnet"), assembly]
            : [Environment.ProcessPath!];
}
