using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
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

    public static void RequireProgram(string program) =>
        Require(OperatingSystem.IsLinux() && FindProgram(program) is not null, $"{program} on Linux");

    public static string? FindProgram(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(entry => Path.Join(entry, program))
            .FirstOrDefault(File.Exists);

    /// <summary>Runs a program on the PATH, which must succeed.</summary>
    public static void Run(string folder, string program, params string[] arguments)
    {
        RequireProgram(program);
        var outcome = Start(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder });
        outcome.ReturnCode.Should().Be(0, "{0} said:\n{1}{2}", program, outcome.Messages, Encoding.UTF8.GetString(outcome.Output));
    }

    /// <summary>Runs a program to its end, whatever its exit status.</summary>
    public static Outcome Start(ProcessStartInfo start, byte[]? input = null)
    {
        start.RedirectStandardInput |= input is not null;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        using var output = new MemoryStream();
        var errors = process.StandardError.ReadToEndAsync();
        if (input is not null)
        {
            _ = process
                .StandardInput.BaseStream.WriteAsync(input)
                .AsTask()
                .ContinueWith(_ => process.StandardInput.Close(), TaskScheduler.Default);
        }

        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        return new Outcome(process.ExitCode, output.ToArray(), errors.Result);
    }
}
