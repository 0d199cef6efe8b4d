using Microsoft.Extensions.Logging.Abstractions;
using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Text;
using Sortix.Jobs;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Model;
using Sortix.Languages.Jcl.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Allocation;

/// <summary>Finds or creates the data sets of one step, and disposes of them when it ends.</summary>
internal sealed class StepAllocation(
    JobStep step,
    JobDataSets dataSets,
    RunSettings settings,
    MessageLog log,
    CancellationToken cancellation
) : IDisposable
{
    private readonly Dictionary<string, StagedMedium> _media = [];
    private readonly List<(DataSetName Name, Disposition Disposition)> _named = [];
    private readonly List<(string Path, Disposition Disposition)> _unixFiles = [];

    public DdTable Dds { get; } = new();

    public JobDataSets DataSets => dataSets;

    public SourceLocation Location => step.Place.Location;

    public bool MissedMember => _media.Values.Any(medium => medium.WasMissed);

    /// <summary>They work without the step's DDs, which could change the character set that a base is read in.</summary>
    public StepIndexes Indexes =>
        field ??= new(
            new JobContext(new DdTable(), settings, _ => NullLogger.Instance) { Cancellation = cancellation },
            Session,
            name => Catalogued(name),
            log
        );

    private DataSetFinder Finder => field ??= new(dataSets, log);

    private CatalogSession Session => dataSets.Session;

    /// <summary>A failure here is a JCL error.</summary>
    public void Allocate()
    {
        foreach (var dd in step.Dds)
        {
            List<DataSet> parts = step.IsTapeUnit(dd.Name)
                ? [Dummy(DataSetAttributes.None)]
                : [.. dd.Entries.SelectMany(entry => Allocate(entry, dd.Name))];
            var dummy = parts.FindIndex(part => part.Medium == MemoryMedium.Dummy);
            if (!Dds.Contains(dd.Name))
            {
                parts.Take(dummy < 0 ? parts.Count : dummy + 1).ToList().ForEach(part => Dds.Add(dd.Name, part));
            }
        }
    }

    /// <summary>A data set that a program names for itself, as if by DISP=SHR.</summary>
    public ImmutableArray<DataSet> AllocateOld(DataSetName name, string purpose, SourceLocation location)
    {
        var untouched = new Disposition(DataSetStatus.Shr, Disposal.Pass, Disposal.Pass);
        return [.. Allocate(new DdEntry(new NamedData(name), new Place(location, null)) { Disposition = untouched }, purpose)];
    }

    /// <summary>A file of the catalog with what the step has written to it, and its own attributes.</summary>
    public DataSet Catalogued(DataSetName name, bool appends = false)
    {
        var path = Session.Catalog.PathOf(name);
        return Share(path, DataSetAttributes.None, appends, new StagedMedium($"{name}", path, $"Step {step.Name}", Session));
    }

    /// <summary>Upgrades the alternate indexes of the clusters that have been written. If one refuses, nothing written is kept.</summary>
    /// <returns><inheritdoc cref="StepIndexes.Upgrade"/></returns>
    public List<Clash> TryUpgradeIndexes(long mostClashes)
    {
        List<Clash>? clashes = null;
        try
        {
            var written = _media.Values.Where(medium => medium.IsWritten).ToList();
            return clashes = written.Select(medium => Indexes.Upgrade(medium, mostClashes)).FirstOrDefault(found => found.Count > 0) ?? [];
        }
        finally
        {
            if (clashes is not [])
            {
                Discard();
            }
        }
    }

    /// <summary>The same for a program that cannot leave a record out.</summary>
    public void UpgradeIndexes()
    {
        if (TryUpgradeIndexes(mostClashes: 1) is [var clash])
        {
            throw clash.AsFailure();
        }
    }

    /// <summary>Drops all that has been written and not put in place.</summary>
    public void Discard() => _media.Values.ToList().ForEach(medium => medium.StartAgain());

    public void Dispose() => Indexes.Dispose();

    /// <summary>Puts all that has been written so far in place, or else none of it.</summary>
    public void Publish() => PublishAnd(deletesInput: false, () => { });

    public void Release(bool hasAbended) => PublishAnd(DeletesInput(hasAbended), () =>
        {
            // Deletions come last: a run that is killed here must not have lost its input before its output is in the catalog.
            foreach (var (name, disposition) in _named.OrderBy(named => named.Disposition.After(hasAbended) == Disposal.Delete))
            {
                dataSets.Apply(name, disposition.After(hasAbended));
            }

            foreach (var (path, _) in _unixFiles.Where(file => file.Disposition.After(hasAbended) == Disposal.Delete))
            {
                Session.Delete(path);
            }
        });

    private static DataSet Dummy(DataSetAttributes coded) => new(MemoryMedium.Dummy, coded with { IsText = false });

    private bool DeletesInput(bool hasAbended) =>
        _named
            .Where(named => !named.Name.IsTemporary)
            .Select(named => named.Disposition)
            .Concat(_unixFiles.Select(file => file.Disposition))
            .Any(disposition =>
                disposition.Status is DataSetStatus.Old or DataSetStatus.Shr && disposition.After(hasAbended) == Disposal.Delete
            );

    private void PublishAnd(bool deletesInput, Action disposeOfDataSets)
    {
        try
        {
            _media.Values.ToList().ForEach(medium => medium.FlushOnlyCopy(deletesInput));
            Session.Together(() =>
            {
                _media.Values.ToList().ForEach(medium => medium.Publish());
                disposeOfDataSets();
            });
        }
        finally
        {
            // What could not be put in place must not get there later, without the rest.
            Discard();
        }
    }

    private DataSet Sysout(DataSetAttributes coded) =>
        new(new SysoutMedium(Session.NewScratchPath()), coded with { IsText = true, Encoding = TextEncoding.Utf8, BlockSize = null });

    private IEnumerable<DataSet> Allocate(DdEntry entry, string ddName)
    {
        var request = new DdRequest(entry, ddName, $"Step {step.Name}, DD {ddName}");
        var coded = Finder.WithModel(request);
        return entry.Target switch
        {
            InStreamData data when new InStreamMedium(data.Lines, coded, settings.DataSets) is var cards =>
            [
                new DataSet(cards, cards.Attributes),
            ],
            SysoutData => [Sysout(coded)],
            UnixFile file => [AllocateFile(file, coded, request)],
            NamedData named => Finder
                .Resolve(named.Name, request)
                .Select(name => AllocateNamed(dataSets.Tapes.Locate(name, entry), coded, request))
                .DefaultIfEmpty(Dummy(coded)),
            _ => [Dummy(coded)],
        };
    }

    private DataSet AllocateNamed(DataSetName name, DataSetAttributes coded, DdRequest request)
    {
        var disposition = request.Entry.Disposition;
        var whole = name.Whole;
        var path = dataSets.Find(whole);
        if (path is null && !name.IsRewritten && AllocateView(name, disposition) is { } view)
        {
            return view;
        }

        if (path is not null && disposition.Status == DataSetStatus.New && !name.IsRewritten)
        {
            var hint = name.Member is null
                ? "Delete it in an earlier step, or write over it with DISP=OLD."
                : "Add a member to a library with DISP=SHR.";
            throw request.Fault(
                MessageId.DuplicateDataSet,
                $"{whole} is to be NEW, but exists already as {Session.Catalog.PathOf(whole)}.",
                hint
            );
        }

        if (path is null || disposition.Status == DataSetStatus.New)
        {
            path = disposition.Status is DataSetStatus.New or DataSetStatus.Mod
                ? dataSets.Create(whole, coded, Finder.IsToBeLibrary(request.Entry) || name.Member is not null, disposition.Abnormal)
                : throw Finder.NotFound(whole, request);
        }

        if (name.Member is not null && !Disk.IsFolder(path))
        {
            throw request.Fault(
                MessageId.DataSetNotFound,
                $"{name} names a member, but {whole} is not a library.",
                "A library is a folder, with a file for each member."
            );
        }

        _named.Add((whole, disposition));
        var file = Path.Join(path, name.Member);
        Session.Resolve(file);
        var libraryLabel = name.Member is null ? null : Session.LabelOf(path);
        var medium = new StagedMedium($"{name}", file, request.Origin, Session)
        {
            LibraryLabel = libraryLabel,
            VerifiedDd = step.VerifiesMemberOf(request.DdName) ? request.DdName : null,
        };
        return Share(file, coded, disposition.Status == DataSetStatus.Mod, medium);
    }

    /// <summary>A path, or a data component, which is its cluster; null if the name is neither.</summary>
    private DataSet? AllocateView(DataSetName name, Disposition disposition)
    {
        var entries = Session.Catalog.Entries;
        if (entries.Link(name) is { Related: { } target } && Session.Catalog.Contains(target))
        {
            _named.Add((name, disposition));
            return entries.IndexBehind(name) is { } index
                ? Indexes.OpenPath(name, index)
                : Catalogued(target, disposition.Status == DataSetStatus.Mod);
        }

        return disposition.Status is DataSetStatus.Old or DataSetStatus.Shr && entries.Find(name) is { Kind: EntryKind.Data } component
            ? Catalogued(component.Related!)
            : null;
    }

    private DataSet AllocateFile(UnixFile file, DataSetAttributes coded, DdRequest request)
    {
        var path = Session.Catalog.PathOfUnixFile(file.Path);
        var disposition = request.Entry.Disposition;
        var exists = Disk.IsFile(path);
        if (exists && disposition.Status == DataSetStatus.New)
        {
            throw request.Fault(MessageId.DuplicateDataSet, $"{file.Path} has OEXCL, but exists already as {path}.");
        }

        if (!exists && !(file.MayCreate && Disk.IsFolder(Disk.FolderOf(path))))
        {
            throw request.Fault(
                MessageId.DataSetNotFound,
                $"{file.Path} was not found at {path}.",
                "A new file needs its folder, and PATHOPTS=(OWRONLY,OCREAT)."
            );
        }

        _unixFiles.Add((path, disposition));
        return Share(
            path,
            coded,
            disposition.Status == DataSetStatus.Mod,
            new StagedMedium(file.Path, path, request.Origin, Session) { IsUnixFile = true }
        );
    }

    /// <summary>DDs that name one data set get one medium, so that each sees what the others write.</summary>
    private DataSet Share(string path, DataSetAttributes coded, bool appends, StagedMedium medium)
    {
        _media.TryAdd(path, medium);
        medium = _media[path];
        var label = medium.Label;
        if (appends && label.Lrecl is not null)
        {
            // An output checks its records against these before it adds any.
            Session.Label(medium.Identity, label);
        }

        return new DataSet(medium, coded.Or(label) with { Appends = appends });
    }
}
