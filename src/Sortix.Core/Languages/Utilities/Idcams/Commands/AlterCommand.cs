using Sortix.DataSets.Clusters;
using Sortix.DataSets.Files;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Model;
using Sortix.Languages.Utilities.Idcams.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Idcams.Commands;

/// <summary>Each entry of a generic name is altered by itself, wholly or not at all.</summary>
internal sealed class AlterCommand : Command
{
    private const string Meaningless =
        "OWNER TO FOR MANAGEMENTCLASS MGMTCLAS STORAGECLASS STORCLAS FILE ACCOUNT ACCT ADDVOLUMES AVOL REMOVEVOLUMES RVOL NULLIFY NULL "
        + "BUFFERSPACE BUFSP BUFSPC BUFND BFND BUFNI BFNI STRNO ERASE ERAS NOERASE NERAS WRITECHECK WCK NOWRITECHECK NWCK LOG LOGSTREAMID "
        + "LSID BWO FRLOG RECLAIMCA NORECLAIMCA PURGE PRG NOPURGE NPRG EXTENDED EXT NOEXTENDED NEXT ROLLIN ROL";

    private readonly Term _entry;
    private readonly NamePattern _name;
    private readonly Term? _newName;
    private readonly GroupOptions _group;
    private readonly ClusterOptions _cluster;
    private readonly bool? _inhibits;
    private readonly bool? _updates;

    public AlterCommand(FunctionClause function)
    {
        _entry = function.Terms.FirstOrDefault() ?? throw function.Verb.Wrong("ALTER names nothing.");
        _name = new NamePattern(_entry, isMask: false);
        var keywords = new Keywords(function.Verb, function.Terms[1..]);
        _newName = keywords.Take("NEWNAME NEWNM") is { } keyword ? Keywords.ValueOf(keyword) : null;
        _group = GroupOptions.Read(keywords);
        _cluster = ClusterOptions.Read(keywords);
        _inhibits = keywords.Either("INHIBIT INH", "UNINHIBIT UNINH");
        _updates = keywords.Either("UPDATE UPD", "NOUPDATE NUPD");
        keywords.RejectRest(Meaningless);
        if (_newName is not null)
        {
            CheckNewName(_newName);
        }
    }

    public override int Perform(Workbench bench)
    {
        var found = _name.Find(bench.Session.Catalog);
        if (found.Count == 0)
        {
            bench.Printout.NotFound($"{_name}", NotAltered($"{_name}"));
            return ConditionCode.Incomplete;
        }

        // An owner's components are renamed while it can still be found by the name that they know it by.
        return found
            .OrderBy(entry => !entry.IsComponent)
            .Max(entry => _name.IsGeneric ? AlterOneOfMany(entry, bench) : Alter(entry, bench));
    }

    private static string NotAltered(string name) => $"IDC0532I ** ENTRY {name} NOT ALTERED";

    private void CheckNewName(Term newName)
    {
        var stars = $"{_entry}".Split('.').Count(qualifier => qualifier == "*");
        if (
            _name.IsGeneric
            && (
                $"{_entry}".Count(character => character is '*' or '%') != stars
                || $"{newName}".Split('.').Count(part => part == "*") != stars
            )
        )
        {
            throw newName.Wrong(
                $"{_entry} cannot become {newName}.",
                "In both names put * for a whole qualifier, as often in one as in the other."
            );
        }

        var (from, to) = (Sample(_entry), Sample(newName));
        if (to.Generation is not null || (from.Member is null ? to.Member is not null : to.Member is null || to.Whole != from.Whole))
        {
            throw newName.Wrong(
                $"{_entry} cannot become {newName}.",
                "Rename a data set by its absolute name, or a member within its library."
            );
        }

        DataSetName Sample(Term term) => Keywords.NameIn(_name.IsGeneric ? term with { Word = term.Word.Replace('*', 'A') } : term);
    }

    private DataSetName NewNameOf(DataSetName name, Term newName)
    {
        var matched = new Queue<string>(
            name.Name.Split('.').Zip(_entry.Word.Split('.')).Where(pair => pair.Second == "*").Select(pair => pair.First)
        );
        var whole = string.Join('.', newName.Word.Split('.').Select(qualifier => qualifier == "*" ? matched.Dequeue() : qualifier));
        var renamed = Keywords.NameIn(newName with { Word = whole });
        return name.Member is null ? renamed : renamed.As(name);
    }

