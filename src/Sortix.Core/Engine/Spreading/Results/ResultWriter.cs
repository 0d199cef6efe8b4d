using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text.Json;
using Sortix.DataSets.Files;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Merging;
using Sortix.Engine.Sorting;
using Sortix.Messages;

namespace Sortix.Engine.Spreading.Results;

/// <summary>
/// Writes a task's one file: checksummed blocks of records, then those of an index, then the receipt with its length and checksum. The
/// file gets its name only when it is whole, and the first to take the name keeps it, since later tasks may have read it by then.
/// </summary>
internal sealed class ResultWriter : RecordSink, IDisposable
{
    public const int TrailerBytes = 2 * sizeof(long);

    /// <summary>A reducer's share can be off by about one step of the index.</summary>
    private const int StepsInAShare = 16;

    private readonly string _path;
    private readonly string? _temporaryPath;
    private readonly FileStream _file;
    private readonly RecordLayout _layout;
    private readonly Indexing? _indexing;
    private readonly RecordBatch _index;
    private readonly ByteBuffer _packed = new();
    private readonly RecordBatch _single;
    private long _length;
    private long _nextIndexed;

    public ResultWriter(string path, RecordLayout layout, Indexing? indexing = null)
    {
        _path = path;
        _layout = layout;
        _indexing = indexing;
        _index = new RecordBatch(IndexRow.Layout(indexing?.Keys?.Length ?? 0));
        _single = new RecordBatch(layout);
        var folder = Disk.FolderOf(path);
        var unnamed = Guard(() => FileSystem.Current.TryCreateUnnamed(folder, isPrivate: true));
        _temporaryPath = unnamed is null ? Disk.TemporaryPathIn(folder) : null;
        _file = unnamed ?? Guard(() => Disk.Open(_temporaryPath!, Opening.CreatePrivate));
    }

    public long Count { get; private set; }

    private int BlockBytes => _indexing?.Bytes is { } bytes ? (int)Math.Min(Step(bytes), IMergeInput.BlockBytes) : IMergeInput.BlockBytes;

    /// <summary>The record is a block by itself.</summary>
    public override void Write(ReadOnlySpan<byte> record)
    {
        _single.Clear();
        _single.Add(record);
        WorkBlock.Pack(_single, BlockBytes, _packed);
        Add(_packed.Span);
    }

    public override Lane OpenLane(Turn turn) => new Packer(this);

    /// <returns>The receipt as it was written.</returns>
    public Receipt Publish(Receipt receipt)
    {
        var recordsEnd = _length;
        WorkBlock.Pack(_index, IMergeInput.BlockBytes, _packed);
        receipt = receipt with { Out = Count, RecordsEnd = recordsEnd, IndexEnd = recordsEnd + _packed.Length };
        var json = JsonSerializer.SerializeToUtf8Bytes(receipt, SpreadJson.Default.Receipt);
        _packed.Append(json);
        BinaryPrimitives.WriteInt64LittleEndian(_packed.Extend(sizeof(long)), json.Length);
        BinaryPrimitives.WriteUInt64LittleEndian(_packed.Extend(sizeof(long)), XxHash3.HashToUInt64(json));
        Append(_packed.Span);
        Guard(TakeName);
        return receipt;
    }

    public void Dispose()
    {
        _file.Dispose();
        if (_temporaryPath is not null)
        {
            FileErrors.Try(() => Disk.Delete(_temporaryPath));
        }
    }

    private long Step(long bytes) => Math.Max(1, bytes / (StepsInAShare * _indexing!.Shares));

    private void Add(ReadOnlySpan<byte> blocks)
    {
        for (var at = 0; at < blocks.Length; )
        {
            var offset = _length + at;
            var header = WorkBlock.At(blocks[at..]);
            at += WorkBlock.HeaderSize;
            if (_indexing is not null && offset >= _nextIndexed)
            {
                var row = _index.Extend(_index.Layout.Length);
                _indexing.Keys?.Encode(blocks.Slice(at, _layout.LengthOfFirst(blocks[at..])), row);
                IndexRow.Write(row, _indexing.Piece, offset, Count);
                _nextIndexed = offset + Step(Math.Max(offset, _indexing.Bytes ?? 0));
            }

            at += header.Length;
            Count += header.Count;
        }

        Append(blocks);
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _file.Write(bytes);
            _length += bytes.Length;
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw Failure(error);
        }
    }

    private bool TakeName()
    {
        var system = FileSystem.Current;
        system.Sync(_file, _path);
        if (_temporaryPath is null)
        {
            return system.TryName(_file, _path);
        }

        system.Close(_file, _path);
        return system.TryLink(_temporaryPath, _path) || (Disk.Entry(_path) is null && system.TryRename(_temporaryPath, _path));
    }

    private T Guard<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw Failure(error);
        }
    }

    private JobFailedException Failure(Exception error) =>
        FileErrors.Describe(MessageId.WorkSpaceFailed, _path, "write", error, ResourceHints.NoRoomForKeptWork);

    /// <param name="Shares">How many tasks will each read a part of the file.</param>
    /// <param name="Bytes">About how many the records have; null if that is not known.</param>
    /// <param name="Keys">Null if the records are in no order.</param>
    internal sealed record Indexing(int Shares, long? Bytes, KeyEncoder? Keys = null, int Piece = 0);

    private sealed class Packer(ResultWriter writer) : Lane(writer)
    {
        private readonly ResultWriter _writer = writer;
        private readonly ByteBuffer _blocks = new();

        public override void Prepare(RecordBatch batch) => WorkBlock.Pack(batch, _writer.BlockBytes, _blocks);

        public override int Commit(RecordBatch batch)
        {
            _writer.Add(_blocks.Span);
            return batch.Count;
        }
    }
}
