using Microsoft.Win32.SafeHandles;

namespace Sortix.DataSets.Files.Linux;

/// <summary>
/// Advisory locks. Those on users' files and folders are fcntl's, of the open file, which a caller's <c>flock</c> does not touch.
/// Where a file system has no locks, each of them succeeds.
/// </summary>
internal static class Locks
{
    private const int AskRange = 36;
    private const int SetRange = 37;
    private const short Shared = 0;
    private const short Exclusive = 1;
    private const short Free = 2;

    /// <summary>A lock file of our own is held by flock, which every release of Sortix respects.</summary>
    public static IDisposable? TryLockFile(string path)
    {
        const int ExclusiveAtOnce = 2 | 4;
        var file = LinuxFileSystem.TryOpen(path, OpenFlags.Write | OpenFlags.Create | OpenFlags.NoLink)
            ?? throw Libc.Errno.Refusal("lock", path);
        var isBusy = Libc.Flock(file, ExclusiveAtOnce) != 0 && Libc.Errno == Errno.WouldBlock;

        // Whoever had it last has deleted it, perhaps since we opened it.
        if (isBusy || !Inode.Of(file, path).Status.IsSameFileAs(Disk.Entry(path)))
        {
            file.Dispose();
            return null;
        }

        return new LockFile(file, path);
    }

    /// <summary>The byte is far past any content, so that a lock on some records is not in the way.</summary>
    public static bool TryHold(SafeFileHandle file) =>
        Set(file, Exclusive, long.MaxValue - 1) || Libc.Errno is not (Errno.WouldBlock or Errno.Denied);

    private static bool Set(SafeFileHandle file, short kind, long at)
    {
        var range = new Libc.RangeLock(kind, 0, at, 1);
        return Libc.Control(file, SetRange, ref range) == 0;
    }

    private static bool IsWantedByOthers(SafeFileHandle file, long at)
    {
        var range = new Libc.RangeLock(Exclusive, 0, at, 1);
        return Libc.Control(file, AskRange, ref range) == 0 && range.Kind != Free;
    }

    /// <summary>
    /// A name stands for one byte of its folder, so nothing is left behind. A folder takes only shared locks: a job marks the byte,
    /// and has the name if it then finds no other's mark. Two that mark it together both step back.
    /// </summary>
    internal sealed class InFolders : NameLocks
    {
        private readonly Dictionary<(ulong, ulong), SafeFileHandle> _folders = [];

        public override bool TryTake(string path)
        {
            var at = NumberOf(path);
            if (Open(Disk.FolderOf(path)) is not { } folder)
            {
                return true;
            }

            if (IsWantedByOthers(folder, at))
            {
                return false;
            }

            if (Set(folder, Shared, at) && IsWantedByOthers(folder, at))
            {
                Set(folder, Free, at);
                return false;
            }

            return true;
        }

        public override void Dispose()
        {
            foreach (var folder in _folders.Values)
            {
                folder.Dispose();
            }
        }

        /// <summary>One descriptor for each folder, however it is reached, so that a job never waits for itself.</summary>
        private SafeFileHandle? Open(string path)
        {
            if (LinuxFileSystem.TryOpen(path, OpenFlags.Folder) is not { } folder)
            {
                return null;
            }

            var node = Inode.Of(folder, path).Status.Node!.Value;
            if (!_folders.TryAdd(node, folder))
            {
                folder.Dispose();
            }

            return _folders[node];
        }
    }

    private sealed class LockFile(SafeFileHandle file, string path) : IDisposable
    {
        public void Dispose()
        {
            if (!file.IsClosed)
            {
                _ = Libc.Unlink(path);
                file.Dispose();
            }
        }
    }
}
