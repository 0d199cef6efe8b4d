using Sortix.DataSets.Files;

namespace Sortix.Languages.Jcl.Cataloguing;

/// <summary>The hidden folder in which a run's steps write, until what they have finished is renamed into place.</summary>
/// <param name="root">A real path.</param>
internal sealed class WorkFolder(string root)
{
    /// <summary>A killed run's program may still be writing, so no two runs use the same names.</summary>
    private readonly string _stem = $"{Guid.NewGuid():N}"[..8];
    private int _count;

    public string Root { get; } = root;

    /// <summary>A path that nothing uses yet.</summary>
    public string NewPath() => Path.Join(Root, $"{_stem}-{++_count}");

    public bool Holds(string path) => path.StartsWith(Root + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    /// <summary>Clears away whatever a killed run has left.</summary>
    public void StartAfresh()
    {
        Disk.DeleteAll(Root);
        FileSystem.Current.MakeFolder(Root, isPrivate: true);
    }
}
