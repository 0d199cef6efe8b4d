using Sortix.DataSets.Files.Linux;
using Sortix.DataSets.Files.Windows;

namespace Sortix.DataSets.Files;

/// <summary>
/// The calls that differ between systems. Everything else reaches them through <see cref="Disk"/>. A path means what it means to
/// the kernel, nothing is locked unasked, and a refusal is an exception unless the member says otherwise.
/// </summary>
internal abstract class FileSystem
{
    public static FileSystem Current { get; } = OfThisSystem();

    /// <summary>Names that differ only in case are one file.</summary>
    public virtual bool IgnoresCase => false;

    /// <summary>How many files a job may hold open beside those of the runtime, its inputs and SORTWK.</summary>
    public abstract long SpareDescriptors { get; }

    /// <summary>What is the same for two paths that differ only in a way that the system ignores.</summary>
    public string KeyOf(string path) => IgnoresCase ? path.ToUpperInvariant() : path;

    /// <summary>A path as the system takes it, in a form that .NET's own calls leave alone. On Linux, give those a real path.</summary>
    public virtual string Spelled(string path) => path;

    /// <returns>Null only if nothing is there.</returns>
    public abstract FileStatus? Status(string path, bool followsLink);

    /// <summary>Raises the process's limit on open files as far as it may.</summary>
    public virtual void AllowMostDescriptors() { }

    /// <summary>When anything about a file last changed, in ticks. Where the system keeps that, no program can set it back.</summary>
    public virtual long LastChange(string path) => Status(path, followsLink: true)?.Written.Ticks ?? 0;

    /// <returns>Null if the path is no symbolic link.</returns>
    public abstract string? ReadLink(string path);

    /// <summary>The absolute path with no link, <c>.</c> or <c>..</c> in it; null if nothing is there.</summary>
    public abstract string? RealPath(string path);

    /// <summary>The stream has no buffer.</summary>
    public abstract FileStream Open(string path, Opening opening);

    /// <summary>Opens a device or a pipe for writing.</summary>
    public abstract Stream OpenSpecial(string path);

    /// <summary>A new file with no name, or null where the file system cannot make one or <see cref="TryName"/> it.</summary>
    public virtual FileStream? TryCreateUnnamed(string folder, bool isPrivate) => null;

    /// <returns>False if the name is taken.</returns>
    public virtual bool TryName(FileStream unnamed, string path) => throw new NotSupportedException();

    /// <summary>Gives a file a second name.</summary>
    /// <returns>False if that cannot be done, for whatever reason.</returns>
    public virtual bool TryLink(string path, string newPath) => false;

    /// <summary>Moves a file or a folder in one step, over any file that is there.</summary>
    /// <returns>False if the two are on different file systems.</returns>
    public abstract bool TryRename(string path, string newPath);

    /// <summary>Deletes a file or a link, if there is one.</summary>
    public abstract void Delete(string path);

    /// <summary>Makes one folder, unless it is there.</summary>
    public abstract void MakeFolder(string path, bool isPrivate);

    public abstract void DeleteEmptyFolder(string path);

    /// <summary>Returns once the content is on the disk.</summary>
    public abstract void Sync(FileStream file, string name);

    /// <summary>Makes the renames in a folder survive a loss of power.</summary>
    public virtual void SyncFolder(string path) { }

    /// <summary>Closes a file that was written. A network file system may report a failed write only now.</summary>
    public virtual void Close(FileStream file, string name) => file.Dispose();

    public virtual void Copy(Stream from, Stream to) => from.CopyTo(to, bufferSize: 1 << 20);

    /// <summary>Gives a new file the owner, permissions and attributes of the one that it is to replace, or else fewer rights.</summary>
    /// <returns>What could not be kept, as the end of a sentence; null if all was.</returns>
    public abstract string? CopyAccess(string oldPath, FileStream newFile);

    /// <summary>Refuses, before any work is done, a file that the system lets us write but not rename over.</summary>
    public virtual void RequireReplaceable(string path) { }

    /// <summary>Makes a private folder, or finds one of this user's.</summary>
    /// <returns>False if the name is that of a link, or of something that another user owns, as far as the system tells.</returns>
    public virtual bool TryMakeOwnFolder(string path)
    {
        MakeFolder(path, isPrivate: true);
        return Status(path, followsLink: false) is { Kind: FileKind.Folder };
    }

    /// <summary>Creates a lock file and holds it. The system lets go with the process, however that ends.</summary>
    /// <returns>Null if someone else holds it. Disposing it deletes the file.</returns>
    public abstract IDisposable? TryLock(string path);

    /// <summary>Locks on names, for one job.</summary>
    public abstract NameLocks OpenNameLocks();

    /// <summary>Keeps other jobs, on any machine, from doing the same to the file until it is closed.</summary>
    /// <returns>False if someone else holds it.</returns>
    public virtual bool TryHold(FileStream file) => true;

    private static FileSystem OfThisSystem()
    {
        if (OperatingSystem.IsLinux())
        {
            return new LinuxFileSystem();
        }

        return OperatingSystem.IsWindows() ? new WindowsFileSystem() : new PortableFileSystem();
    }
}
