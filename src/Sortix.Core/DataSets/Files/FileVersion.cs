using Sortix.Messages;

namespace Sortix.DataSets.Files;

/// <summary>A file as it was when a job set out to replace it.</summary>
/// <param name="Status">Null if there was none.</param>
internal sealed record FileVersion(string Path, FileStatus? Status)
{
    /// <summary>A job holds a file only for an instant, so whoever holds it for longer is no job of ours.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    public static FileVersion Of(string path) => new(path, Disk.Status(path));

    /// <summary>Keeps other jobs from doing the same until the file is closed.</summary>
    public static void Hold(FileStream file) => SpinWait.SpinUntil(() => FileSystem.Current.TryHold(file), Patience);

    /// <summary>Opens it for writing too, so that a read-only file is refused as it would be by any other program.</summary>
    /// <returns>Null if there is no file.</returns>
    public FileStream? OpenToReplace()
    {
        if (Status is null)
        {
            return null;
        }

        FileSystem.Current.RequireReplaceable(Path);
        return Status.Kind == FileKind.Regular
            ? Disk.Open(Path, Opening.Change)
            : throw new FileException("replace", Path, "It is not an ordinary file");
    }

    /// <summary>Gives the file that is to replace it the owner, the permissions and the attributes that it now has.</summary>
    /// <returns>A sentence on what could not be kept; null if all was.</returns>
    public string? PassAccessTo(FileStream newFile) =>
        Disk.Status(Path) is not null && FileSystem.Current.CopyAccess(Path, newFile) is { } lost
            ? $"{Path} is replaced by a new file, which this user cannot give {lost}."
            : null;

    /// <summary>Refuses a file that has changed, and holds one that has not until it is renamed over.</summary>
    public IDisposable? HoldUnchanged()
    {
        // Only Linux holds files. Windows would not even rename over one that is open.
        var file = OperatingSystem.IsLinux() && Status is not null && Disk.Status(Path) == Status ? Disk.Open(Path, Opening.Change) : null;
        if (file is not null)
        {
            Hold(file);
        }

        if (Disk.Status(Path) == Status)
        {
            return file;
        }

        file?.Dispose();
        throw new JobFailedException(
            MessageId.FileChanged,
            $"Something else changed {Path} while the job was making its new content from the old. It was left alone.",
            "Run the job again."
        );
    }
}
