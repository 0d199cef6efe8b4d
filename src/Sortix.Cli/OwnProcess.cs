using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace Sortix.Cli;

internal static class OwnProcess
{
    /// <summary>What starts another Sortix: the native binary itself, or the portable build on this runtime.</summary>
    [UnconditionalSuppressMessage("SingleFile", "IL3000", Justification = "An empty location is how the native binary is told apart.")]
    public static ImmutableArray<string> Command() =>
        typeof(OwnProcess).Assembly.Location is { Length: > 0 } assembly
            ? [Path.Join(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "dotnet"), assembly]
            : [Environment.ProcessPath!];
}
