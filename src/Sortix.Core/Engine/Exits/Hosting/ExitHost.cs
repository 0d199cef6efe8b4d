using System.IO.Pipes;
using Sortix.DataSets.Files;
using Sortix.DataSets.Records;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Exits.Hosting;

/// <summary>The process in which a job's exits run. It serves an <see cref="ExitProcess"/> on one thread until that hangs up.</summary>
internal sealed class ExitHost(ExitChannel channel)
{
    private readonly Dictionary<ExitPoint, ExitCaller> _callers = [];
    private readonly NativeExits _native = new();
    private readonly ByteBuffer _records = new();
    private readonly ByteBuffer _answers = new();
    private RexxExits? _rexx;

    public static void Serve(string requestPipe, string replyPipe, string sharedPath)
    {
        using var sharedFile = Disk.Open(sharedPath, Opening.Change);
        using var channel = new ExitChannel(
            new AnonymousPipeClientStream(PipeDirection.In, requestPipe),
            new AnonymousPipeClientStream(PipeDirection.Out, replyPipe),
            sharedFile
        );
        var host = new ExitHost(channel);
        try
        {
            while (channel.Reader.BaseStream.ReadByte() is >= 0 and var request)
            {
                host.Reply((ExitRequest)request);
            }
        }
        catch (IOException)
        {
            // The job has gone, so there is nobody to tell.
        }

        host._native.Close();
    }

    private void Reply(ExitRequest request)
    {
        try
        {
            if (request == ExitRequest.Load)
            {
                Load(ExitModule.Read(channel.Reader));
            }
            else
            {
                Call(_callers[(ExitPoint)channel.Reader.ReadByte()], once: channel.Reader.ReadBoolean());
            }
        }
        catch (JobFailedException failure)
        {
            var (id, text, _, hint) = failure.Diagnostic;
            channel.Writer.Write(id.Code);
            channel.Writer.Write(request == ExitRequest.Load ? text : $"{text} That was {ExitCaller.Place(channel.RecordNumber)}.");
            channel.Writer.Write(hint ?? "");
        }

        channel.Writer.Flush();
    }

    private void Load(ExitModule module)
    {
        var language = "REXX";
        var routine =
            module.Language == ExitLanguage.Rexx ? (_rexx ??= new RexxExits(module)).Load(module) : _native.Load(module, out language);
        _callers[module.Site.Point] = new ExitCaller(module.Site, call =>
        {
            channel.RecordNumber = _callers[module.Site.Point].RecordNumber;
            return routine(call);
        });
        channel.Writer.Write("");
        channel.Writer.Write(language);
    }

    private void Call(ExitCaller caller, bool once)
    {
        channel.Receive(_records);
        caller.Call(_records.Span, once, _answers);
        channel.Writer.Write("");
        channel.Send(_answers.Span);
    }
}
