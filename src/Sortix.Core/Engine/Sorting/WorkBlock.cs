using System.IO.Hashing;
using System.Runtime.InteropServices;
using Sortix.DataSets.Files;
using Sortix.DataSets.Records;

namespace Sortix.Engine.Sorting;

/// <summary>A batch as it lies in SORTWK: this header, and then its bytes. Only the build that wrote it reads it.</summary>
internal readonly record struct WorkBlock(int Length, int Count, ulong Hash)
{
    public const int HeaderSize = 16;

    public static WorkBlock At(ReadOnlySpan<byte> bytes) => MemoryMarshal.Read<WorkBlock>(bytes);

    public static ulong Checksum(RecordBatch batch) => XxHash3.HashToUInt64(batch.Bytes, seed: batch.Count);

    /// <returns>The bytes written.</returns>
    public static int Append(WorkFile file, RecordBatch batch, ulong checksum)
    {
        file.Append(MemoryMarshal.AsBytes<WorkBlock>([new(batch.Bytes.Length, batch.Count, checksum)]));
        file.Append(batch.Bytes);
        return HeaderSize + batch.Bytes.Length;
    }

    /// <summary>Lays a batch out as blocks of one size, at most about <paramref name="mostBytes"/>, to be written as they are.</summary>
    public static void Pack(RecordBatch batch, int mostBytes, ByteBuffer blocks)
    {
        var share = (batch.Bytes.Length / ((batch.Bytes.Length / mostBytes) + 1)) + 1;
        blocks.Clear();

        // Room is taken at once, as growing by steps would leave garbage.
        blocks.Extend(batch.Bytes.Length + (HeaderSize * ((batch.Bytes.Length / share) + 1)));
        blocks.Clear();
        for (var rest = batch.Bytes; !rest.IsEmpty; )
        {
            var (bytes, count) = batch.Layout.Measure(rest, share);
            blocks.Append(MemoryMarshal.AsBytes<WorkBlock>([new(bytes, count, XxHash3.HashToUInt64(rest[..bytes], seed: count))]));
            blocks.Append(rest[..bytes]);
            rest = rest[bytes..];
        }
    }

    /// <summary>Reads a block into an empty batch.</summary>
    /// <returns>The bytes read.</returns>
    public static int Read(WorkFile file, long offset, RecordBatch batch)
    {
        Span<WorkBlock> header = stackalloc WorkBlock[1];
        file.Read(offset, MemoryMarshal.AsBytes(header));
        var (length, count, hash) = header[0];
        if (length >= 0 && length <= file.Length - offset - HeaderSize)
        {
            file.Read(offset + HeaderSize, batch.Extend(length, count));
            if (Checksum(batch) == hash)
            {
                return HeaderSize + length;
            }
        }

        batch.Clear();
        throw file.Damage(offset);
    }
}
