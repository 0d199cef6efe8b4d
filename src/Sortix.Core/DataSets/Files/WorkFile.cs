using Microsoft.Win32.SafeHandles;
using Sortix.Messages;

namespace Sortix.DataSets.Files;

/// <summary>A SORTWK file. It is private to the user and has no name, so it vanishes with the process however that ends.</summary>
internal sealed class WorkFile : IDisposable
{
    private const string HintForNamed = "Check that disk. Delete the file, and run the same command again.";

    /// <summary>Null for a file that has a name.</summary>
    private readonly string? _folder;
    private readonly string? _path;
    private readonly FileStream _file;
    private readonly SafeFileHandle _handle;

    public WorkFile(string folder)
    {
        _folder = folder;
        try
        {
            _file = FileSystem.Current.TryCreateUnnamed(folder, isPrivate: true) ?? CreateAndUnlink(Disk.TemporaryPathIn(folder));
            _handle = _file.SafeFileHandle;
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw Failure("create", error);
        }
    }

    private WorkFile(string path, FileStream file)
    {
        _path = path;
        _file = file;
        _handle = file.SafeFileHandle;
        Length = file.Length;
    }

    public long Length { get; private set; }

    /// <summary>Opens one that another process has made, and named, to read it.</summary>
    public static WorkFile Open(string path) => FileErrors.Guard(path, "open", () => new WorkFile(path, Disk.Open(path)));

    public JobFailedException Damage(long offset) =>
        _path is null
            ? new(MessageId.WorkSpaceFailed, $"A SORTWK block at offset {offset} is not what was written.", ResourceHints.BadDisk)
            : new(MessageId.WorkSpaceFailed, $"{_path} is not what was written, at offset {offset}.", HintForNamed);

    public void Append(ReadOnlySpan<byte> bytes)
    {
        Overwrite(Length, bytes);
        Length += bytes.Length;
    }

    public void Overwrite(long offset, ReadOnlySpan<byte> bytes)
    {
        try
        {
            RandomAccess.Write(_handle, bytes, offset);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw Failure("write", error);
        }
    }

    /// <summary>Fills <paramref name="bytes"/> with what was written at <paramref name="offset"/>.</summary>
    public void Read(long offset, Span<byte> bytes)
    {
        try
        {
            for (var done = 0; done < bytes.Length; )
            {
                var count = RandomAccess.Read(_handle, bytes[done..], offset + done);
                done += count > 0 ? count : throw new EndOfStreamException("It is shorter than what was written");
            }
        }
        catch (IOException error)
        {
            throw Failure("read", error);
        }
    }

    /// <summary>A stream over what has been written so far.</summary>
    public Stream OpenRead() => new Reader(this);

    public void Dispose() => _file.Dispose();

    private static FileStream CreateAndUnlink(string path)
    {
        var file = Disk.Open(path, Opening.CreatePrivate);
        Disk.Delete(path);
        return file;
    }

    private JobFailedException Failure(string verb, Exception error) =>
        FileErrors.Describe(
            MessageId.WorkSpaceFailed,
            _path ?? $"a SORTWK file in {_folder}",
            verb,
            error,
            _path is null ? ResourceHints.NoRoom : HintForNamed
        );

    private sealed class Reader(WorkFile file) : OneWayStream(canRead: true)
    {
        public override bool CanSeek => true;

        public override long Length => file.Length;

        public override long Position { get; set; }

        public override long Seek(long offset, SeekOrigin origin) =>
            Position = origin switch
            {
                SeekOrigin.Begin => offset,
                SeekOrigin.Current => Position + offset,
                _ => Length + offset,
            };

        public override int Read(Span<byte> buffer)
        {
            var count = (int)Math.Clamp(Length - Position, 0, buffer.Length);
            file.Read(Position, buffer[..count]);
            Position += count;
            return count;
        }
    }
}
