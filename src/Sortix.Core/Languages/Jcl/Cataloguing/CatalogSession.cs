using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Cataloguing;

/// <summary>
/// One run's hold on a catalog, and the only code that changes it. Steps write in a hidden work folder, and what they have
/// finished is renamed into place. The next run clears away whatever a killed one left there.
/// </summary>
internal sealed class CatalogSession : IDisposable
{
    private const string WorkFolderName = ".sortix-work";

    private readonly IDisposable? _lock;
    private readonly DataSetSettings _settings;
    private readonly WorkFolder _work;
    private readonly Installer _installer;
    private readonly List<Action> _afterChanges = [];
    private FileChanges? _changes;

    /// <summary>The work folder holds old data sets that could not be put back.</summary>
    private bool _holdsDisplaced;

    public CatalogSession(Catalog catalog, DataSetSettings settings, MessageLog log, CancellationToken cancellation)
    {
        Catalog = catalog;
        _settings = settings;
        _lock = FileErrors.Guard(catalog.Folder, "lock", () => CatalogLock.Take(catalog, log, cancellation));
        var work = _lock is null
            ? Path.Join(settings.WorkFolders[0], $"sortix-{Guid.NewGuid():N}")
            : Path.Join(catalog.Folder, WorkFolderName);
        try
        {
            _work = new WorkFolder(Disk.RealPathOfEntry(work));
            _installer = new Installer(catalog, _work, settings.Syncs, log);
            _installer.FinishLastRun();
            FileErrors.Guard(work, "create", _work.StartAfresh);
        }
        catch
        {
            _lock?.Dispose();
            throw;
        }
    }

    public Catalog Catalog { get; }

    /// <summary>A path in the work folder that nothing uses yet.</summary>
    public string NewScratchPath() => _work.NewPath();

    public bool IsScratch(string path) => _work.Holds(path);

    /// <summary>The file that holds the bytes of a data set, in the catalog or in the work folder.</summary>
    public string Resolve(string path) => IsScratch(path) ? path : Catalog.Confine(path);

    /// <summary>The attributes that the data set at a path was written with; null if nothing says.</summary>
    public DataSetAttributes? LabelOf(string path) =>
        _settings.Written.GetValueOrDefault(path) ?? (IsScratch(path) ? null : Catalog.ReadLabel(path));

    /// <summary>Notes a data set's attributes for this run. They reach a .dcb file when it is installed.</summary>
    public void Label(string path, DataSetAttributes label) => _settings.Written[path] = label with { Appends = false };

    /// <summary>Makes all the changes to the catalog that <paramref name="change"/> asks for, or else none.</summary>
    public void Together(Action change) => Change(_ => change());

    /// <summary>For what must not be said of a change that may yet be taken back.</summary>
    public void AfterChanges(Action tell) => Change(_ => _afterChanges.Add(tell));

    /// <summary>Moves a finished file or library from the work folder to <paramref name="path"/>, with its attributes.</summary>
    /// <param name="needsDcb">False for a UNIX file, which has a .dcb file only if someone gave it one.</param>
    public void Install(string scratchPath, string path, bool needsDcb = true) =>
        Change(changes =>
        {
            var label = LabelOf(scratchPath) ?? DataSetAttributes.None;
            if (IsScratch(path))
            {
                changes.Put(scratchPath, path);
            }
            else if (Disk.IsFolder(scratchPath))
            {
                LabelMembers(scratchPath);
                _installer.InstallLibrary(scratchPath, path, DcbFile.Format(label), changes);
            }
            else
            {
                var hasDcb = needsDcb || Disk.IsFile(path + DcbFile.Extension);
                _installer.InstallFile(scratchPath, path, hasDcb ? DcbFile.Format(label) : null, changes);
                if (Catalog.LabelledTarget(path) is { } target)
                {
                    _installer.PutText(target + DcbFile.Extension, DcbFile.Format(label), changes);
                }
            }

            _settings.Written.Remove(scratchPath);
            _settings.Written[path] = label;
        });

    /// <summary>Deletes a data set, a member or a whole library. Of a link, it deletes only the link.</summary>
    public void Delete(string path) =>
        Change(changes =>
        {
            Namesakes.Refuse(path);
            changes.Remove(path, _work.Root);
            RemoveLabel(path, changes);
            Forget(path);
        });

