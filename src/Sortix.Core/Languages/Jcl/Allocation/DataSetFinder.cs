using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Allocation;

/// <summary>One data set of a DD, as a step asks for it.</summary>
/// <param name="Origin">The step and DD.</param>
internal sealed record DdRequest(DdEntry Entry, string DdName, string Origin)
{
    public JobFailedException Fault(MessageId id, string text, string? hint = null) => new(Entry.Place.Say(id, $"{Origin}: {text}", hint));
}

/// <summary>Finds what the names on a DD stand for: generations, the targets of aliases, and models. It creates nothing.</summary>
internal sealed class DataSetFinder(JobDataSets dataSets, MessageLog log)
{
    private CatalogSession Session => dataSets.Session;

    /// <summary>The DD's own attributes, and its model's for those that it lacks.</summary>
    public DataSetAttributes WithModel(DdRequest request)
    {
        var coded = request.Entry.Attributes;
        var model = request.Entry.Model;
        if (model is null)
        {
            return coded;
        }

        model = Session.Catalog.Entries.HolderOf(model);
        var name = Absolute(model);
        if (name is not null && dataSets.Find(name) is { } path)
        {
            var label = Session.LabelOf(path);
            return coded.Or(new DataSetAttributes { Recfm = label?.Recfm, Lrecl = label?.Lrecl });
        }

        if (request.Entry.NeedsModel)
        {
            throw NotFound(name ?? model, request);
        }

        log.Report(MessageId.JclNotice, $"{request.Origin}: the model {model} is not in the catalog, and gives no attributes.");
        return coded;
    }

    public bool IsToBeLibrary(DdEntry entry) =>
        entry.IsLibrary
        || (
            entry is { HasKindOfModel: true, Model: { Member: null } model }
            && Absolute(Session.Catalog.Entries.HolderOf(model)) is { } name
            && dataSets.Find(name) is { } path
            && Disk.IsFolder(path)
        );

    /// <summary>The absolute names: one, or for the base of a group, all its generations.</summary>
    public IEnumerable<DataSetName> Resolve(DataSetName name, DdRequest request)
    {
        var status = request.Entry.Disposition.Status;
        if (status == DataSetStatus.New && name.Generation is null && Session.Catalog.Entries.Link(name.Whole) is { } link)
        {
            throw request.Fault(
                MessageId.DuplicateDataSet,
                $"{link.Name} is to be NEW, but is in the catalog, and leads to {link.Related}."
            );
        }

        name = Session.Catalog.Entries.Follow(name);
        if (name.Generation is { } relative)
        {
            var group = dataSets.GroupAtStart(name)
                ?? throw request.Fault(
                    MessageId.DataSetNotFound,
                    $"{name.Name} is not a generation data group: there is no {Session.Catalog.PathOf(name)}.GnnnnV00.",
                    "Define the base with IDCAMS DEFINE GDG, or put a generation in the catalog."
                );
            if (group.At(relative) is { } generation)
            {
                return [generation];
            }

            return status == DataSetStatus.Mod && request.Entry.Disposition.Normal == Disposal.Delete
                ? []
                : throw request.Fault(
                    MessageId.DataSetNotFound,
                    $"{name} was not found: {Session.Catalog.PathOf(name)}.GnnnnV00 has {group.Active.Length} generations."
                );
        }

        if (name.IsTemporary || dataSets.Find(name.Whole) is not null || GenerationGroup.Find(Session.Catalog, name) is not { } all)
        {
            return [name];
        }

        if (status == DataSetStatus.New || name.Member is not null)
        {
            throw request.Fault(
                MessageId.DuplicateDataSet,
                $"{name.Name} is the base of a generation data group.",
                $"A new generation is {name.Name}(+1)."
            );
        }

        if (all.Active.IsEmpty && status != DataSetStatus.Mod)
        {
            throw request.Fault(MessageId.DataSetNotFound, $"{name} has no generations in {Session.Catalog.Folder}.");
        }

        var isOldestFirst = request.Entry.IsOldestFirst ?? all.Rules?.IsOldestFirst ?? false;
        return isOldestFirst ? all.Active : all.Active.Reverse();
    }

    public JobFailedException NotFound(DataSetName name, DdRequest request) =>
        name.IsTemporary
            ? request.Fault(
                MessageId.DataSetNotFound,
                $"{name} was not passed by an earlier step.",
                $"Create it with DISP=(NEW,PASS). If {name.Name[1..]} is a symbol, give it a value."
            )
            : request.Fault(
                MessageId.DataSetNotFound,
                $"{name} was not found at {Session.Catalog.PathOf(name)}.",
                Spelling.Suggest(name.Name, Disk.NamesIn(Session.Catalog.Folder))
                    ?? "Put its file there. A binary one needs a .dcb file beside it, with a line such as RECFM=FB,LRECL=80."
            );

    private DataSetName? Absolute(DataSetName model) =>
        model.Generation is { } relative ? dataSets.GroupAtStart(model)?.At(relative) : model.Whole;
}
