using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;
using Sortix.DataSets.Files;
using Sortix.DataSets.Records;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Exits.Hosting;

/// <summary>
/// The job's side of the process in which its exits run (<see cref="ExitHost"/>). Being apart, an exit cannot damage the
/// sort's memory, end the job as if it had succeeded, or print among the records; what it prints joins the messages.
/// </summary>
internal sealed class ExitProcess : IDisposable
{
    /// <summary>How long a failed job waits for its exits to close their files and finish printing.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly EngineContext _context;
    private readonly Process _process = new();
    private readonly string _sharedPath;
    private readonly ExitChannel _channel;
    private readonly CancellationTokenRegistration _onCancel;
    private string? _lastComplaint;
    private int _unfinished;

    public ExitProcess(ExitHostPlan plan, EngineContext context)
    {
        _context = context;
        var folder = context.Resources.WorkFolders[0];
        _sharedPath = Disk.TemporaryPathIn(folder);
        using var sharedFile = FileErrors.Guard(folder, "create a work file in", () => Disk.Open(_sharedPath, Opening.CreatePrivate));
        var requests = new AnonymousPipeServerStream(PipeDirection.Out, HandleInheritability.Inheritable);
        var replies = new AnonymousPipeServerStream(PipeDirection.In, HandleInheritability.Inheritable);
        _channel = new ExitChannel(replies, requests, sharedFile);
        try
        {
            Start(plan, [requests.GetClientHandleAsString(), replies.GetClientHandleAsString(), _sharedPath]);
        }
        catch (Win32Exception error)
        {
            _channel.Dispose();
            DeleteSharedFile();
            throw new JobFailedException(MessageId.ExitCannotRun, $"The process for the exits cannot be started: {error.Message}");
        }
        finally
        {
            requests.DisposeLocalCopyOfClientHandle();
            replies.DisposeLocalCopyOfClientHandle();
        }

        _onCancel = context.Cancellation.Register(() => _process.Kill(entireProcessTree: true));
    }

    public IExitLink Load(ExitModule module, string title)
    {
        try
        {
            _channel.Writer.Write((byte)ExitRequest.Load);
            module.Write(_channel.Writer);
            AwaitReply();
            var view = module.Site switch
            {
                { TranslatedPage: not null } => "It sees the records translated to Latin-1.",
                { Blank: (byte)' ' } => "It sees the records as they are.",
                _ => "It sees the records as they are, in EBCDIC; --exit-charset ascii translates them.",
            };
            _context.Log.Report(
                MessageId.ExitLoaded,
                $"The {title} is {module.Path}, in {_channel.Reader.ReadString()}. {view}",
                Prominence.Routine
            );
        }
        catch (IOException)
        {
            throw Death(title, "while it was loaded");
        }

        // The host has it open now. Without a name, it cannot be left behind.
        DeleteSharedFile();
        _unfinished++;
        return new Link(this, module.Site.Point, title);
    }

    public void Dispose()
    {
        _channel.HangUp();
        AwaitEnd();
        _onCancel.Dispose();
        _channel.Dispose();
        DeleteSharedFile();
        _process.Dispose();
    }

    private void DeleteSharedFile() => FileErrors.Try(() => Disk.Delete(_sharedPath));

    private void Start(ExitHostPlan plan, string[] arguments)
    {
        _process.StartInfo = new ProcessStartInfo(plan.Command[0], [.. plan.Command[1..], .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in plan.Environment)
        {
            _process.StartInfo.Environment[name] = value;
        }

        Regina.Configure(_process.StartInfo.Environment);
        _process.OutputDataReceived += (_, line) => Echo(line.Data);
        _process.ErrorDataReceived += (_, line) =>
        {
            // After an error, GnuCOBOL goes on to warn of each file that it closes.
            var isNews = !string.IsNullOrWhiteSpace(line.Data) && !line.Data.Contains("warning: implicit CLOSE", StringComparison.Ordinal);
            if (isNews)
            {
                _lastComplaint = line.Data!.Trim();
            }

            Echo(line.Data);
        };
        _process.Start();
        _process.StandardInput.Close();
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    private void Echo(string? line)
    {
        if (line is not null)
        {
            _context.Log.Echo(line);
        }
    }

    private void AwaitReply()
    {
        _channel.Writer.Flush();
        var reader = _channel.Reader;
        if (reader.ReadString() is { Length: > 0 } code)
        {
            var text = reader.ReadString();
            var hint = reader.ReadString();
            throw new JobFailedException(MessageId.All.First(id => id.Code == code), text, hint.Length > 0 ? hint : null);
        }
    }

    /// <summary>Waits for the process and for the last of what it printed, but not for ever.</summary>
    private void AwaitEnd()
    {
        if (!_process.WaitForExitAsync().Wait(Patience))
        {
            _process.Kill(entireProcessTree: true);
            _process.WaitForExit(Patience);
        }
    }

    private JobFailedException Death(string title, string when)
    {
        const int Signalled = 128;
        AwaitEnd();
        _context.Cancellation.ThrowIfCancellationRequested();
        var status = _process.ExitCode;
        var how = status > Signalled ? $"crashed with signal {status - Signalled}" : $"ended its process with status {status}";
        return new JobFailedException(
            MessageId.ExitDied,
            $"The {title} {how} {when}.{(_lastComplaint is null ? "" : $" It last said: {_lastComplaint}")}",
            status == 0 ? "An exit must return: GOBACK, not STOP RUN; return, not exit()." : null
        );
    }

    private sealed class Link(ExitProcess host, ExitPoint point, string title) : IExitLink
    {
        public void Call(ReadOnlySpan<byte> records, bool once, ByteBuffer answers)
        {
            var channel = host._channel;
            try
            {
                channel.Writer.Write([(byte)ExitRequest.Call, (byte)point, (byte)(once ? 1 : 0)]);
                channel.Send(records);
                host.AwaitReply();
                channel.Receive(answers);
            }
            catch (IOException)
            {
                throw host.Death(title, ExitCaller.Place(channel.RecordNumber));
            }
        }

        /// <summary>The exits' own files must be safely closed before the job counts as done.</summary>
        public void Finish()
        {
            if (--host._unfinished == 0)
            {
                host._channel.HangUp();
                host._process.WaitForExit(int.MaxValue);
                host.AwaitEnd();
                if (host._process.ExitCode != 0)
                {
                    throw host.Death(title, "after its last call");
                }
            }
        }
    }
}
