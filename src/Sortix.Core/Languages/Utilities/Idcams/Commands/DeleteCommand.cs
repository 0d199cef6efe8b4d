using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Utilities.Idcams.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Idcams.Commands;

internal sealed class DeleteCommand : Command
{
    private readonly List<NamePattern> _names;
    private readonly EntryTypes _types;
    private readonly bool _isForced;
    private readonly bool _keepsData;

    public DeleteCommand(FunctionClause function)
    {
        var first = function.Terms.FirstOrDefault() ?? throw function.Verb.Wrong("DELETE names nothing.");
        var keywords = new Keywords(function.Verb, function.Terms[1..]);
        _types = new EntryTypes(keywords);
        _isForced = keywords.Has("FORCE FRC");
        _keepsData = keywords.Has("NOSCRATCH NSCR");
        var isMask = keywords.Has("MASK");
        keywords.RejectRest(
            "PURGE PRG NOPURGE NPRG SCRATCH SCR ERASE ERAS NOERASE NERAS NOFORCE NFRC NOMASK RECOVERY RCVRY NORECOVERY NRCVRY FILE"
        );
        _names = [.. (first.Word.Length == 0 ? first.List : [first]).Select(term => new NamePattern(term, isMask))];
    }

    public override int Perform(Workbench bench)
    {
        var code = ReturnCode.Success;
        foreach (var name in _names)
        {
            var found = name.Find(bench.Session.Catalog).FindAll(entry => _types.Includes(entry) && !(name.IsGeneric && entry.IsComponent));
            if (found.Count == 0)
            {
                bench.Printout.NotFound($"{name}", $"IDC0551I ** ENTRY {name} NOT DELETED");
                code = ConditionCode.Incomplete;
            }

            // A group goes after its generations. An entry may have gone already, with one that it depends on.
            foreach (
                var entry in found.OrderBy(entry => entry.Kind == EntryKind.Gdg).Where(entry => bench.Entries.Find(entry.Name) is not null)
            )
            {
                code = Math.Max(code, Delete(entry, bench));
            }
        }

        return code;
    }

    private static char LetterOf(EntryKind kind) =>
        kind switch
        {
            EntryKind.Cluster => 'C',
            EntryKind.Data => 'D',
            EntryKind.Index => 'I',
            EntryKind.Aix => 'G',
            EntryKind.Path => 'R',
            EntryKind.Alias => 'X',
            EntryKind.Gdg => 'B',
            EntryKind.UserCatalog => 'U',
            _ => 'A',
        };

    private static void Remove(CatalogEntry entry, bool keepsData, Workbench bench)
    {
        foreach (var gone in bench.Session.Remove(entry, keepsData))
        {
            bench.Printout.Say(
                gone.Name.Member is { } member
                    ? $"IDC0549I MEMBER {member} DELETED"
                    : $"IDC0550I ENTRY ({LetterOf(gone.Kind)}) {gone.Name} DELETED",
                Prominence.Routine
            );
        }
    }

    private int Delete(CatalogEntry entry, Workbench bench)
    {
        var group = entry.Kind == EntryKind.Gdg ? GenerationGroup.Find(bench.Session.Catalog, entry.Name) : null;
        if (entry.IsComponent || (group is { Generations.IsEmpty: false } && !_isForced))
        {
            var why = entry.IsComponent ? $"it goes only with {entry.Related}" : "it has generations, and the command has no FORCE";
            bench.Printout.Say($"IDC0551I ** ENTRY {entry.Name} NOT DELETED: {why}");
            return ConditionCode.Incomplete;
        }

        foreach (var generation in group?.Generations ?? [])
        {
            Remove(new CatalogEntry(generation, EntryKind.NonVsam), keepsData: false, bench);
        }

        Remove(entry, _keepsData, bench);
        return ReturnCode.Success;
    }
}
