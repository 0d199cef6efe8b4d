using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Messages;

namespace Sortix.DataSets.Writing;

/// <summary>Refuses two outputs of which one would replace the other, whichever links, mounts or redirections lead to them.</summary>
internal sealed class OutputClaims
{
    private readonly Dictionary<((ulong, ulong)? Folder, string Name), string> _ddByName = [];
    private readonly Dictionary<((ulong, ulong) File, bool IsReplaced), string> _ddByFile = [];
    private readonly HashSet<object> _streams = [];

    /// <summary>Two outputs go to one stream, where the order of their writes shows.</summary>
    public bool HasSharedStream { get; private set; }

    public void Add(string ddName, Medium medium)
    {
        var identity = medium.Identity;
        if (identity is not null && NameOf(FileSystem.Current.KeyOf(identity)) is var name && !_ddByName.TryAdd(name, ddName))
        {
            throw Clash(_ddByName[name], ddName, medium);
        }

        HasSharedStream |= identity is null && StreamOf(medium) is { } stream && !_streams.Add(stream);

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

    /// <summary>What is equal for two media that write to one stream; null if what is written cannot be seen there.</summary>
    private static object? StreamOf(Medium medium) =>
        medium switch
        {
            { Name: "/dev/null" } => null,
            { OutputStatus.Node: { } node } => node,
            _ => medium as StreamMedium,
        };

    private static ((ulong, ulong)? Folder, string Name) NameOf(string path) =>
        new FileMedium(Disk.FolderOf(path)).Status?.Node is { } folder ? (folder, Path.GetFileName(path)) : (null, path);

    private static JobFailedException Clash(string first, string second, Medium medium) =>
        new(MessageId.OutputNamedTwice, $"{first} and {second} would both write {medium.Name}.", "Give each output a file of its own.");
}
