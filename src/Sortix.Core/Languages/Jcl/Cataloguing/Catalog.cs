using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Cataloguing;

/// <summary>A local folder that stands for a z/OS UNIX folder.</summary>
internal sealed record Mount(string UnixFolder, string Folder);

/// <summary>
/// The folder of data sets, for reading. It is also the fence around a job: every path that comes from a job's text passes
/// <see cref="Confine"/> before it is used.
/// </summary>
internal sealed class Catalog
{
    private readonly ImmutableArray<Mount> _mounts;

    public Catalog(string folder, ImmutableArray<Mount> mounts)
    {
        (Folder, _mounts) = (folder, mounts);
        Roots =
        [
            .. mounts
                .Select(mount => mount.Folder)
                .Prepend(folder)
                .Select(root =>
                    Disk.IsFolder(root)
                        ? Disk.RealPath(root)
                        : throw new JobFailedException(MessageId.CannotOpen, $"There is no folder {root}.", "Check --catalog and --mount.")
                ),
        ];
    }

    /// <summary>As the command line names it.</summary>
    public string Folder { get; }

    /// <summary>The real paths of the folder and of those that are mounted.</summary>
    public ImmutableArray<string> Roots { get; }

    public Entries Entries => field ??= new(this);

    /// <summary>The names of the data sets and libraries, in order.</summary>
    public IEnumerable<DataSetName> Names => NamesIn(Folder);

    /// <summary>The data sets of a catalog, or the members of a library.</summary>
    public static IEnumerable<DataSetName> NamesIn(string folder, string pattern = "*") =>
        Disk.NamesIn(folder, pattern)
            .Select(entry => DataSetName.Parse(Namesakes.InJob(entry)))
            .OfType<DataSetName>()
            .Where(name => name is { IsTemporary: false, Member: null, Generation: null })
            .OrderBy(name => name.Name, StringComparer.Ordinal);

    public string PathOf(DataSetName name) => Path.Join(Folder, name.Name, name.Member);

    public bool Contains(DataSetName name) => Disk.Status(Confine(PathOf(name))) is not null;

    /// <summary>A data set or member to read, or the one that an alias or a path leads to; null if there is none.</summary>
    public DataSet? Find(DataSetName name) =>
        Entries.HolderOf(name) is var member && Contains(member)
            ? new DataSet(
                new FileMedium(PathOf(member)),
                DataSetAttributes.OfMember(ReadLabel(PathOf(member)), ReadLabel(PathOf(member.Whole)))
            )
            : null;

    /// <summary>What the .dcb file beside a path says, or else the one beside the file that it is a link to.</summary>
    public DataSetAttributes? ReadLabel(string path) =>
        Disk.IsFile(Confine(path + DcbFile.Extension)) ? DcbFile.Read(new FileMedium(path))
        : LabelledTarget(path) is { } target ? DcbFile.Read(new FileMedium(target))
        : null;

    /// <summary>The file that a link leads to, if that is within reach and has a .dcb file of its own; otherwise null.</summary>
    public string? LabelledTarget(string path) =>
        Disk.Entry(path) is { Kind: FileKind.Link }
        && Disk.SeemsFile(path)
        && Disk.RealPath(path) is var target
        && IsInside(target)
        && Disk.IsFile(Confine(target + DcbFile.Extension))
            ? target
            : null;

    /// <summary>The local path for PATH=: under the longest mount that fits, or else as it stands, from the catalog.</summary>
    public string LocalPathOf(string unixPath)
    {
        var mount = _mounts
            .Where(mount => unixPath.StartsWith(mount.UnixFolder.TrimEnd('/') + "/", StringComparison.Ordinal))
            .MaxBy(mount => mount.UnixFolder.Length);
        return mount is null ? Path.Combine(Folder, unixPath) : Path.Join(mount.Folder, unixPath[mount.UnixFolder.Length..].TrimStart('/'));
    }

    /// <summary>The real path for PATH=, which must be within reach and fit for records.</summary>
    public string PathOfUnixFile(string unixPath)
    {
        var path = LocalPathOf(unixPath);
        var real = Confine(path);
        return real.EndsWith(DcbFile.Extension, StringComparison.OrdinalIgnoreCase) || Disk.Status(real) is { Kind: not FileKind.Regular }
            ? throw new JobFailedException(
                MessageId.OutsideCatalog,
                $"{path} is not a file of records.",
                "PATH cannot name a folder, a device or a .dcb file."
            )
            : real;
    }

    /// <summary>
    /// The path with its links followed. It must be in the catalog or a mounted folder, and not hidden there. So must the folder
    /// in which its name stands, as that is where a deletion or a rename acts.
    /// </summary>
    public string Confine(string path)
    {
        var (real, folder) = FileErrors.Guard(path, "follow", () => (Disk.RealPath(path), Disk.RealPath(Disk.FolderOf(path))));
        Namesakes.Refuse(path);
        return IsInside(real) && (Roots.Contains(folder) || IsInside(folder))
            ? real
            : throw new JobFailedException(
                MessageId.OutsideCatalog,
                $"{path} leads outside the catalog, or to a hidden file.",
                "A job reaches other folders only through --mount, as in --mount /u/prod=DIR."
            );
    }

    private static bool IsVisibleIn(string root, string real)
    {
        var start = Path.EndsInDirectorySeparator(root) ? root : root + Path.DirectorySeparatorChar;
        return real.StartsWith(start, StringComparison.Ordinal)
            && !real[start.Length..].Split(Path.DirectorySeparatorChar).Any(part => part.StartsWith('.'));
    }

    private bool IsInside(string real) => Roots.Any(root => IsVisibleIn(root, real));
}
