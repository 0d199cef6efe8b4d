using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Messages;

namespace Sortix.DataSets.Writing;

/// <summary>Refuses two outputs of which one would replace the other, whichever links, mounts or redirections lead to them.</summary>
internal sealed class OutputClaims
{
    private readonly Dictionary<((ulong, ulong)? Folder, string Name), string> _ddByName = [];
    private readonly Dictionary<((ulong, ulong) File, bool IsReplaced), string> _ddByFile = [];

    public void Add(string ddName, Medium medium)
    {
        var identity = medium.Identity;
        if (identity is not null && NameOf(identity) is var name && !_ddByName.TryAdd(name, ddName))
        {
            throw Clash(_ddByName[name], ddName, medium);
        }

        // Two hard links are replaced apart, and two DDs may share a stream. Only a file that is written and then replaced loses records.
        if (medium.OutputStatus is { Kind: FileKind.Regular, Node: { } file })
        {
            _ddByFile.TryAdd((file, IsReplaced: identity is not null), ddName);
            if (_ddByFile.TryGetValue((file, IsReplaced: identity is null), out var other))
            {
                throw Clash(other, ddName, medium);
            }
        }
    }

    private static ((ulong, ulong)? Folder, string Name) NameOf(string path) =>
        new FileMedium(Disk.FolderOf(path)).Status?.Node is { } folder ? (folder, Path.GetFileName(path)) : (null, path);

    private static JobFailedException Clash(string first, string second, Medium medium) =>
        new(MessageId.OutputNamedTwice, $"{first} and {second} would both write {medium.Name}.", "Give each output a file of its own.");
}
