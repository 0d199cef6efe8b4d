using Sortix.DataSets.Files;

namespace Sortix.Languages.Unisys;

/// <summary>
/// The folders that an output's title needs. Unisys directories exist only through their files, so these go again if left empty.
/// </summary>
internal sealed class NewFolders : IDisposable
{
    /// <summary>The deepest first.</summary>
    private readonly List<string> _made = [];

    /// <param name="path">A relative path.</param>
    public NewFolders(string path)
    {
        while (Path.GetDirectoryName(_made.LastOrDefault(path)) is { Length: > 0 } folder && Disk.Entry(folder) is null)
        {
            _made.Add(folder);
        }

        if (_made is [var deepest, ..])
        {
            FileErrors.Guard(deepest, "create", () => Disk.MakeFolders(deepest));
        }
    }

    /// <summary>A folder that holds the output refuses to go.</summary>
    public void Dispose() => FileErrors.Try(() => _made.ForEach(FileSystem.Current.DeleteEmptyFolder));
}
