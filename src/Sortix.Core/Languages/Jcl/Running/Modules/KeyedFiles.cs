using Sortix.DataSets;
using Sortix.DataSets.Clusters;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Plan;

namespace Sortix.Languages.Jcl.Running.Modules;

/// <summary>A module's INDEXED and RELATIVE files. Each cluster is lent once, and comes back when the program has ended.</summary>
internal sealed class KeyedFiles(Lender lender, Scratch scratch, StepAllocation allocation)
{
    private readonly List<Lent> _lent = [];

    public FileGrant Open(string ddName, ImmutableArray<DataSet> parts, FileRequest request)
    {
        if (parts.IsEmpty || parts[0].Medium == MemoryMedium.Dummy)
        {
            var nothing = new Lent(Medium: null, Describe(request), request.Longest, Id: -1);
            return Grant(nothing, request, parts.IsEmpty ? IoStatus.OptionalMissing : IoStatus.Success);
        }

        var dataSet = parts[0];
        var name = parts[0].Medium.Name;
        var known = _lent.Find(lent => lent.Medium == dataSet.Medium);
        var isBlank = dataSet is { Attributes: { Recfm: null, Lrecl: null }, Medium: StagedMedium { HasContent: false } };
        var cluster = known?.Cluster ?? dataSet.Attributes.Cluster ?? (isBlank ? Describe(request) : null);
        FdRules.RequireOrganization(request, name, parts.Length == 1 ? cluster : null);
        FdRules.RequireKey(request, name, cluster!);

        // A path is its base, read by an alternate key.
        if (dataSet.Medium is PathMedium path)
        {
            dataSet = allocation.Catalogued(path.Base);
            cluster = dataSet.Attributes.Cluster;
            FdRules.RequireOrganization(request, dataSet.Medium.Name, cluster);
            known = _lent.Find(lent => lent.Medium == dataSet.Medium);
        }

        var lent = known ?? Lend(ddName, dataSet, cluster!, request);
        var holdsFixed = lent is { File.Layout.IsVariable: false, IsWritten: false } && request.Use != FileUse.Output;
        FdRules.RequireClusterSize(request, name, lent.Size, lent.Cluster.HasOneLength || holdsFixed);
        var hasRecords = lent.File is not null || lent.IsWritten;
        var status = FdRules.RequireLoadable(request, name, lent.Cluster, hasRecords || lent.Cluster.WasLoaded, hasRecords);
        var grant = Grant(lent, request, status);
        lent.IsWritten |= request.Use != FileUse.Input;
        if (known is null)
        {
            _lent.Add(lent);
        }

        return grant;
    }

    public void Store(int id, bool isVariable, string? emptySlots)
    {
        var lent = _lent[id];
        var cluster = lent.Cluster with { EmptySlots = emptySlots, WasLoaded = Disk.Status(lent.NewPath!) is { Length: 0 } };
        var format = PlainFile.Of(lent.NewPath!, lent.Size, isVariable).Format with { Cluster = cluster };
        lent.Medium!.Accept(lent.NewPath!, format.ToAttributes() with { CodePage = lent.CodePage });
    }

    /// <summary>Whether the program has the records of this data set, or of the base of this path, until it ends.</summary>
    public bool HasLent(DataSet dataSet)
    {
        var cluster = dataSet.Medium is PathMedium path ? allocation.Catalogued(path.Base) : dataSet;
        return _lent.Exists(lent => lent.Medium == cluster.Medium);
    }

    /// <summary>The cluster that an FD needs, for a DD that says nothing.</summary>
    private static Cluster Describe(FileRequest request) =>
        request.Keys is [{ Range: var key }, ..]
            ? new(Recorg.KS)
            {
                KeyLength = key.Length,
                KeyOffset = key.Offset,
                IsReusable = true,
            }
            : new(request.IsVariable ? Recorg.VR : Recorg.RR) { IsReusable = true };

    private Lent Lend(string ddName, DataSet dataSet, Cluster cluster, FileRequest request)
    {
        using var loan = lender.Examine(ddName, [dataSet], request);
        return new Lent((StagedMedium)dataSet.Medium, cluster, loan.RecordSize ?? request.Longest, _lent.Count)
        {
            File = lender.Lend(loan, request),
            NewPath = scratch.NewPath(),
            CodePage = request.Use == FileUse.Output || loan.Input.Parts.IsEmpty ? null : dataSet.Attributes.CodePage,
        };
    }

    private FileGrant Grant(Lent lent, FileRequest request, int status) =>
        new(status)
        {
            Id = lent.Id,
            File = lent.File,
            NewPath = lent.NewPath,
            Keys = lent.Cluster.IsNumbered ? [] : [new RecordKey(lent.Cluster.Key, IsUnique: true), .. Alternates(lent, request)],
            LeastSize = lent.Cluster.LeastSize(lent.Size),
            RecordSize = lent.Size,
            EmptySlots = lent.Cluster.EmptySlots,
        };

    /// <summary>The FD's keys, as any indexes in the catalog have them, and the unique keys that a change must respect.</summary>
    private List<RecordKey> Alternates(Lent lent, FileRequest request)
    {
        var indexes = lent.Medium is null ? [] : allocation.Indexes.Over(lent.Medium);
        List<RecordKey> keys = [];
        foreach (var key in request.Keys.Where(key => key.Range != lent.Cluster.Key))
        {
            if (key.Range.Length > Cluster.MaxKeyLength)
            {
                throw new OpenRefusal(IoStatus.Conflict, $"an alternate key has more than {Cluster.MaxKeyLength} bytes.");
            }

            keys.Add(indexes.Find(index => index.Key == key.Range) is { } own ? KeyOf(own) : key);
        }

        if (request.Use != FileUse.Input)
        {
            var binding = indexes.Where(index => index.Has(Traits.UniqueKey | Traits.Upgrade) && allocation.Indexes.IsBuilt(index));
            keys.AddRange(binding.Select(KeyOf));
        }

        return keys;
    }

    private RecordKey KeyOf(CatalogEntry index)
    {
        var records = allocation.Catalogued(index.Name);
        var isUnique = index.Has(Traits.UniqueKey);
        var hasOrder = !isUnique && records is { Medium: StagedMedium { HasContent: true }, Attributes.RecordSize: not null };
        return new RecordKey(index.Key, isUnique)
        {
            Order = hasOrder
                ? PlainFile.Of(((StagedMedium)records.Medium).CurrentFile, records.Attributes.RecordSize!.Value, isVariable: true)
                : null,
        };
    }

    /// <param name="Medium">Null if what is written is dropped.</param>
    private sealed record Lent(StagedMedium? Medium, Cluster Cluster, int Size, int Id)
    {
        public PlainFile? File { get; init; }

        public string? NewPath { get; init; }

        public int? CodePage { get; init; }

        public bool IsWritten { get; set; }
    }
}
