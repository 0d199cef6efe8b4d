using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Running;

/// <summary>Concatenated libraries as one folder for a program, with a copy of each member from the first library that has it.</summary>
internal sealed class JoinedLibraries(string ddName, CatalogSession session) : IDisposable
{
    private readonly Dictionary<string, FileStatus?> _members = [];

    public string Folder { get; } = session.NewScratchPath();

    /// <param name="written">The time to give the copies.</param>
    public void Add(string library, DateTime written)
    {
        Disk.MakeFolders(Folder);
        foreach (var name in DcbFile.DataNamesIn(library).Select(Namesakes.InJob))
        {
            if (!_members.ContainsKey(name) && session.Resolve(Path.Join(library, name)) is var member && Disk.IsFile(member))
            {
                var copy = Path.Join(Folder, name);
                using var content = Disk.Open(member);
                Disk.Create(copy, file => FileSystem.Current.Copy(content, file));
                Disk.SetWritten(copy, written);
                _members[name] = Disk.Status(copy);
            }
        }
    }

    /// <returns>Null unless the program has written a member.</returns>
    public Diagnostic? FindChange() =>
        Disk.NamesIn(Folder).Find(name => Disk.Status(Path.Join(Folder, name)) != _members.GetValueOrDefault(name)) is { } changed
            ? new Diagnostic(
                MessageId.ProgramWroteBadRecords,
                $"{ddName}: the program wrote {changed}, but concatenated libraries can only be read.",
                Hint: "Give it a DD that names the one library."
            )
            : null;

    public void Dispose() => FileErrors.Try(() => Disk.DeleteAll(Folder));
}
