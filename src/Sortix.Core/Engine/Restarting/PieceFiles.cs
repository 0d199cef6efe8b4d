using System.IO.Hashing;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Merging;
using Sortix.Messages;

namespace Sortix.Engine.Restarting;

/// <summary>The folder of pieces, each a plain FB or RDW file. One job has it at a time.</summary>
internal sealed class PieceFiles : IDisposable
{
    private const string Stem = "piece-";

    private readonly string _folder;
    private readonly IDisposable _lock;

    public PieceFiles(string folder)
    {
        _folder = folder;
        FileErrors.Guard(folder, "create", () => FileSystem.Current.MakeFolder(folder, isPrivate: true));
        _lock = FileErrors.Guard(folder, "lock", () => FileSystem.Current.TryLock(Path.Join(folder, "lock")))
            ?? throw new JobFailedException(
                MessageId.BadBreakpoint,
                $"Cannot lock {folder}: another job is using it.",
                "Give each running job a breakpoint file of its own."
            );
    }

    /// <summary>Writes all of a sorted source, and has it on the disk before it returns.</summary>
    public Piece Write(int task, IRecordSource sorted, EngineContext context)
    {
        try
        {
            using var file = Disk.Open(PathOf(task), Opening.CreateNew);
            var sink = new Sink(file);
            Pump.Run(sorted, [], sink, context);
            var piece = new Piece(task, file.Length, sink.Hash.GetCurrentHashAsUInt64());
            FileSystem.Current.Sync(file, PathOf(task));
            FileSystem.Current.Close(file, PathOf(task));
            FileSystem.Current.SyncFolder(_folder);
            context.Meter.AddWork(piece.Bytes, runs: 1);
            return piece;
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Describe(MessageId.WorkSpaceFailed, PathOf(task), "write", error, ResourceHints.NoRoomForKeptWork);
        }
    }

    /// <summary>The input checks the piece as it goes, and fails at its end at the latest.</summary>
    /// <param name="shortest">A record that is shorter is damage, and must not reach a merge that takes keys where they lie.</param>
    public IMergeInput Read(Piece piece, RecordLayout layout, int shortest) =>
        new Source(PathOf(piece.Task), piece, layout, Math.Max(shortest, layout.DataOffset));

    /// <summary>Finds a lost piece before any more work is put into the sort.</summary>
    public void RequireAll(IEnumerable<Piece> pieces)
    {
        foreach (var piece in pieces)
        {
            if (Disk.Status(PathOf(piece.Task))?.Length != piece.Bytes)
            {
                throw Damaged(PathOf(piece.Task));
            }
        }
    }

    /// <summary>Deletes pieces that have been merged, and any that a killed task left unfinished.</summary>
    public void KeepOnly(IEnumerable<Piece> pieces) => FileErrors.Guard(_folder, "clear", () =>
        {
            var all = Disk.NamesIn(_folder, $"{Stem}*").Select(name => Path.Join(_folder, name));
            all.Except(pieces.Select(piece => PathOf(piece.Task))).ToList().ForEach(Disk.Delete);
        });

    /// <summary>The folder stays if it holds pieces for a restart.</summary>
    public void Dispose()
    {
        _lock.Dispose();
        FileErrors.Try(() => FileSystem.Current.DeleteEmptyFolder(_folder));
    }

    private static JobFailedException Damaged(string path) =>
        new(MessageId.RestartRefused, $"{path} is missing, or is not what was written.", "Put it back, or start again with RESTART=NO.");

    private string PathOf(int task) => Path.Join(_folder, $"{Stem}{task}");

    private sealed class Sink(FileStream file) : RecordSink
    {
        public XxHash3 Hash { get; } = new();

        public override void Write(ReadOnlySpan<byte> record)
        {
            Hash.Append(record);
            file.Write(record);
        }

        public override Lane OpenLane(Turn turn) => new WholeBatches(this);

        private sealed class WholeBatches(Sink sink) : Lane(sink)
        {
            private readonly Sink _sink = sink;

            public override int Commit(RecordBatch batch)
            {
                _sink.Write(batch.Bytes);
                return batch.Count;
            }
        }
    }

    private sealed class Source(string path, Piece piece, RecordLayout layout, int shortest) : IMergeInput
    {
        private readonly XxHash3 _hash = new();

        /// <summary>What has been read past the last whole record.</summary>
        private readonly ByteBuffer _unread = new();
        private ByteSource? _file;

        public void Dispose() => _file?.Dispose();

        public void Read(RecordBatch block)
        {
            _file ??= new ByteSource(path, new FileMedium(path).OpenRead());
            var room = _unread.Extend(IMergeInput.BlockBytes);
            var count = _file.Fill(room);
            _hash.Append(room[..count]);
            _unread.Truncate(_unread.Length - room.Length + count);

            var rest = _unread.Span;
            while (rest.Length >= layout.DataOffset && layout.LengthOfFirst(rest) is var length && length <= rest.Length)
            {
                block.Add(length >= shortest && length <= layout.Length ? rest[..length] : throw Refuse(block));
                rest = rest[length..];
            }

            _unread.Set(rest);
            if ((count < room.Length || block.Count == 0) && _hash.GetCurrentHashAsUInt64() != piece.Checksum)
            {
                throw Refuse(block);
            }
        }

        private JobFailedException Refuse(RecordBatch block)
        {
            block.Clear();
            return Damaged(path);
        }
    }
}
