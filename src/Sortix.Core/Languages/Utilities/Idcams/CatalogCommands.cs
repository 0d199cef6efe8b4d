using System.Text.RegularExpressions;
using Sortix.DataSets.Files;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Idcams;

/// <summary>DELETE, DEFINE, ALTER and LISTCAT. Each gives its condition code.</summary>
internal sealed class CatalogCommands(CatalogSession session, MessageLog log)
{
    private const int NotDone = 8;
    private const string GroupType = "GENERATIONDATAGROUP GDG";
    private const string ClusterType = "CLUSTER CL";
    private const string OtherTypes = "ALTERNATEINDEX AIX PATH ALIAS USERCATALOG UCAT";

    private Catalog Catalog => session.Catalog;

    public int Delete(FunctionSyntax command)
    {
        var entries = command.Terms is [var first, ..]
            ? first.Word.Length == 0
                ? first.List
                : [first]
            : throw command.Verb.Wrong("DELETE names nothing.");
        var keywords = new Keywords(command.Verb, command.Terms[1..]);
        var (wantsGroup, wantsDataSet, wantsOther) = (keywords.Has(GroupType), keywords.Has("NONVSAM NVSAM"), keywords.Has(OtherTypes));
        var wantsCluster = keywords.Has(ClusterType);
        var (isForced, isMask) = (keywords.Has("FORCE FRC"), keywords.Has("MASK"));
        var hides = keywords.Has("NOSCRATCH NSCR");
        keywords.RejectRest("PURGE PRG NOPURGE NPRG SCRATCH SCR ERASE ERAS NOERASE NERAS NOFORCE NFRC NOMASK FILE");
        var takesAny = !(wantsGroup || wantsDataSet || wantsCluster || wantsOther);
        var named = entries.Select(entry => (Entry: entry, Names: Matching(entry, isMask))).ToList();
        return named
            .Select(item => item.Names.Select(DeleteOne).DefaultIfEmpty(null).Max() ?? NotFound($"{item.Entry}", NotDone))
            .DefaultIfEmpty()
            .Max();

        int? DeleteOne(DataSetName name)
        {
            if (Catalog.Contains(name))
            {
                return takesAny || (IsCluster(name) ? wantsCluster : wantsDataSet) ? Remove(name, hides) : null;
            }

            return (takesAny || wantsGroup) && name.Member is null && GenerationGroup.Find(Catalog, name) is { } group
                ? RemoveGroup(group, isForced)
                : null;
        }
    }

    public int Define(FunctionSyntax command)
    {
        var outer = new Keywords(command.Verb, command.Terms);
        if (outer.Take(ClusterType) is { } cluster)
        {
            return DefineCluster(cluster, outer);
        }

        var group = outer.Take(GroupType)
            ?? throw (command.Terms.FirstOrDefault() ?? command.Verb).Wrong(
                "Only a GDG or a CLUSTER can be defined.",
                "Leave the step out with --skip."
            );
        outer.RejectRest("");
        var keywords = new Keywords(command.Verb, group.List);
        var name = Keywords.NameIn(Keywords.ValueOf(keywords.Take("NAME") ?? throw group.Wrong("A GDG needs NAME(...).")));
        var rules = Amend(new GroupRules(0, false, false, false), keywords);
        keywords.RejectRest("OWNER TO FOR PURGE PRG NOPURGE NPRG EXTENDED EXT NOEXTENDED NEXT");
        if (rules.Limit == 0 || name != name.Whole || name.Name.Length > GenerationGroup.MaxBaseLength)
        {
            throw group.Wrong($"A GDG needs LIMIT(n), and a plain name of up to {GenerationGroup.MaxBaseLength} characters.");
        }

        RequireUnused(name);
        session.Replace(GenerationGroup.RulesPath(Catalog, name), $"{rules}\n");
        return ReturnCode.Success;
    }

