using System.Runtime.InteropServices;
using Sortix.Engine.Spreading;
using Sortix.Messages;

namespace Sortix.Cli;

/// <summary>The first signal lets the job stop in good order. A second ends the process, which loses nothing either.</summary>
internal sealed class Signals : IDisposable
{
    /// <summary>SIGXFSZ. Ignored, it becomes an error from the write, which can name the file.</summary>
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    private readonly CancellationTokenSource _interruption = new();
    private readonly List<PosixSignalRegistration> _registrations;

    public Signals()
    {
        _registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, Interrupt),
        ];

        // On Windows SIGQUIT is Ctrl+Break.
        _registrations.Add(
            OperatingSystem.IsWindows()
                ? PosixSignalRegistration.Create(PosixSignal.SIGQUIT, Interrupt)
                : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true)
        );
    }

    public CancellationToken Interruption => _interruption.Token;

    public void Dispose()
    {
        _registrations.ForEach(registration => registration.Dispose());
        _interruption.Dispose();
    }

    /// <summary>A job that waits on a pipe never looks at its token. It is ended from here.</summary>
    private static void EndStalledJob()
    {
        do
        {
            Thread.Sleep(Grace);
        } while (Dispatcher.HasTasksOut);

        SuddenEnd.With(
            new Diagnostic(MessageId.Cancelled, "The job was interrupted while it waited. Each output is wholly old or wholly new.")
        );
    }

    private void Interrupt(PosixSignalContext signal)
    {
        signal.Cancel = !_interruption.IsCancellationRequested;
        _interruption.Cancel();
        new Thread(EndStalledJob) { IsBackground = true }.Start();
    }
}
