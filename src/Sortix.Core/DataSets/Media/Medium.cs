using Sortix.DataSets.Files;
using Sortix.Messages;

namespace Sortix.DataSets.Media;

/// <summary>Where a data set's bytes live: a file, a stream or memory.</summary>
/// <param name="name">What messages call it.</param>
internal abstract class Medium(string name)
{
    public string Name { get; } = name;

    /// <summary>The same for two media that are one data set, however they are named; null where that cannot happen.</summary>
    public virtual string? Identity => null;

    /// <summary>There is a file whose content an output would add to or replace.</summary>
    public virtual bool HasFile => Identity is { } identity && Disk.IsFile(identity);

    /// <summary>What the medium is on the disk; null if it is nothing there, or that cannot be told.</summary>
    public virtual FileStatus? Status => null;

    /// <summary>The same for what it writes to, which for the standard streams is another file.</summary>
    public virtual FileStatus? OutputStatus => Status;

    /// <summary>The content as it was typed, where it came as lines of another source, as a job's in-stream data does.</summary>
    public virtual SourceText? Source => null;

    /// <summary>Null for a medium that is no file.</summary>
    public virtual LastingPlace? LastingPlace => null;

    /// <summary>It is a job's SYSOUT data set.</summary>
    public virtual bool IsSpool => false;

    /// <summary>Also under the names that only the system can tell alike: hard links, mounts and redirections.</summary>
    public bool IsSameFileAs(Medium other) =>
        Identity is { } identity
        && (
            FileSystem.Current.KeyOf(identity) == FileSystem.Current.KeyOf(other.Identity ?? "")
            || Status?.IsSameFileAs(other.Status) == true
        );

    /// <summary>A medium that is made from other data sets is made now, as its attributes are known only then.</summary>
    public virtual void BringUpToDate() { }

    /// <summary>Opens the bytes from the start. A medium whose stream cannot seek can be opened only once.</summary>
    public abstract Stream OpenRead();

    /// <summary>Starts new content, which replaces the old or, with <paramref name="append"/>, follows it.</summary>
    public abstract PendingOutput BeginWrite(bool append);
}
