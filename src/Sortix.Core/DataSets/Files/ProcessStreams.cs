using Sortix.DataSets.Files.Linux;
using Sortix.DataSets.Files.Windows;

namespace Sortix.DataSets.Files;

/// <summary>Standard input, output and error, for the command that owns the process.</summary>
internal static class ProcessStreams
{
    public static (Stream Input, Stream Output, Stream Error) Open()
    {
        if (OperatingSystem.IsWindows())
        {
            return (
                new StandardStream(0, "standard input"),
                new StandardStream(1, "standard output"),
                new StandardStream(2, "standard error")
            );
        }

        if (!OperatingSystem.IsLinux())
        {
            return (Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError());
        }

        Descriptors.MustBeInherited = true;
        return (
            Descriptors.Open(0, "standard input", canRead: true),
            Descriptors.Open(1, "standard output", canRead: false),
            Descriptors.Open(2, "standard error", canRead: false)
        );
    }
}
