using Sortix.DataSets.Files;

namespace Sortix.Visual.Files;

/// <param name="Size">In bytes.</param>
internal sealed record FolderEntry(string Name, bool IsFolder, long Size);

/// <summary>What the file picker shows of a folder: its folders and ordinary files, but none that is hidden or out of reach.</summary>
/// <param name="LeftOut">How many more names there are than are shown.</param>
internal sealed record FolderListing(string Folder, FolderEntry[] Entries, int LeftOut)
{
    private const int MostNames = 2000;

    public static FolderListing Of(string folder, FileScope scope)
    {
        scope.Require(folder);
        var names = FileErrors.Guard(folder, "list", () => Disk.NamesIn(folder)).FindAll(name => !name.StartsWith('.'));
        var entries = names.Take(MostNames).Select(EntryOf).OfType<FolderEntry>().ToList();
        return new(
            Disk.RealPath(folder),
            [.. entries.Where(entry => entry.IsFolder), .. entries.Where(entry => !entry.IsFolder)],
            Math.Max(0, names.Count - MostNames)
        );

        FolderEntry? EntryOf(string name)
        {
            var path = Path.Join(folder, name);
            var status = default(FileStatus);
            FileErrors.Try(() => status = scope.Holds(path) ? Disk.Status(path) : null);
            return status is { Kind: FileKind.Folder or FileKind.Regular }
                ? new(name, status.Kind == FileKind.Folder, status.Length)
                : null;
        }
    }
}
