using Sortix.Messages;

namespace Sortix.DataSets.Files;

/// <summary>
/// Renames that stand or fall together. What each one displaces keeps a hidden name until the last has succeeded, and goes back
/// if one fails. A reader sees every file wholly old or wholly new throughout.
/// </summary>
internal sealed class FileChanges
{
    /// <summary>Held while files are being replaced, so that whoever ends the process can wait for the last of them.</summary>
    public static readonly Lock Underway = new();

    private readonly List<Change> _done = [];
    private readonly HashSet<string> _folders = [];
    private readonly bool _syncs;
    private readonly bool _isOneFile;

    private FileChanges(bool syncs, bool isOneFile)
    {
        _syncs = syncs;
        _isOneFile = isOneFile;
    }

    private static FileSystem System => FileSystem.Current;

    /// <param name="syncs">The renames are on the disk when this returns.</param>
    /// <param name="isOneFile">No other rename can fail after the first, which saves it from needing a way back.</param>
    public static void Make(bool syncs, bool isOneFile, Action<FileChanges> make)
    {
        var changes = new FileChanges(syncs, isOneFile);
        lock (Underway)
        {
            try
            {
                make(changes);
                changes.SyncFolders();
            }
            catch (Exception error)
            {
                changes.Undo(error);
                throw;
            }

            changes.DropDisplaced();
        }
    }

    /// <summary>Renames a new file or folder to <paramref name="path"/>, where there may be a file.</summary>
    /// <returns>False, with nothing changed, if the two are on different file systems.</returns>
    public bool TryPut(string newPath, string path)
    {
        var old = Disk.Entry(path);
        if (old is { Kind: FileKind.Special or FileKind.Folder })
        {
            throw new FileException("replace", path, "It is not an ordinary file");
        }

        var aside = old is null || (_isOneFile && !_syncs) ? null : Disk.TemporaryPathIn(Disk.FolderOf(newPath));
        if (aside is not null && !System.TryLink(path, aside))
        {
            if (!_isOneFile)
            {
                return TryPutWithoutLink(newPath, path);
            }

            aside = null;
        }

        var isPut = false;
        try
        {
            isPut = System.TryRename(newPath, path);
        }
        finally
        {
            if (isPut)
            {
                Note(new Change(path, aside) { IsNew = old is null, IsDisplaced = true });
            }
            else if (aside is not null)
            {
                FileErrors.Try(() => Disk.Delete(aside));
            }
        }

        return isPut;
    }

    /// <inheritdoc cref="TryPut"/>
    public void Put(string newPath, string path)
    {
        if (!TryPut(newPath, path))
        {
            throw new FileException("replace", path, "It is on another file system");
        }
    }

    /// <summary>Gives an unnamed file a name.</summary>
    /// <returns>False if the name is taken.</returns>
    public bool TryAdd(FileStream unnamed, string path)
    {
        var isAdded = System.TryName(unnamed, path);
        if (isAdded)
        {
            Note(new Change(path, null) { IsNew = true });
        }

        return isAdded;
    }

    /// <summary>Renames a file or a folder to a name that is free.</summary>
    public void Move(string path, string newPath)
    {
        if (Disk.Entry(newPath) is not null || !TryMove(path, newPath, isDisplaced: false))
        {
            throw new FileException("rename", path, $"{newPath} is in the way, or on another file system");
        }

        _folders.Add(Disk.FolderOf(newPath));
    }

    /// <summary>Deletes a file, a link or a whole folder, if there is one.</summary>
    /// <param name="waitingRoom">A folder in which it can wait meanwhile, if that is on its file system.</param>
    public void Remove(string path, string waitingRoom)
    {
        if (Disk.Entry(path) is not null && !TryMove(path, Disk.TemporaryPathIn(waitingRoom), isDisplaced: true))
        {
            TryMove(path, Disk.TemporaryPathIn(Disk.FolderOf(path)), isDisplaced: true);
        }
    }

    /// <summary>
    /// The old file can then be kept only by leaving its name empty for a moment. It waits in its own folder, where nothing clears it
    /// away if the process is killed.
    /// </summary>
    private bool TryPutWithoutLink(string newPath, string path)
    {
        if (DeviceOf(newPath) != DeviceOf(path) || !TryMove(path, Disk.TemporaryPathIn(Disk.FolderOf(path)), isDisplaced: true))
        {
            return false;
        }

        var isPut = TryPut(newPath, path);
        if (!isPut)
        {
            _done[^1].Undo();
            _done.RemoveAt(_done.Count - 1);
        }

        return isPut;

        static ulong? DeviceOf(string file) => Disk.Status(Disk.FolderOf(file))?.Node?.Device;
    }

    private bool TryMove(string path, string newPath, bool isDisplaced)
    {
        var isMoved = System.TryRename(path, newPath);
        if (isMoved)
        {
            Note(new Change(path, newPath) { IsDisplaced = isDisplaced });
        }

        return isMoved;
    }

    private void Note(Change change)
    {
        _done.Add(change);
        _folders.Add(Disk.FolderOf(change.Path));
    }

    private void SyncFolders()
    {
        // A folder may itself have been moved since.
        foreach (var folder in _folders.Where(folder => _syncs && Disk.IsFolder(folder)))
        {
            System.SyncFolder(folder);
        }
    }

    private void DropDisplaced()
    {
        foreach (var change in _done.Where(change => change is { IsDisplaced: true, Old: not null }))
        {
            FileErrors.Try(() => Disk.DeleteAll(change.Old!));
        }
    }

    private void Undo(Exception cause)
    {
        var stuck = Enumerable.Reverse(_done).Where(change => !FileErrors.Try(change.Undo)).ToList();
        if (stuck.Count > 0)
        {
            var files = stuck.Select(change => change.Old is null ? change.Path : $"{change.Path} (the old one is {change.Old})");
            throw new JobFailedException(
                MessageId.HalfReplaced,
                $"{cause.Message} These were already changed, and could not be put back: {string.Join(", ", files)}.",
                "Move each old one back before you run another job."
            );
        }
    }

    /// <param name="Old">Where what had the path is now; null if nothing had it, or it was not kept.</param>
    private sealed record Change(string Path, string? Old)
    {
        public bool IsNew { get; init; }

        /// <summary><see cref="Old"/> is deleted once all has succeeded.</summary>
        public bool IsDisplaced { get; init; }

        public void Undo()
        {
            if (IsNew)
            {
                Disk.DeleteAll(Path);
            }
            else
            {
                Disk.Rename(Old ?? throw new FileException("restore", Path, "It was not kept"), Path);
            }
        }
    }
}
