namespace Sortix.DataSets.Files;

internal enum FileKind
{
    Regular,
    Folder,
    Link,

    /// <summary>A device, a pipe or a socket.</summary>
    Special,
}

/// <summary>What is at a path. Two that are equal are one file, unchanged.</summary>
/// <param name="Written">When the content last changed.</param>
internal sealed record FileStatus(FileKind Kind, long Length, DateTime Written)
{
    /// <summary>The same under every name of a file; null where the system does not say.</summary>
    public (ulong Device, ulong Number)? Node { get; init; }

    public bool IsSameFileAs(FileStatus? other) => Node is not null && Node == other?.Node;
}
