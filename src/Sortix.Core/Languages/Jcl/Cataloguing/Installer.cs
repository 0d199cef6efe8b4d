using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Cataloguing;

/// <summary>
/// Moves files from the work folder into the catalog. A data set and its .dcb file cannot be renamed as one. Where both change,
/// the old .dcb file goes first, so that it never describes the new data, and a journal lets the next run finish if this one is
/// killed in between.
/// </summary>
internal sealed class Installer(Catalog catalog, WorkFolder work, bool syncs, MessageLog log)
{
    private readonly string _journal = Path.Join(work.Root, "installing");

    /// <summary>The work folder holds an installation that the next run must finish.</summary>
    public bool IsUnfinished => Disk.Entry(work.Root) is { Kind: FileKind.Folder } && Disk.IsFile(_journal);

    /// <param name="dcbText">Null if the file is to have no .dcb file.</param>
    public void InstallFile(string scratchPath, string path, string? dcbText, FileChanges changes)
    {
        var dcb = path + DcbFile.Extension;
        Namesakes.Refuse(path);
        if (dcbText is null || (Disk.IsFile(dcb) && Disk.ReadText(catalog.Confine(dcb)) == dcbText))
        {
            Put(scratchPath, catalog.Confine(path), changes);
        }
        else if (!Disk.IsFile(path))
        {
            PutText(dcb, dcbText, changes);
            Put(scratchPath, catalog.Confine(path), changes);
        }
        else
        {
            Disk.Rename(Written($"{Path.GetFileName(scratchPath)}\n{dcbText}{NameOf(path)}"), _journal);
            try
            {
                Finish(scratchPath, path, dcbText, changes);
            }
            finally
            {
                // After a failure all is put back, and there is nothing to finish either.
                Disk.Delete(_journal);
            }
        }
    }

    public void InstallLibrary(string scratchPath, string path, string dcbText, FileChanges changes)
    {
        if (syncs)
        {
            Disk.NamesIn(scratchPath).ForEach(name => Settle(Path.Join(scratchPath, name), replaces: null));
            FileSystem.Current.SyncFolder(scratchPath);
        }

        PutText(path + DcbFile.Extension, dcbText, changes);
        changes.Put(scratchPath, catalog.Confine(path));
    }

    /// <summary>Replaces a small file of the catalog's own. Of a link, it replaces the link.</summary>
    public void PutText(string path, string text, FileChanges changes) => Put(Written(text), path, changes);

    public void FinishLastRun()
    {
        if (IsUnfinished && Disk.ReadText(_journal).Split('\n', 3) is [var scratchName, var dcbLine, var target])
        {
            var path = Path.Combine(catalog.Folder, target);
            catalog.Confine(path);
            catalog.Confine(path + DcbFile.Extension);
            var scratchPath = Path.Join(work.Root, Path.GetFileName(scratchName));
            FileChanges.Make(syncs, isOneFile: false, changes => Finish(scratchPath, path, dcbLine + "\n", changes));
        }
    }

    /// <summary>From the catalog's folder if it is in there, as the next run may call that folder something else.</summary>
    private string NameOf(string path)
    {
        var (entry, start) = (Disk.RealPathOfEntry(path), Disk.RealPath(catalog.Folder) + Path.DirectorySeparatorChar);
        return entry.StartsWith(start, StringComparison.Ordinal) ? entry[start.Length..] : entry;
    }

    private string Written(string text)
    {
        var path = work.NewPath();
        Disk.Create(path, text);
        return path;
    }

    private void Finish(string scratchPath, string path, string dcbText, FileChanges changes)
    {
        var (dcb, newDcb) = (path + DcbFile.Extension, Written(dcbText));
        Settle(newDcb, replaces: dcb);
        if (Disk.Entry(scratchPath) is { Kind: FileKind.Regular })
        {
            changes.Remove(dcb, work.Root);
            Put(scratchPath, catalog.Confine(path), changes);
        }

        Put(newDcb, dcb, changes);
    }

    private void Put(string scratchPath, string path, FileChanges changes)
    {
        Namesakes.Refuse(path);

        // A rename cannot reach another file system, and would not give a new file the group and the ACL that its folder passes on.
        var mayRename = Disk.Entry(path) is not null || Disk.RealPath(Disk.FolderOf(path)) == Disk.FolderOf(work.Root);
        var notice = mayRename ? Settle(scratchPath, replaces: path) : null;
        if (!mayRename || !changes.TryPut(scratchPath, path))
        {
            using var replacement = ReplacementFile.Begin(path, append: false);
            using var content = Disk.Open(scratchPath);
            FileSystem.Current.Copy(content, replacement.Stream);
            replacement.Prepare(sync: syncs || mayRename);
            replacement.Publish(changes);
            Disk.Delete(scratchPath);
            notice = replacement.Notice;
        }

        if (notice is not null)
        {
            log.Report(MessageId.AccessNotKept, notice);
        }
    }

    /// <summary>Readies a file of the work folder for its place.</summary>
    /// <returns><inheritdoc cref="FileVersion.PassAccessTo"/></returns>
    private string? Settle(string scratchPath, string? replaces)
    {
        using var file = Disk.Open(scratchPath, syncs && OperatingSystem.IsWindows() ? Opening.Change : Opening.Read);
        var notice = replaces is null ? null : FileVersion.Of(replaces).PassAccessTo(file);
        if (syncs)
        {
            FileSystem.Current.Sync(file, replaces ?? scratchPath);
        }

        return notice;
    }
}
