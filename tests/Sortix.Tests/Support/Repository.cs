namespace Sortix.Tests.Support;

/// <summary>Finds the checkout that the tests were built from, for its docs and samples.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>What starts another platform's build, which <c>.ci/platforms</c> has the tests run in place of this one.</summary>
    public static string? OtherBuild { get; } = Environment.GetEnvironmentVariable("SORTIX_TEST_BUILD");

    /// <summary>The command, for tests that need a process of their own.</summary>
    public static string Executable { get; } =
        OtherBuild ?? Path.Join(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "sortix.exe" : "sortix");

    /// <summary>Each file of samples/, by its path from the root.</summary>
    public static IEnumerable<(string Name, byte[] Content)> Samples =>
        from file in Directory.EnumerateFiles(Path.Join(Root, "samples"), "*", SearchOption.AllDirectories).Order()
        select (Path.GetRelativePath(Root, file), File.ReadAllBytes(file));

    private static string FindRoot(string folder) =>
        File.Exists(Path.Join(folder, "Sortix.sln"))
            ? folder
            : FindRoot(Path.GetDirectoryName(folder) ?? throw new DirectoryNotFoundException("Sortix.sln"));
}
