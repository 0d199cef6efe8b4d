namespace Sortix.DataSets.Files;

/// <summary>Files through .NET, off Linux.</summary>
internal class PortableFileSystem : FileSystem
{
    protected const FileShare ShareAll = FileShare.ReadWrite | FileShare.Delete;

    private const UnixFileMode ForOwner = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    /// <summary>How Linux, macOS and Windows say that someone else has the file.</summary>
    private static readonly int[] Busy = [11, 35, unchecked((int)0x80070020)];

    public override long SpareDescriptors => 200;

    public override FileStatus? Status(string path, bool followsLink)
    {
        if ((followsLink ? RealPath(path) : Spelled(path)) is not { } settled || !Path.Exists(settled))
        {
            return null;
        }

        var file = new FileInfo(settled);
        var kind = file switch
        {
            { LinkTarget: not null } => FileKind.Link,
            { Exists: false } => FileKind.Folder,
            _ when settled.StartsWith("/dev/", StringComparison.Ordinal) => FileKind.Special,
            _ => FileKind.Regular,
        };
        return new FileStatus(kind, kind == FileKind.Regular ? file.Length : 0, file.LastWriteTimeUtc);
    }

    public override string? ReadLink(string path) => new FileInfo(Spelled(path)).LinkTarget;

    public override string? RealPath(string path)
    {
        var last = Spelled(path);
        for (var links = 0; new FileInfo(last).LinkTarget is { } target; links++)
        {
            last = links < 40 ? Spelled(Path.Combine(Disk.FolderOf(last), target)) : throw new IOException("Too many links");
        }

        return Path.Exists(last) ? last : null;
    }

    public override FileStream Open(string path, Opening opening)
    {
        var (mode, access) = opening switch
        {
            Opening.Read => (FileMode.Open, FileAccess.Read),
            Opening.Change => (FileMode.Open, FileAccess.ReadWrite),
            Opening.Overwrite => (FileMode.Create, FileAccess.Write),
            Opening.Append => (FileMode.Append, FileAccess.Write),
            _ => (FileMode.CreateNew, FileAccess.ReadWrite),
        };
        var options = new FileStreamOptions
        {
            Mode = mode,
            Access = access,
            Share = ShareAll,
            BufferSize = 0,
        };
        if (opening == Opening.CreatePrivate && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = ForOwner;
        }

        return new FileStream(Spelled(path), options);
    }

    public override Stream OpenSpecial(string path) => new FileStream(path, FileMode.Open, FileAccess.Write, ShareAll, bufferSize: 0);

    public override bool TryRename(string path, string newPath)
    {
        if (Directory.Exists(Spelled(path)))
        {
            Directory.Move(Spelled(path), Spelled(newPath));
        }
        else
        {
            File.Move(Spelled(path), Spelled(newPath), overwrite: true);
        }

        return true;
    }

    public override void Delete(string path) => File.Delete(Spelled(path));

    public override void MakeFolder(string path, bool isPrivate) =>
        _ =
            isPrivate && !OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(Spelled(path), ForOwner | UnixFileMode.UserExecute)
                : Directory.CreateDirectory(Spelled(path));

    public override void DeleteEmptyFolder(string path) => Directory.Delete(Spelled(path));

    public override void Sync(FileStream file, string name) => file.Flush(flushToDisk: true);

    public override string? CopyAccess(string oldPath, FileStream newFile)
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(newFile.SafeFileHandle, File.GetUnixFileMode(Spelled(oldPath)));
        }

        return null;
    }

    public override IDisposable? TryLock(string path)
    {
        try
        {
            return new FileStream(Spelled(path), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException error) when (Busy.Contains(error.HResult))
        {
            return null;
        }
    }

    public override NameLocks OpenNameLocks() => new LockFiles(this);

    /// <summary>The path with its folder made real, so that .NET has nothing to cut.</summary>
    public override string Spelled(string path)
    {
        path = Path.TrimEndingDirectorySeparator(Path.Combine(Environment.CurrentDirectory, path));
        return Path.GetDirectoryName(path) is { } folder
            ? Path.GetFullPath(Path.Join(RealPath(folder) ?? folder, Path.GetFileName(path)))
            : path;
    }

    private sealed class LockFiles(FileSystem system) : NameLocks
    {
        private readonly List<IDisposable?> _held = [];

        public override bool TryTake(string path) =>
            !FileErrors.Try(() => _held.Add(system.TryLock(Path.Join(Disk.FolderOf(path), $".sortix-{NumberOf(path):x}"))))
            || _held[^1] is not null;

        public override void Dispose() => _held.ForEach(file => file?.Dispose());
    }
}
