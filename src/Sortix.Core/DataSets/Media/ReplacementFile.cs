using Sortix.DataSets.Files;

namespace Sortix.DataSets.Media;

/// <summary>
/// A file's next content, written beside it and renamed over it, so that the file is always wholly old or wholly new.
/// On Linux the new content has no name until then, so not even SIGKILL leaves anything behind. Appending starts from
/// a copy of the old content, because cutting a file back to its old length cannot be done by a killed process.
/// </summary>
internal sealed class ReplacementFile : PendingOutput
{
    private readonly FileVersion _old;
    private FileStream? _file;
    private string? _temporaryPath;

    private ReplacementFile(FileStream file, FileVersion old, string? temporaryPath)
        : base(file)
    {
        _file = file;
        _old = old;
        _temporaryPath = temporaryPath;
    }

    public override Stream Stream => Content;

    private static FileSystem System => FileSystem.Current;

    private FileStream Content => _file ??= Reopen();

    private string Target => _old.Path;

    /// <param name="target">A path that does not end in a link.</param>
    public static ReplacementFile Begin(string target, bool append)
    {
        var version = FileVersion.Of(target);
        using var old = version.OpenToReplace();

        // Nobody else may see the new content before it has the old one's permissions.
        var (folder, isPrivate) = (Disk.FolderOf(target), old is not null);
        var unnamed = System.TryCreateUnnamed(folder, isPrivate);
        var temporaryPath = unnamed is null ? Disk.TemporaryPathIn(folder) : null;
        var file = unnamed ?? Disk.Open(temporaryPath!, isPrivate ? Opening.CreatePrivate : Opening.CreateNew);
        var replacement = new ReplacementFile(file, version, temporaryPath) { BuildsOnOld = append };
        try
        {
            if (old is not null && append)
            {
                System.Copy(old, file);
            }

            return replacement;
        }
        catch
        {
            replacement.Dispose();
            throw;
        }
    }

    /// <summary>A file needs a name to be found again, which SIGKILL would leave behind. So only a job that must does this.</summary>
    public override void Rest()
    {
        if (_file is not null)
        {
            TakeTemporaryName();
            Close();
        }
    }

    /// <summary>On the same file system it is only renamed, and gets the rights that a file made here has.</summary>
    public override void Adopt(string path)
    {
        // The rename needs a temporary name, which a kill during a long copy would leave behind.
        if (Content.Length == 0 && Disk.Status(path)?.Node?.Device == Disk.Status(Disk.FolderOf(Target))?.Node?.Device)
        {
            Rest();
            using (var adopted = Disk.Open(path, Opening.Change))
            {
                System.CopyAccess(_temporaryPath!, adopted);
            }

            if (System.TryRename(path, _temporaryPath!))
            {
                return;
            }
        }

        base.Adopt(path);
    }

    public override void Prepare(bool sync)
    {
        Notice = _old.PassAccessTo(Content);

        // A file system without unnamed files may be NFS, which can keep a full disk to itself until the file is flushed.
        if (sync || (_temporaryPath is not null && OperatingSystem.IsLinux()))
        {
            System.Sync(Content, Target);
        }

        if (_temporaryPath is not null)
        {
            Close();
        }
    }

    public override void Publish(FileChanges changes)
    {
        if (_temporaryPath is null && _old.Status is null && changes.TryAdd(Content, Target))
        {
            Close();
            return;
        }

        // A link cannot replace a file, so the content has a name of its own for the moment before the rename.
        using var unchanged = BuildsOnOld ? _old.HoldUnchanged() : null;
        Rest();
        changes.Put(_temporaryPath!, Target);
        _temporaryPath = null;
    }

    public override void Dispose()
    {
        _file?.Dispose();
        if (_temporaryPath is not null)
        {
            FileErrors.Try(() => Disk.Delete(_temporaryPath));
        }

        base.Dispose();
    }

    private FileStream Reopen()
    {
        var file = Disk.Open(_temporaryPath!, Opening.Change);
        file.Seek(0, SeekOrigin.End);
        return file;
    }

    private void Close()
    {
        var file = Content;
        _file = null;
        System.Close(file, Target);
    }

    private void TakeTemporaryName()
    {
        while (_temporaryPath is null)
        {
            var path = Disk.TemporaryPathIn(Disk.FolderOf(Target));
            _temporaryPath = System.TryName(Content, path) ? path : null;
        }
    }
}