    public int Alter(FunctionSyntax command)
    {
        var name = Keywords.NameIn(command.Terms.FirstOrDefault() ?? throw command.Verb.Wrong("ALTER names nothing."));
        var keywords = new Keywords(command.Verb, command.Terms[1..]);
        var group = GenerationGroup.Find(Catalog, name);
        if (group is null && !Catalog.Contains(name))
        {
            return NotFound($"{name}", NotDone);
        }

        var rules = group is null ? null : Amend(group.Rules ?? new GroupRules(GroupRules.MaxLimit, false, false, false), keywords);
        var newName = group is null && keywords.Take("NEWNAME NEWNM") is { } keyword ? Keywords.NameIn(Keywords.ValueOf(keyword)) : null;
        keywords.RejectRest("OWNER TO FOR MANAGEMENTCLASS MGMTCLAS STORAGECLASS STORCLAS FILE");
        if (group is not null)
        {
            session.Replace(GenerationGroup.RulesPath(Catalog, name), $"{rules}\n");
            (group with { Rules = rules }).RollOff(session, log);
        }
        else if (newName is not null)
        {
            if (
                name.Generation is not null
                || newName.Generation is not null
                || (name.Member is null ? newName.Member is not null : newName.Whole != name.Whole)
            )
            {
                throw command.Verb.Wrong(
                    $"{name} cannot become {newName}.",
                    "Rename a data set by its absolute name, or a member within its library."
                );
            }

            if (Catalog.Contains(newName) || (newName.Member is null && GenerationGroup.Find(Catalog, newName) is not null))
            {
                log.Echo($"IDC3013I DUPLICATE DATA SET NAME {newName}");
                return NotDone;
            }

            session.Rename(Catalog.PathOf(name), Catalog.PathOf(newName));
        }

        log.Echo($"IDC0531I ENTRY {name} ALTERED");
        return ReturnCode.Success;
    }

    /// <param name="print">Takes the lines, and the command's OUTFILE if it has one.</param>
    public int List(FunctionSyntax command, Action<Term?, List<string>> print)
    {
        var keywords = new Keywords(command.Verb, command.Terms);
        var (entries, level, outFile) = (keywords.Take("ENTRIES ENTRY ENT"), keywords.Take("LEVEL LVL"), keywords.Take("OUTFILE OFILE"));
        var (wantsGroup, wantsDataSet, wantsOther) = (keywords.Has(GroupType), keywords.Has("NONVSAM NVSAM"), keywords.Has(OtherTypes));
        var wantsCluster = keywords.Has(ClusterType);
        var isFull = keywords.Has("ALL ALLOCATION ALLOC");
        keywords.RejectRest("NAME NAMES HISTORY HIST VOLUME VOL");
        var takesAny = !(wantsGroup || wantsDataSet || wantsCluster || wantsOther);
        var (code, lines) = (ReturnCode.Success, new List<string>());
        foreach (
            var entry in entries?.List ?? [new Term(level is null ? "**" : $"{Keywords.ValueOf(level)}.**", [], command.Verb.Location)]
        )
        {
            var found = Matching(entry, isMask: entries is null).SelectMany(Describe).Distinct().ToList();
            lines.AddRange(found);
            code = found.Count == 0 ? NotFound($"{entry}", ReturnCode.Warning) : code;
        }

        print(outFile, lines);
        return code;

        IEnumerable<string> Describe(DataSetName name) =>
            Catalog.Contains(name)
                ? takesAny || (IsCluster(name) ? wantsCluster : wantsDataSet)
                    ? [DataSetLine(name)]
                    : []
                : (takesAny || wantsGroup) && GenerationGroup.Find(Catalog, name) is { } group
                    ? [$"GDG BASE ------ {name}{(isFull ? $"  {group.Rules}" : "")}", .. group.Generations.Select(DataSetLine)]
                    : [];

        string DataSetLine(DataSetName name) =>
            $"{(IsCluster(name) ? "CLUSTER" : "NONVSAM")} ------- {name}{(isFull ? $"  {session.LabelOf(Catalog.PathOf(name))}" : "")}";
    }

    private static GroupRules Amend(GroupRules rules, Keywords keywords) =>
        new(
            (int?)keywords.Number("LIMIT LIM", 1, GroupRules.MaxLimit) ?? rules.Limit,
            keywords.Has("EMPTY EMP") || (!keywords.Has("NOEMPTY NEMP") && rules.Empties),
            keywords.Has("SCRATCH SCR") || (!keywords.Has("NOSCRATCH NSCR") && rules.Scratches),
            keywords.Has("FIFO") || (!keywords.Has("LIFO") && rules.IsOldestFirst)
        );

