using System.Diagnostics;
using System.Runtime.InteropServices;
using Sortix.Fields.Collation;

namespace Sortix.Tests.Support;

/// <summary>Things outside the SDK that a test needs. Without one it is skipped, or fails if SORTIX_REQUIRE_TOOLS is set.</summary>
internal static class Outside
{
    public static void Require(bool isPresent, string what)
    {
        var reason = $"This test needs {what}; `source .ci/tools` provides it.";
        Skip.If(!isPresent && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("SORTIX_REQUIRE_TOOLS")), reason);
        Assert.True(isPresent, reason);
    }

    public static void RequireLibrary(string file, string what) => Require(NativeLibrary.TryLoad(file, out _), what);

    public static void RequireIcu() => Require(Icu.Installed is not null, "the ICU library");

    public static void RequireProgram(string program)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Require(OperatingSystem.IsLinux() && path.Any(entry => File.Exists(Path.Join(entry, program))), $"{program} on Linux");
    }

    /// <summary>Runs a program on the PATH, which must succeed.</summary>
    public static void Run(string folder, string program, params string[] arguments)
    {
        RequireProgram(program);
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardError = true }
        )!;
        var errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        process.ExitCode.Should().Be(0, "{0} said:\n{1}", program, errors);
    }
}
