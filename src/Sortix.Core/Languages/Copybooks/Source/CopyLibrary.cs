using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.Languages.Copybooks.Source;

/// <summary>The folders in which COPY finds its members. A name is matched against what a folder lists, so it cannot lead out.</summary>
/// <param name="codePage">Of members that are EBCDIC card images.</param>
internal sealed class CopyLibrary(ImmutableArray<string> folders, int codePage)
{
    private static readonly string[] Endings = ["", ".cpy", ".copy", ".cbl", ".cob", ".dcl"];

    private readonly Dictionary<string, ILookup<string, string>> _listings = [];

    public static CopyLibrary None => new([], CharacterSet.DefaultCodePage);

    /// <inheritdoc cref="Jobs.RunSettings.RequireMember"/>
    public Action<string>? RequireMember { get; init; }

    /// <summary>Where it is set, each member that is read is kept here, and one that is here is not looked for.</summary>
    public Dictionary<string, SourceText>? Kept { get; init; }

    /// <summary>What to try when a member is not found.</summary>
    public string Advice =>
        folders.IsEmpty
            ? "Name the folder that holds it with --copylib."
            : $"It was looked for in {string.Join(", ", folders)}, as it is and ending in {string.Join(", ", Endings[1..])}.";

    /// <param name="library">The name after OF or IN. A folder of that name within one of the folders is tried first.</param>
    /// <returns>Null if there is no such member. Its name is its path.</returns>
    public SourceText? Read(string member, string? library)
    {
        var key = $"COPY {member} OF {library}";
        if (Kept?.GetValueOrDefault(key) is { } known)
        {
            return known;
        }

        if (Find(member, library) is not { } path)
        {
            return null;
        }

        RequireMember?.Invoke(path);
        var source = SourceReader.Read([new DataSet(new FileMedium(path), DataSetAttributes.None)], codePage);
        Kept?[key] = source;
        return source;
    }

    private string? Find(string member, string? library)
    {
        string[] places = library is null ? [member] : [$"{library}/{member}", member];
        var names = places.SelectMany(place => folders.SelectMany(folder => Endings.Select(ending => (folder, Name: place + ending))));
        return names
            .Select(name => Follow(name.folder, name.Name))
            .FirstOrDefault(path => path is not null && Disk.Status(path) is { Kind: FileKind.Regular });
    }

    private string? Follow(string folder, string name)
    {
        var path = folder;
        foreach (var step in name.Split('/'))
        {
            var found = path == folder || Disk.IsFolder(path) ? List(path)[step].ToList() : [];
            if (found.Count == 0)
            {
                return null;
            }

            path = Path.Join(path, found.Contains(step) ? step : found[0]);
        }

        return path;
    }

    private ILookup<string, string> List(string folder)
    {
        if (!_listings.TryGetValue(folder, out var names))
        {
            names = FileErrors.Guard(folder, "list", () => Disk.NamesIn(folder)).ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
            _listings[folder] = names;
        }

        return names;
    }
}
