using System.Diagnostics;
using Sortix.Cli;

namespace Sortix.Fuzz;

/// <summary>Runs cases through the command line, in this process and in an emptied folder, and throws on a finding.</summary>
internal sealed class Bench : IDisposable
{
    private const long MostResidentBytes = 1536L << 20;

    /// <summary>The last guard, the cap on managed memory, and counts that do not add up.</summary>
    private static readonly string[] Findings = ["SRX023A", "ICE039A", "ICE025A"];

    // A fixed name, so that a process that was killed leaves nothing that the next does not clear.
    private readonly string _folder = Path.Join(Path.GetTempPath(), "sortix-fuzz");

    private string Work => Path.Join(_folder, "work");

    private string Configuration => Path.Join(_folder, "sortix.conf");

    /// <summary>A file that the last case wrote.</summary>
    public byte[] Bytes(string name) => File.ReadAllBytes(Path.Join(Work, name));

    /// <summary>The case's file <c>stdin</c> is also its standard input.</summary>
    public void Run(Case input, TextWriter log)
    {
        if (!input.IsFit || !TryLayOut(input))
        {
            log.WriteLine("This case is not fit to run.");
            return;
        }

        var standardInput = input.Files.FirstOrDefault(file => file.Name == "stdin").Content ?? [];
        foreach (var command in input.Commands)
        {
            var messages = Run(command, standardInput);
            log.Write(messages);
            if (Array.Find(Findings, messages.Contains) is { } finding)
            {
                throw new InvalidOperationException($"{finding} from sortix {string.Join(' ', command)}");
            }
        }

        using var self = Process.GetCurrentProcess();
        if (self.PeakWorkingSet64 > MostResidentBytes)
        {
            // A peak never falls, so the next case needs a new process.
            Environment.FailFast("Memory went past its cap.");
        }
    }

    public void Dispose()
    {
        Directory.SetCurrentDirectory(Path.GetTempPath());
        if (Directory.Exists(_folder))
        {
            Directory.Delete(_folder, recursive: true);
        }
    }

    private bool TryLayOut(Case input)
    {
        Dispose();
        Directory.SetCurrentDirectory(Directory.CreateDirectory(Work).FullName);

        // With one thread, a case takes the same branches each time.
        File.WriteAllText(Configuration, "threads = 1\nmemory = 16M\n");
        try
        {
            foreach (var (name, content) in input.Files)
            {
                new FileInfo(name).Directory!.Create();
                File.WriteAllBytes(name, content);
            }

            return true;
        }
        catch (Exception clash) when (clash is IOException or UnauthorizedAccessException)
        {
            // One name is both a file and a folder.
            return false;
        }
    }

    private string Run(string[] command, byte[] standardInput)
    {
        // A file, so that a flood of records meets the sandbox's small disk and not the cap on memory.
        using var output = new FileStream(Path.Join(_folder, "stdout"), FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
        using var messages = new StringWriter();
        var environment = new Dictionary<string, string> { ["SORTIX_CONFIG"] = Configuration, ["SOURCE_DATE_EPOCH"] = "1709214307" };
        SortixCommand.Run(command, new Host(new MemoryStream(standardInput), output, messages, environment, CancellationToken.None));
        return messages.ToString();
    }
}
