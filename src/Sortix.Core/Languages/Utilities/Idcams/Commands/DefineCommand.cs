using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Model;
using Sortix.Languages.Utilities.Idcams.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Idcams.Commands;

/// <summary>What every DEFINE does.</summary>
/// <param name="keywords">Those in the parentheses behind the kind of entry.</param>
internal abstract class DefineCommand(Keywords keywords) : Command
{
    /// <summary>Space, buffers, protection and retention, which files do without.</summary>
    protected const string Meaningless =
        "CYLINDERS CYLINDER CYL TRACKS TRACK TRK TRKS RECORDS RECORD REC KILOBYTES KB MEGABYTES MB FILE OWNER TO FOR "
        + "BUFFERSPACE BUFSP BUFSPC SPEED RECOVERY RCVY ERASE ERAS NOERASE NERAS UNIQUE UNQ SUBALLOCATION SUBAL IMBED IMBD NOIMBED NIMBD "
        + "REPLICATE REPL NOREPLICATE NREPL WRITECHECK WCK NOWRITECHECK NWCK ORDERED ORD UNORDERED UNORD LOG LOGSTREAMID LSID BWO FRLOG "
        + "EATTR KEYLABEL DATACLASS DATACLAS MANAGEMENTCLASS MGMTCLAS STORAGECLASS STORCLAS ACCOUNT ACCT NORECATALOG NRCTLG";

    protected const string Volumes = "VOLUMES VOLUME VOL";
    protected const string IntervalSize = "CONTROLINTERVALSIZE CISZ CNVSZ CISIZE";

    public DataSetName Name { get; } = Keywords.EntryNameIn(keywords.Require("NAME"));

    protected Term Verb { get; } = keywords.Verb;

    public static DefineCommand Bind(FunctionClause function, Keywords outer)
    {
        var kinds = EntryTypes.Spellings.Where(kind => kind.Key is not (EntryKind.Data or EntryKind.Index));
        foreach (var (kind, spellings) in kinds)
        {
            if (outer.Take(spellings) is { } term)
            {
                var inner = new Keywords(term with { Word = $"DEFINE {term.Word}", List = [] }, term.List);
                DefineCommand command = kind switch
                {
                    EntryKind.Cluster => new DefineCluster(inner, outer),
                    EntryKind.Aix => new DefineAlternateIndex(inner, outer),
                    EntryKind.Path => new DefinePath(inner),
                    EntryKind.Alias => new DefineAlias(inner),
                    EntryKind.Gdg => new DefineGroup(inner),
                    EntryKind.NonVsam => new DefineNonVsam(inner),
                    _ => new DefineUserCatalog(inner, outer),
                };
                outer.RejectRest("");
                return command;
            }
        }

        throw (function.Terms.FirstOrDefault() ?? function.Verb).Wrong(
            "Only a CLUSTER, ALTERNATEINDEX, PATH, GDG, ALIAS, NONVSAM or USERCATALOG can be defined.",
            "Leave the step out with --skip."
        );
    }

    public sealed override int Perform(Workbench bench)
    {
        RequireUnused(Name, bench);
        bench.Session.Together(() => Define(bench));
        return ReturnCode.Success;
    }

    protected static void RequireUnused(DataSetName name, Workbench bench)
    {
        if (bench.Entries.Find(name) is { } entry)
        {
            var part = entry.IsComponent ? $", as a component of {entry.Related}" : "";
            throw new JobFailedException(
                MessageId.DuplicateDataSet,
                $"IDC3013I DUPLICATE DATA SET NAME: {name} is in the catalog already{part}."
            );
        }
    }

    /// <summary>The first volume, unless it is left to the system.</summary>
    protected static string? VolumeIn(Term? keyword) =>
        keyword?.List is [{ Word: { Length: > 0 and <= 6 } volume }, ..] && volume.All(char.IsAsciiLetterOrDigit) ? volume : null;

    /// <summary>The entry that a new one is to lead to.</summary>
    /// <param name="need">What it must be, for a message.</param>
    protected static CatalogEntry Related(DataSetName name, Func<CatalogEntry, bool> suits, string need, Workbench bench)
    {
        var entry = bench.Entries.Find(name);
        if (entry is not null && suits(entry))
        {
            return entry;
        }

        var lack = entry is null ? "in the catalog" : need;
        throw new JobFailedException(MessageId.DataSetNotFound, $"IDC3022I INVALID RELATED OBJECT: {name} is not {lack}.");
    }

    protected abstract void Define(Workbench bench);

    protected void CreateEmpty(DataSetAttributes label, CatalogSession session)
    {
        var empty = session.NewScratchPath();
        Disk.Create(empty);
        session.Label(empty, label);
        session.Install(empty, session.Catalog.PathOf(Name));
    }
}
