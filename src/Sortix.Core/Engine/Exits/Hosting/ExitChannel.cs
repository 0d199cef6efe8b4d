using System.IO.MemoryMappedFiles;
using Sortix.DataSets.Records;

namespace Sortix.Engine.Exits.Hosting;

/// <summary>
/// What a job asks of the host process. Each request has one reply, which starts with a message id that is empty if all went well.
/// </summary>
internal enum ExitRequest : byte
{
    /// <summary>An <see cref="ExitModule"/> follows. The reply is the name of its language.</summary>
    Load,

    /// <summary>The exit's point and the arguments of <see cref="IExitLink.Call"/> follow. The reply is the answers.</summary>
    Call,
}

/// <summary>
/// One end of the line between a job and its host process: a pipe each way, and a word of shared memory. The word holds the
/// number of the record in hand, which is all that is left to go by after a crash.
/// </summary>
internal sealed class ExitChannel : IDisposable
{
    private readonly Stream _output;
    private readonly MemoryMappedViewAccessor _shared;

    public ExitChannel(Stream input, Stream output, FileStream sharedFile)
    {
        using var mapping = MemoryMappedFile.CreateFromFile(
            sharedFile,
            null,
            sizeof(long),
            MemoryMappedFileAccess.ReadWrite,
            HandleInheritability.None,
            leaveOpen: true
        );
        _output = output;
        _shared = mapping.CreateViewAccessor();
        Reader = new BinaryReader(new BufferedStream(input));
        Writer = new BinaryWriter(new BufferedStream(output));
    }

    public BinaryReader Reader { get; }

    public BinaryWriter Writer { get; }

    /// <inheritdoc cref="ExitCaller.RecordNumber"/>
    public long RecordNumber
    {
        get => _shared.ReadInt64(0);
        set => _shared.Write(0, value);
    }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        Writer.Write(bytes.Length);
        Writer.Write(bytes);
    }

    public void Receive(ByteBuffer bytes)
    {
        bytes.Clear();
        Reader.BaseStream.ReadExactly(bytes.Extend(Reader.ReadInt32()));
    }

    /// <summary>The other end sees the end of its input. Nothing is flushed, as nobody may be there to read it.</summary>
    public void HangUp() => _output.Dispose();

    public void Dispose()
    {
        HangUp();
        Reader.Dispose();
        _shared.Dispose();
    }
}