    private int DefineCluster(Term cluster, Keywords others)
    {
        var (name, label) = ClusterDefinition.Read(cluster, others, session);
        RequireUnused(name);
        var empty = session.NewScratchPath();
        Disk.Create(empty);
        session.Label(empty, label);
        session.Install(empty, Catalog.PathOf(name));
        return ReturnCode.Success;
    }

    private void RequireUnused(DataSetName name)
    {
        if (Catalog.Contains(name) || GenerationGroup.Find(Catalog, name) is not null)
        {
            throw new JobFailedException(
                MessageId.DuplicateDataSet,
                $"IDC3013I DUPLICATE DATA SET NAME: {name} is in the catalog already."
            );
        }
    }

    /// <summary>A .dcb file that cannot be read must not keep its data set from being deleted.</summary>
    private bool IsCluster(DataSetName name)
    {
        try
        {
            return session.LabelOf(Catalog.PathOf(name))?.Cluster is not null;
        }
        catch (JobFailedException)
        {
            return false;
        }
    }

    /// <summary>
    /// The names that an entry stands for. In it <c>*</c> stays within a qualifier, <c>**</c> does not, and <c>%</c> is one character.
    /// </summary>
    private List<DataSetName> Matching(Term entry, bool isMask)
    {
        var text = $"{entry}";
        if (text.AsSpan().IndexOfAny('*', '%') < 0 || text.Contains("%%", StringComparison.Ordinal) && !isMask)
        {
            var name = Keywords.NameIn(entry);
            return name.Generation is null
                ? [name]
                : throw entry.Wrong("IDCAMS takes no relative generation number.", "Give the absolute name, or use a DD statement.");
        }

        if (text.Contains("**", StringComparison.Ordinal) && !isMask)
        {
            throw entry.Wrong("A name with ** needs MASK.");
        }

        var pattern = Regex
            .Escape(text)
            .Replace(@"\.\*\*", @"(\..+)?", StringComparison.Ordinal)
            .Replace(@"\*\*", ".*", StringComparison.Ordinal)
            .Replace(@"\*", "[^.]*", StringComparison.Ordinal)
            .Replace("%", "[^.]", StringComparison.Ordinal);
        var form =
            text.Length <= 80 ? new Regex($"^{pattern}$", RegexOptions.NonBacktracking) : throw entry.Wrong("This name is too long.");
        var candidates = entry.List.IsEmpty
            ? Catalog.Names.Concat(GenerationGroup.DefinedIn(Catalog))
            : MembersOf(Keywords.NameIn(entry with { List = [] }));
        return [.. candidates.Where(name => form.IsMatch($"{name}"))];
    }

    private IEnumerable<DataSetName> MembersOf(DataSetName library) =>
        Disk.IsFolder(Catalog.Confine(Catalog.PathOf(library)))
            ? Catalog.NamesIn(Catalog.PathOf(library)).Select(member => DataSetName.Parse($"{library}({member})")).OfType<DataSetName>()
            : [];

    /// <param name="hides">NOSCRATCH: the data stays, under a name that is no data set's.</param>
    private int Remove(DataSetName name, bool hides)
    {
        var type = IsCluster(name) ? 'C' : 'A';
        if (hides && name.Member is null)
        {
            session.Hide(name);
        }
        else
        {
            session.Delete(Catalog.PathOf(name));
        }

        log.Echo(name.Member is null ? $"IDC0550I ENTRY ({type}) {name} DELETED" : $"IDC0549I MEMBER {name.Member} DELETED");
        return ReturnCode.Success;
    }

    private int RemoveGroup(GenerationGroup group, bool isForced)
    {
        if (!isForced && !group.Generations.IsEmpty)
        {
            log.Echo($"IDC0551I ** ENTRY {group.Base} NOT DELETED: it has generations, and the command has no FORCE");
            return NotDone;
        }

        foreach (var generation in group.Generations)
        {
            Remove(generation, hides: false);
        }

        session.Delete(GenerationGroup.RulesPath(Catalog, group.Base));
        log.Echo($"IDC0550I ENTRY (B) {group.Base} DELETED");
        return ReturnCode.Success;
    }

    private int NotFound(string name, int code)
    {
        log.Echo($"IDC3012I ENTRY {name} NOT FOUND");
        return code;
    }
}
