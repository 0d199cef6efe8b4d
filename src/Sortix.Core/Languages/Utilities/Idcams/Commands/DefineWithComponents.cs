using Sortix.DataSets;
using Sortix.DataSets.Clusters;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Model;
using Sortix.Languages.Utilities.Idcams.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Idcams.Commands;

/// <summary>What DEFINE CLUSTER and DEFINE ALTERNATEINDEX share: a file, and components. What DATA says outranks the rest.</summary>
internal abstract class DefineWithComponents : DefineCommand
{
    protected static readonly (int Average, int Greatest) SpannedSizes = (4086, 32600);
    protected static readonly (int Length, int Offset) UsualKeys = (64, 0);

    private readonly Keywords[] _levels;
    private readonly ClusterOptions _options;
    private readonly DataSetName? _model;

    protected DefineWithComponents(EntryKind kind, Keywords keywords, Keywords outer)
        : base(keywords)
    {
        var data = new Keywords(Verb, outer.Take("DATA")?.List ?? []);
        var index = new Keywords(Verb, outer.Take("INDEX IX")?.List ?? []);
        _levels = [data, keywords];
        _options = ClusterOptions.Read(data).Or(ClusterOptions.Read(keywords));

        // The model's catalog may follow its name.
        _model = Take("MODEL") switch
        {
            null => null,
            { List: [var name, _] } model => Keywords.EntryNameIn(model with { List = [name] }),
            var model => Keywords.EntryNameIn(model),
        };
        Stated = new CatalogEntry(Name, kind)
        {
            Data = data.Take("NAME") is { } dataName ? Keywords.EntryNameIn(dataName) : null,
            Index = index.Take("NAME") is { } indexName ? Keywords.EntryNameIn(indexName) : null,
            IntervalSize = (int?)Keywords.NumberIn(Take(IntervalSize), 0, Addresses.LargestInterval) is > 0 and var size ? size : null,
            Volume = VolumeIn(Take(Volumes)),
        }.With(Traits.Spanned, Take("SPANNED SPND") is not null);
        index.RejectRest($"MODEL REUSE RUS NOREUSE NRUS SHAREOPTIONS SHR FREESPACE FSPC {Volumes} {IntervalSize} {Meaningless}");
    }

    protected CatalogEntry Stated { get; }

    protected Term? Take(string spellings) => _levels.Select(level => level.Take(spellings)).ToList().Find(term => term is not null);

    /// <summary>Ends the binding, and finds now what a run would find wrong whatever the catalog holds.</summary>
    protected void RejectRest()
    {
        Array.ForEach(_levels, level => level.RejectRest($"NONSPANNED NSPND {Meaningless}"));
        if (Stated.Components.Append(Stated).CountBy(entry => entry.Name).Any(name => name.Value > 1))
        {
            throw Verb.Wrong($"{Name} and its components each need a name of their own.");
        }

        if (_model is null)
        {
            Describe(_options, model: null);
        }
    }

    /// <param name="options">With those of any model.</param>
    protected abstract (CatalogEntry Entry, DataSetAttributes Label) Describe(ClusterOptions options, Cluster? model);

    protected abstract void CreateFile(CatalogEntry entry, DataSetAttributes label, Workbench bench);

    protected sealed override void Define(Workbench bench)
    {
        var (model, modelOptions, modelCluster) = ReadModel(bench.Entries);
        var options = _options.Or(modelOptions);
        var (entry, label) = Describe(options, modelCluster);
        entry = options.Amend(entry) with
        {
            IntervalSize = entry.IntervalSize ?? model?.IntervalSize,
            Index = label.Cluster!.HasIndex ? entry.Index : null,
        };
        entry.Components.ToList().ForEach(component => RequireUnused(component.Name, bench));
        var free = Enumerable
            .Range(0, int.MaxValue)
            .Select(attempt => ComponentNames.Unique(Name, attempt))
            .Prepend(ComponentNames.For(Name));
        var named = entry with { Data = entry.Data ?? FirstFree(0), Index = entry.Index ?? (label.Cluster.HasIndex ? FirstFree(1) : null) };
        bench.Session.Store(named);
        CreateFile(named, label, bench);
        foreach (var generated in named.Components.Except(entry.Components))
        {
            var letter = generated.Kind == EntryKind.Data ? 'D' : 'I';
            bench.Session.AfterChanges(() =>
                bench.Printout.Say($"IDC0512I NAME GENERATED-({letter}) {generated.Name}", Prominence.Routine)
            );
        }

        DataSetName FirstFree(int component) =>
            free.Select(names => names[component])
                .First(name => name != entry.Data && name != entry.Index && bench.Entries.Find(name) is null);
    }

    private (CatalogEntry?, ClusterOptions, Cluster?) ReadModel(Entries entries)
    {
        if (_model is null)
        {
            return (null, new(), null);
        }

        if (
            entries.Find(_model) is not { } entry
            || entry.Kind != Stated.Kind
            || entries.LabelOf(_model) is not { Cluster: { } cluster, RecordSize: { } size }
        )
        {
            throw new JobFailedException(
                MessageId.DataSetNotFound,
                $"IDC3012I ENTRY {_model} NOT FOUND: The model {_model} must be in the catalog, and of the kind that is defined."
            );
        }

        var isIndex = entry.Kind == EntryKind.Aix;
        var key = isIndex ? entry.Key : cluster.Key;
        var options = new ClusterOptions
        {
            Keys = key.Length > 0 ? (key.Length, key.Offset) : null,
            Sizes = (entry.AverageSize ?? (cluster.Recorg == Recorg.VR ? 1 : size), size),
            IsReusable = cluster.IsReusable,
            FreeSpace = entry.FreeSpace,
            Sharing = entry.Sharing,
            HasUniqueKey = isIndex ? entry.Has(Traits.UniqueKey) : null,
            Upgrades = isIndex ? entry.Has(Traits.Upgrade) : null,
        };
        return (entry, options, cluster);
    }
}
