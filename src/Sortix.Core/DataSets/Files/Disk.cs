using System.Text;
using Sortix.DataSets.Files.Windows;
using Sortix.Messages;

namespace Sortix.DataSets.Files;

/// <summary>
/// The way to files and folders by name. .NET's own is banned outside this folder, as it cuts <c>..</c> from a path as text,
/// locks what it opens, takes any refusal for "not there", copies where it cannot rename, and ignores a failed flush.
/// </summary>
internal static class Disk
{
    private const int MostLinks = 40;

    private static FileSystem System => FileSystem.Current;

    /// <summary>What is at a path, links followed; null only if nothing is.</summary>
    public static FileStatus? Status(string path) => System.Status(path, followsLink: true);

    /// <summary>The same, but a link is a link.</summary>
    public static FileStatus? Entry(string path) => System.Status(path, followsLink: false);

    public static bool IsFolder(string path) => Status(path) is { Kind: FileKind.Folder };

    /// <summary>Whether there is anything but a folder.</summary>
    public static bool IsFile(string path) => Status(path) is { Kind: not FileKind.Folder };

    /// <summary>For a search, or a word that may be no path at all: what cannot be looked at is not there.</summary>
    public static bool SeemsFile(string path)
    {
        var isFile = false;
        return FileErrors.Try(() => isFile = IsFile(path)) && isFile;
    }

    public static string FolderOf(string path) => Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : ".";

    /// <summary>The same place for a process that has another current folder.</summary>
    public static string Absolute(string path) => Path.IsPathRooted(path) ? path : Path.Join(RealPath("."), path);

    /// <summary>A file of the current folder, even if its name alone is a device's, as NUL is on Windows.</summary>
    public static string NeverDevice(string name) =>
        OperatingSystem.IsWindows() && WindowsPaths.Device(name) is not null ? Path.Join(".", name) : name;

    /// <summary>A hidden name that nothing uses.</summary>
    public static string TemporaryPathIn(string folder) => Path.Join(folder, $".sortix-{Guid.NewGuid():N}");

    /// <summary>The path, and then where each link at its end leads. The last is no link, and may not exist.</summary>
    public static IEnumerable<string> Links(string path)
    {
        var step = path;
        for (var count = 0; count <= MostLinks; count++)
        {
            yield return step;
            if (System.ReadLink(step) is not { } target)
            {
                yield break;
            }

            step = Path.Combine(FolderOf(step), target);
        }

        throw new FileException("follow", path, "Too many levels of symbolic links");
    }

    /// <summary>The absolute path with no link, <c>.</c> or <c>..</c> in it, whether or not the file and its folders exist.</summary>
    public static string RealPath(string path)
    {
        if (System.RealPath(path) is { } real)
        {
            return real;
        }

        var last = Path.TrimEndingDirectorySeparator(Links(path).Last());
        return Path.GetFileName(last) is not ("" or "." or "..")
            ? Path.Join(RealPath(FolderOf(last)), Path.GetFileName(System.Spelled(last)))
            : throw new FileException("follow", path, FileErrors.NoFolder) { Hint = FileErrors.CheckThePath };
    }

    /// <summary>The real path of a name, which may itself be a link.</summary>
    public static string RealPathOfEntry(string path) => Path.Join(RealPath(FolderOf(path)), Path.GetFileName(path));

    /// <summary>The stream has no buffer.</summary>
    public static FileStream Open(string path, Opening opening = Opening.Read) => System.Open(path, opening);

    public static string ReadText(string path)
    {
        using var reader = new StreamReader(Open(path));
        return reader.ReadToEnd();
    }

    public static IEnumerable<string> ReadLines(string path)
    {
        using var reader = new StreamReader(Open(path), bufferSize: 1 << 16);
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    /// <summary>Makes a new file, and returns only if all of it was written.</summary>
    public static void Create(string path, Action<FileStream> write)
    {
        using var file = Open(path, Opening.CreateNew);
        write(file);
        System.Close(file, path);
    }

    /// <inheritdoc cref="Create(string, Action{FileStream})"/>
    public static void Create(string path, string text = "") => Create(path, file => file.Write(Encoding.UTF8.GetBytes(text)));

    public static void SetWritten(string path, DateTime utc) => File.SetLastWriteTimeUtc(ForRuntime(path), utc);

    /// <summary>Moves a file or a folder in one step, over any file that is there.</summary>
    public static void Rename(string path, string newPath)
    {
        if (!System.TryRename(path, newPath))
        {
            throw new FileException("rename", path, $"{newPath} is on another file system");
        }
    }

    /// <summary>Deletes a file or a link, if there is one.</summary>
    public static void Delete(string path) => System.Delete(path);

    /// <summary>Deletes a file, or a folder with all that is in it. Of a link, it deletes only the link.</summary>
    public static void DeleteAll(string path)
    {
        if (Entry(path) is { Kind: FileKind.Folder })
        {
            Directory.Delete(ForRuntime(path), recursive: true);
        }
        else
        {
            Delete(path);
        }
    }

    /// <summary>Makes a folder and any that it is in.</summary>
    public static void MakeFolders(string path)
    {
        if (Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(path)) is { Length: > 0 } parent && Status(parent) is null)
        {
            MakeFolders(parent);
        }

        System.MakeFolder(path, isPrivate: false);
    }

    /// <summary>The names of all that is in a folder, hidden or not, in order.</summary>
    public static List<string> NamesIn(string folder, string pattern = "*")
    {
        // Without options, .NET makes a pattern into DOS's wildcards, which not every file system on Windows knows.
        var all = new EnumerationOptions { AttributesToSkip = FileAttributes.None, IgnoreInaccessible = false };
        HashSet<string> seen = [];
        return [.. Directory.EnumerateFileSystemEntries(ForRuntime(folder), pattern, all).Select(NameOf).Order(StringComparer.Ordinal)];

        // .NET puts U+FFFD for bytes that are not UTF-8, which names no file or another. With a NUL there, the name is refused if used.
        string NameOf(string entry)
        {
            var isDamaged = entry.Contains('\uFFFD', StringComparison.Ordinal) && (Entry(entry) is null || !seen.Add(entry));
            return Path.GetFileName(isDamaged ? entry.Replace('\uFFFD', '\0') : entry);
        }
    }

    private static string ForRuntime(string path) => System.Spelled(RealPath(path));
}