    /// <summary>The attributes go ahead of the data and leave after it, so the data is never without them.</summary>
    public void Rename(string path, string newPath) =>
        Change(changes =>
        {
            if (Catalog.ReadLabel(path) is { } label)
            {
                Replace(newPath + DcbFile.Extension, DcbFile.Format(label));
            }
            else
            {
                RemoveLabel(newPath, changes);
            }

            changes.Move(path, newPath);
            Delete(path);
        });

    /// <summary>Uncatalogues a data set and keeps its data, under the same name with a dot in front.</summary>
    public void Hide(DataSetName name)
    {
        var hidden = HiddenPathOf(name);
        Together(() =>
        {
            Delete(hidden);
            Rename(Catalog.PathOf(name), hidden);
        });
    }

    /// <summary>Catalogues again what <see cref="Hide"/> has kept.</summary>
    /// <returns>False if there is no such file.</returns>
    public bool Reveal(DataSetName name)
    {
        var (hidden, path) = (HiddenPathOf(name), Catalog.PathOf(name));
        if (Disk.Entry(hidden) is null)
        {
            return false;
        }

        Change(changes =>
        {
            Namesakes.Refuse(hidden);
            Namesakes.Refuse(hidden + DcbFile.Extension);
            Delete(path);
            if (Disk.Entry(hidden + DcbFile.Extension) is not null)
            {
                changes.Move(hidden + DcbFile.Extension, path + DcbFile.Extension);
            }

            changes.Move(hidden, path);
        });
        return true;
    }

    /// <summary>Gives a catalogued data set other attributes.</summary>
    public void Relabel(string path, DataSetAttributes label) =>
        Together(() =>
        {
            Replace(path + DcbFile.Extension, DcbFile.Format(label));
            Label(path, label);
        });

    /// <summary>Replaces a small file of the catalog's own in one move.</summary>
    public void Replace(string path, string text) => Change(changes => _installer.PutText(path, text, changes));

    /// <summary>What cannot be cleared away now is left to the next run.</summary>
    public void Dispose()
    {
        FileErrors.Try(() =>
        {
            if (!_holdsDisplaced && !_installer.IsUnfinished)
            {
                Disk.DeleteAll(_work.Root);
            }
        });
        _lock?.Dispose();
    }

    private string HiddenPathOf(DataSetName name) => Path.Join(Catalog.Folder, $".{name}");

    /// <summary>A change that is made within another is part of it.</summary>
    private void Change(Action<FileChanges> change)
    {
        if (_changes is not null)
        {
            change(_changes);
            return;
        }

        var labels = _settings.Written.ToList();
        try
        {
            FileChanges.Make(_settings.Syncs, isOneFile: false, changes => change(_changes = changes));
            _afterChanges.ForEach(tell => tell());
        }
        catch (Exception error)
        {
            _holdsDisplaced |= error is JobFailedException failure && failure.Diagnostic.Id == MessageId.HalfReplaced;
            _settings.Written.Clear();
            labels.ForEach(label => _settings.Written.Add(label.Key, label.Value));
            throw;
        }
        finally
        {
            _changes = null;
            Catalog.Entries.Forget();
            _afterChanges.Clear();
        }
    }

    private void RemoveLabel(string path, FileChanges changes)
    {
        var dcb = path + DcbFile.Extension;
        if (!Disk.IsFolder(dcb))
        {
            Namesakes.Refuse(dcb);
            changes.Remove(dcb, _work.Root);
        }
    }

    private void LabelMembers(string library)
    {
        foreach (var member in Disk.NamesIn(library).Select(name => Path.Join(library, name)).Where(Disk.IsFile))
        {
            Disk.Delete(member + DcbFile.Extension);
            Disk.Create(member + DcbFile.Extension, DcbFile.Format(LabelOf(member) ?? DataSetAttributes.None));
        }
    }

    private void Forget(string path)
    {
        foreach (var known in _settings.Written.Keys.Where(known => known == path || Path.GetDirectoryName(known) == path).ToList())
        {
            _settings.Written.Remove(known);
        }
    }
}
