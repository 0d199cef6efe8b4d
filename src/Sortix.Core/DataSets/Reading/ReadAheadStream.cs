using System.Buffers;
using System.Runtime.ExceptionServices;
using System.Threading.Channels;
using Sortix.DataSets.Files;
using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.DataSets.Reading;

/// <summary>
/// An input that a thread of its own starts to read at once, into a bounded queue. The thread owns the source, and a fault
/// that it meets is raised when the reader has come as far. Nobody waits for the thread, as a pipe may never let it go.
/// </summary>
internal sealed class ReadAheadStream : OneWayStream
{
    private readonly Channel<ArraySegment<byte>> _blocks;
    private JobFailedException? _fault;
    private ArraySegment<byte> _block = ArraySegment<byte>.Empty;

    public ReadAheadStream(ByteSource source, long bytesAhead)
        : base(canRead: true)
    {
        _blocks = Channel.CreateBounded<ArraySegment<byte>>((int)Math.Max(1, bytesAhead / RecordBatch.TargetBytes));
        new Thread(() => Produce(source)) { IsBackground = true }.Start();
    }

    public override int Read(Span<byte> buffer)
    {
        if (_block.Count == 0 && !TakeBlock())
        {
            return 0;
        }

        var count = Math.Min(buffer.Length, _block.Count);
        _block.AsSpan(0, count).CopyTo(buffer);
        _block = _block[count..];
        if (_block.Count == 0)
        {
            ArrayPool<byte>.Shared.Return(_block.Array!);
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _blocks.Writer.TryComplete();
        base.Dispose(disposing);
    }

    private bool TakeBlock()
    {
        if (_blocks.Reader.WaitToReadAsync().AsTask().Result)
        {
            return _blocks.Reader.TryRead(out _block);
        }

        if (_fault is not null)
        {
            ExceptionDispatchInfo.Throw(_fault);
        }

        return false;
    }

    private void Produce(ByteSource source)
    {
        try
        {
            while (
                _blocks.Writer.WaitToWriteAsync().AsTask().Result
                && ArrayPool<byte>.Shared.Rent(RecordBatch.TargetBytes) is var block
                && source.Fill(block) is > 0 and var count
            )
            {
                _blocks.Writer.TryWrite(new ArraySegment<byte>(block, 0, count));
            }
        }
        catch (JobFailedException fault)
        {
            _fault = fault;
        }
        catch (ObjectDisposedException)
        {
            // The job has ended, and closed its pipes.
        }
        finally
        {
            source.Dispose();
            _blocks.Writer.TryComplete();
        }
    }
}
