using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Exits;

/// <summary>Builds exits into the folder <c>lib</c> of a workspace.</summary>
internal static class ExitLibrary
{
    private static readonly string Samples = Path.Join(Repository.Root, "samples", "exits");

    public static Workspace WithSample(this Workspace work, string file) => work.With(file, File.ReadAllText(Path.Join(Samples, file)));

    /// <param name="body">The statements of the function that <c>SORTIX_EXIT</c> starts.</param>
    public static Workspace WithC(this Workspace work, string name, string body) =>
        work.With(
            $"{name}.c",
            $$"""
            #include <stdio.h>
            #include <stdlib.h>
            #include <string.h>
            #include "sortix_exit.h"
            SORTIX_EXIT({{name}}) { {{body}} }
            """
        );

    /// <param name="procedure">Statements that use the linkage section of the sample DROPB.</param>
    public static Workspace WithCobol(this Workspace work, string name, string procedure)
    {
        var sample = File.ReadAllText(Path.Join(Samples, "DROPB.cbl")).Replace("DROPB", name, StringComparison.Ordinal);
        var statements = procedure.Split('\n').Select(line => $"           {line}\n");
        return work.With(
            $"{name}.cbl",
            sample[..sample.IndexOf("           EVALUATE", StringComparison.Ordinal)] + string.Concat(statements)
        );
    }

    public static Workspace WithRexx(this Workspace work, string name, string body) =>
        work.With($"{name}.rexx", $"ADDRESS 'SYNCREXX' 'GIVE'\n{body}\nADDRESS 'SYNCREXX' 'TAKE'");

    public static Workspace With(this Workspace work, string file, string source)
    {
        work.Write($"lib/{file}", source);
        var module = Path.ChangeExtension(file, ".so");
        switch (Path.GetExtension(file))
        {
            case ".cbl":
                Outside.Run(work.PathOf("lib"), "cobc", "-m", "-o", module, file);
                break;
            case ".c":
                Outside.Run(work.PathOf("lib"), "cc", "-shared", "-fPIC", "-I", Samples, "-o", module, file);
                break;
            default:
                Outside.RequireLibrary("libregina.so.3", "Regina");
                break;
        }

        return work;
    }
}
