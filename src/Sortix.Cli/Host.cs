using System.Text;
using Sortix.Cli.Reports;
using Sortix.DataSets.Files;
using Sortix.DataSets.Files.Linux;
using Sortix.DataSets.Media;
using Sortix.Engine.Spreading.Scheduling;
using Sortix.Jobs;
using Sortix.Messages;

namespace Sortix.Cli;

/// <summary>Everything that a command takes from its process, so that tests can give it their own.</summary>
/// <param name="Input">Standard input.</param>
/// <param name="Output">Standard output, which carries records and the results of tools, never messages.</param>
/// <param name="Error">Standard error.</param>
internal sealed record Host(
    Stream Input,
    Stream Output,
    TextWriter Error,
    IReadOnlyDictionary<string, string> Environment,
    CancellationToken Cancellation
)
{
    private const int BrokenPipe = 32;
    private const int CharactersInAWrite = 8192;

    /// <summary>What the DD value <c>-</c> stands for.</summary>
    public Medium StandardStreams { get; } = new StreamMedium("-", Input, Output);

    /// <summary>Keeps every stage on the plain path, which is the tests' reference.</summary>
    public bool IsPlain { get; init; }

    /// <summary>Runs the tasks of <c>--on local</c> in place of new processes, which are slow to start in the tests.</summary>
    public Scheduler? LocalScheduler { get; init; }

    /// <summary>Says whether standard input is a terminal.</summary>
    public Func<bool> IsInputTyped { get; init; } = () => false;

    /// <summary>Standard error is a terminal, of whatever kind.</summary>
    public bool IsErrorWatched { get; init; }

    /// <summary>Gives the columns of the terminal that standard output goes to, or null if it goes elsewhere.</summary>
    public Func<int?> OutputWidth { get; init; } = () => null;

    public static Host OfThisProcess(CancellationToken cancellation)
    {
        var (input, output, error) = ProcessStreams.Open();
        var host = new Host(input, output, TextOn(error), Variables.OfProcess(), cancellation)
        {
            IsInputTyped = () => !Console.IsInputRedirected,
            IsErrorWatched = !Console.IsErrorRedirected,
            OutputWidth = () =>
                OperatingSystem.IsLinux() ? Descriptors.TerminalColumns(1)
                : Console.IsOutputRedirected ? null
                : Console.WindowWidth,
        };
        if (!host.IsErrorWatched || host.Environment.GetValueOrDefault("TERM") is null or "" or "dumb")
        {
            return host;
        }

        var terminal = new Terminal(
            host.Error,
            hasColour: host.Environment.GetValueOrDefault("NO_COLOR") is null or "",
            TimeSpan.FromSeconds(1)
        );
        output = Console.IsOutputRedirected ? host.Output : terminal.SharedWith(host.Output);
        return new Host(host.Input, output, terminal, host.Environment, cancellation)
        {
            IsInputTyped = host.IsInputTyped,
            IsErrorWatched = true,
            OutputWidth = host.OutputWidth,
        };
    }

    /// <summary>Gives <paramref name="print"/> standard output as UTF-8 text, and gives its return code.</summary>
    /// <param name="ifCutShort">The return code if the reader of a pipe, such as <c>head</c>, has had enough; null for a failure.</param>
    public int Print(Func<StreamWriter, int> print, int? ifCutShort = null)
    {
        try
        {
            using var output = TextOn(Output);
            return print(output);
        }
        catch (IOException error) when (error.HResult == BrokenPipe && ifCutShort is { } returnCode)
        {
            return returnCode;
        }
        catch (IOException error) when (error is not FileException)
        {
            // Every other stream names itself in its errors.
            throw FileErrors.Describe(MessageId.InputOutputError, "standard output", "write", error);
        }
    }

    private static StreamWriter TextOn(Stream stream) =>
        new(stream, new UTF8Encoding(false), CharactersInAWrite, leaveOpen: true) { NewLine = "\n" };
}
