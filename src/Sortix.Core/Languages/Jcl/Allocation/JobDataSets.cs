using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Allocation;

/// <summary>
/// The data sets as one job sees them: the catalog's, and before those its own, which are new, passed or temporary and wait
/// in the work folder.
/// </summary>
internal sealed class JobDataSets(CatalogSession session, MessageLog log)
{
    private readonly Dictionary<DataSetName, (string Path, Disposal Abnormal)> _own = [];
    private readonly Dictionary<DataSetName, GenerationGroup> _groups = [];
    private readonly HashSet<DataSetName> _grownGroups = [];

    public CatalogSession Session { get; } = session;

    public TapeFiles Tapes => field ??= new(name => Find(name) is not null);

    private Catalog Catalog => Session.Catalog;

    /// <summary>Where a data set or library is; null if it does not exist.</summary>
    public string? Find(DataSetName name) =>
        _own.TryGetValue(name, out var own) ? own.Path
        : !name.IsTemporary && Catalog.Contains(name) ? Catalog.PathOf(name)
        : null;

    /// <summary>A group as it was when the job first named it, which fixes the relative numbers.</summary>
    public GenerationGroup? GroupAtStart(DataSetName name) =>
        _groups.GetValueOrDefault(name.Whole) ?? (GenerationGroup.Find(Catalog, name) is { } group ? _groups[name.Whole] = group : null);

    /// <returns>The path of the empty data set or library.</returns>
    public string Create(DataSetName name, DataSetAttributes label, bool isLibrary, Disposal abnormal)
    {
        if (GenerationGroup.BaseOf(name) is { } group)
        {
            GroupAtStart(group);
        }

        var path = Session.NewScratchPath();
        if (isLibrary)
        {
            Disk.MakeFolders(path);
        }
        else
        {
            Disk.Create(path);
        }

        Session.Label(path, label);
        _own[name] = (path, abnormal);
        return path;
    }

    public void Apply(DataSetName name, Disposal disposal)
    {
        if (disposal == Disposal.Delete && Find(name) is { } path)
        {
            var kind = Disk.IsFolder(path) ? " WITH ALL ITS MEMBERS" : "";
            if (_own.Remove(name))
            {
                Session.Delete(path);
            }
            else
            {
                Uncatalog(new CatalogEntry(name, EntryKind.NonVsam));
            }

            Tell(name, $"DELETED{kind}");
        }
        else if (disposal == Disposal.Delete && Catalog.Entries.Link(name) is { } link)
        {
            Uncatalog(link);
            Tell(name, "DELETED");
        }
        else if (disposal == Disposal.Keep && !name.IsTemporary && _own.Remove(name, out var own))
        {
            Session.Install(own.Path, Catalog.PathOf(name));
            Tell(name, "CATALOGED");
            if (GenerationGroup.BaseOf(name) is { } group)
            {
                _grownGroups.Add(group);
            }

            // The next job would otherwise find the old file under this one's number.
            if (Tapes.FormerNameOf(name) is { } former && !_own.ContainsKey(former))
            {
                Apply(former, Disposal.Delete);
            }

            // A tape is kept whole, with the files that were only passed.
            foreach (var earlier in _own.Keys.Where(other => (other.OnTapeOf ?? other) == name.OnTapeOf).ToList())
            {
                Apply(earlier, Disposal.Keep);
            }
        }
    }

    /// <summary>Deletes what was only passed. Generations roll off only now, so that every relative number held to the end.</summary>
    public void EndJob(bool hasAbended)
    {
        foreach (var (name, own) in _own.ToList())
        {
            Apply(name, hasAbended && own.Abnormal == Disposal.Keep && !name.IsTemporary ? Disposal.Keep : Disposal.Delete);
        }

        foreach (var name in _grownGroups)
        {
            GenerationGroup.Find(Catalog, name)?.RollOff(Session, log);
        }
    }

    private void Uncatalog(CatalogEntry entry)
    {
        foreach (var dependent in Session.Remove(entry).Where(gone => gone != entry && !gone.IsComponent))
        {
            Tell(dependent.Name, $"DELETED WITH {entry.Name}", Prominence.Shown);
        }
    }

    private void Tell(DataSetName name, string what, Prominence prominence = Prominence.Routine)
    {
        if (!name.IsTemporary)
        {
            Session.AfterChanges(() => log.Report(MessageId.CatalogChanged, $"{name} {what}", prominence));
        }
    }
}
