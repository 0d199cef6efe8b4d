using System.Buffers;
using System.Collections.Concurrent;
using System.IO.Compression;
using Sortix.DataSets.Records;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace Sortix.DataSets.Envelopes;

/// <summary>
/// Compresses an output in blocks of one size, each a gzip member or zstd frame of its own. So other threads can work on several
/// at once, and the file is the same however the bytes came. One thread at a time calls this, and it alone sends.
/// </summary>
/// <param name="threads">How many blocks may be in hand.</param>
internal sealed class BlockCompressor(Compression compression, int threads, Action<ReadOnlySpan<byte>> send)
{
    private const int BlockSize = 1 << 20;
    private const int IdleMilliseconds = 100;

    /// <summary>Keeps the threads of all outputs to the cores. The thread pool would too, but ends the process if it cannot grow.</summary>
    private static readonly SemaphoreSlim Cores = new(Environment.ProcessorCount);
    private static readonly BlockingCollection<Lazy<byte[]>> Waiting = [];

    private readonly Queue<Lazy<byte[]>> _inHand = new();
    private byte[] _block = [];
    private int _length;
    private bool _hasSent;

    /// <summary>An empty member, for which .NET's writer may give nothing at all.</summary>
    private static ReadOnlySpan<byte> EmptyGzip => [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    public static byte[] Compress(ReadOnlySpan<byte> bytes, Compression compression)
    {
        if (compression == Compression.Zstd)
        {
            using var compressor = new Compressor();
            compressor.SetParameter(ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
            return compressor.Wrap(bytes).ToArray();
        }

        var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return bytes.IsEmpty ? EmptyGzip.ToArray() : member.ToArray();
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            if (_length == 0)
            {
                _block = ArrayPool<byte>.Shared.Rent(BlockSize);
            }

            var count = Math.Min(bytes.Length, BlockSize - _length);
            bytes[..count].CopyTo(_block.AsSpan(_length));
            bytes = bytes[count..];
            _length += count;
            if (_length == BlockSize)
            {
                Dispatch();
            }
        }
    }

    /// <summary>Even an output of no records gets a member, as an empty file is no compressed one.</summary>
    public void Finish()
    {
        SendAllBut(0);
        if (_length > 0 || !_hasSent)
        {
            send(Compress(_block.AsSpan(0, _length), compression));
        }
    }

    /// <summary>Stays for the next block, as a new thread is slow to get a core; but not for long, as the job may have ended.</summary>
    private static void CompressWaiting(int idleMilliseconds)
    {
        try
        {
            while (Waiting.TryTake(out var block, idleMilliseconds))
            {
                _ = block.Value;
            }
        }
        finally
        {
            Cores.Release();
        }
    }

    private void Dispatch()
    {
        var bytes = _block;
        _length = 0;
        var block = new Lazy<byte[]>(() =>
        {
            var compressed = Compress(bytes.AsSpan(0, BlockSize), compression);
            ArrayPool<byte>.Shared.Return(bytes);
            return compressed;
        });
        _inHand.Enqueue(block);
        if (threads > 1)
        {
            Waiting.Add(block);
            if (Cores.Wait(0) && !new Crew().Start(() => CompressWaiting(IdleMilliseconds)))
            {
                // There is no thread to be had, and this one brings the next block.
                CompressWaiting(idleMilliseconds: 0);
            }
        }

        SendAllBut(threads == 1 ? 0 : threads);
    }

    /// <summary>A block that no thread has begun is compressed here, and one that failed on another throws here.</summary>
    private void SendAllBut(int count)
    {
        while (_inHand.Count > count || (_inHand.TryPeek(out var first) && first.IsValueCreated))
        {
            send(_inHand.Dequeue().Value);
            _hasSent = true;
        }
    }
}