    private int AlterOneOfMany(CatalogEntry entry, Workbench bench)
    {
        try
        {
            // What it leads to may have been renamed since it was found.
            return Alter(entry.IsComponent ? entry : bench.Entries.Find(entry.Name) ?? entry, bench);
        }
        catch (JobFailedException failure) when (failure.Diagnostic.Id == MessageId.BadIdcamsCommand)
        {
            bench.Printout.Log.Report(failure.Diagnostic);
            bench.Printout.Print(NotAltered($"{entry.Name}"));
            return ConditionCode.Incomplete;
        }
    }

    private int Alter(CatalogEntry entry, Workbench bench)
    {
        var newName = _newName is null ? null : NewNameOf(entry.Name, _newName);
        if (newName is not null && bench.Entries.Find(newName) is not null)
        {
            bench.Printout.Say($"IDC3013I DUPLICATE DATA SET NAME {newName}");
            bench.Printout.Print(NotAltered($"{entry.Name}"));
            return ConditionCode.Incomplete;
        }

        var owner = entry.IsComponent ? bench.Entries.Find(entry.Related!)! : entry;
        RequireSuited(owner);
        bench.Session.Together(() =>
        {
            Amend(owner, bench);
            if (newName is not null)
            {
                bench.Session.Rename(entry.IsComponent ? entry : bench.Entries.Find(entry.Name)!, newName);
            }
        });
        if (entry.Kind == EntryKind.Gdg)
        {
            GenerationGroup.Find(bench.Session.Catalog, entry.Name)?.RollOff(bench.Session, bench.Printout.Log);
        }

        bench.Printout.Say($"IDC0531I ENTRY {entry.Name} ALTERED", Prominence.Routine);
        return ReturnCode.Success;
    }

    private void RequireSuited(CatalogEntry entry)
    {
        var fault = entry.Kind switch
        {
            EntryKind.Gdg or EntryKind.Alias when _newName is not null => "a group's base or an alias cannot be renamed",
            not EntryKind.Gdg when _group.StatesAny => "it is not a generation data group",
            not EntryKind.Path when _updates is not null => "it is not a path",
            not EntryKind.Aix when _cluster.ConcernsIndex => "it is not an alternate index",
            not (EntryKind.Cluster or EntryKind.Aix) when _cluster != new ClusterOptions() || _inhibits is not null =>
                "it is not a cluster",
            EntryKind.Aix when _cluster is not { Keys: null, Sizes: null } => "an alternate index gets its key and size only from DEFINE",
            _ => null,
        };
        if (fault is not null)
        {
            throw _entry.Wrong($"{entry.Name} cannot be altered so: {fault}.");
        }
    }

    private void Amend(CatalogEntry entry, Workbench bench)
    {
        var session = bench.Session;
        var catalog = bench.Session.Catalog;
        if (entry.Kind == EntryKind.Gdg)
        {
            var rules = GenerationGroup.Find(catalog, entry.Name)?.Rules ?? GroupRules.Widest;
            session.Replace(GenerationGroup.RulesPath(catalog, entry.Name), $"{_group.Amend(rules)}\n");
        }

        if (entry.Kind is EntryKind.Cluster or EntryKind.Aix)
        {
            Relabel(entry, bench);
        }

        if (_cluster.Amend(entry).With(Traits.Inhibit, _inhibits).With(Traits.NoUpdate, !_updates) is var amended && amended != entry)
        {
            session.Store(amended);
        }
    }

    private void Relabel(CatalogEntry entry, Workbench bench)
    {
        var path = bench.Session.Catalog.PathOf(entry.Name);
        var label = bench.Entries.LabelOf(entry.Name)!;
        var cluster = label.Cluster! with { IsReusable = _cluster.IsReusable ?? label.Cluster.IsReusable };
        var reshapes = _cluster is not { Keys: null, Sizes: null };
        if ((reshapes || (_cluster.HasUniqueKey == true && !entry.Has(Traits.UniqueKey))) && Disk.Status(path) is { Length: > 0 })
        {
            throw _entry.Wrong(
                $"{entry.Name} holds records, so it cannot be given KEYS, RECORDSIZE or UNIQUEKEY.",
                "DELETE it, and define it again."
            );
        }

        if (_cluster.Keys is var (length, offset) && cluster.Recorg == Recorg.KS)
        {
            cluster = cluster with { KeyLength = length, KeyOffset = offset };
        }

        var size = label.RecordSize ?? cluster.Key.End;
        var changed = reshapes
            ? ClusterOptions.LabelFor(cluster, _cluster.Sizes ?? (size, size), _entry)
            : label with
            {
                Cluster = cluster,
            };
        if (changed != label)
        {
            bench.Session.Relabel(path, changed);
        }
    }
}
