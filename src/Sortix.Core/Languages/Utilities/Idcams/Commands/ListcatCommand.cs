using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Utilities.Idcams.Printing;
using Sortix.Languages.Utilities.Idcams.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Idcams.Commands;

internal sealed class ListcatCommand : Command
{
    private static readonly (string Spellings, Detail Detail)[] Details =
    [
        ("NAME NAMES", Detail.Name),
        ("HISTORY HIST", Detail.History),
        ("VOLUME VOLUMES VOL", Detail.Volume),
        ("ALLOCATION ALLOC", Detail.Allocation),
        ("ALL", Detail.All),
    ];

    private readonly List<(string Text, NamePattern Pattern)> _names;
    private readonly bool _isByLevel;
    private readonly bool _listsParts;
    private readonly EntryTypes _types;
    private readonly Detail _detail;
    private readonly long? _leastAge;
    private readonly Term? _outFile;

    public ListcatCommand(Keywords keywords)
    {
        var entries = keywords.Take("ENTRIES ENTRY ENT");
        var level = entries is null && keywords.Take("LEVEL LVL") is { } keyword ? $"{Keywords.ValueOf(keyword)}" : null;
        _isByLevel = entries is null;
        var mask = level is null ? "**" : $"{level}.**";
        _names = entries is null
            ? [(level ?? "*", new NamePattern(keywords.Verb with { Word = mask }, isMask: true))]
            : [.. entries.List.Select(term => ($"{term}", new NamePattern(term, isMask: false)))];
        _listsParts = keywords.Has("CDILVL") || !_isByLevel;
        _types = new EntryTypes(keywords);
        _detail = Details.Select(form => keywords.Has(form.Spellings) ? form.Detail : Detail.Name).Max();
        _leastAge = keywords.Number("CREATION CREAT", most: 9999);
        _outFile = keywords.Take("OUTFILE OFILE") is { } dd ? Keywords.ValueOf(dd) : null;

        // No entry is retained here, so each has expired within any number of days.
        keywords.RejectRest("EXPIRATION EXPIR FILE");
    }

    public override IEnumerable<Term> Dds => _outFile is null ? [] : [_outFile];

    public override int Perform(Workbench bench)
    {
        var printout = bench.PrintoutFor(_outFile);
        var listing = new EntryListing(bench, printout, _detail);
        if (_isByLevel)
        {
            printout.Pages?.StartSection($"{"", 29}LISTING FROM CATALOG -- {EntryListing.CatalogName}");
        }

        var code = ReturnCode.Success;
        foreach (var (text, pattern) in _names)
        {
            var found = Find(pattern, bench).Where(item => _types.Includes(item.Entry)).ToList();
            if (found.Count == 0)
            {
                bench.Printout.NotFound(text, $"IDC1566I ** {text} NOT LISTED");
                code = ReturnCode.Warning;
            }

            foreach (var (entry, isNested) in found.Where(item => IsOldEnough(item.Entry)))
            {
                listing.Print(entry, isNested);
            }
        }

        listing.PrintTotals();
        return code;

        bool IsOldEnough(CatalogEntry entry) =>
            _leastAge is null || (bench.Job.Settings.Now.Date - listing.CreationOf(entry).Date).Days >= _leastAge;
    }

    /// <summary>What belongs to an entry that is asked for by name is listed under it. A level lists each entry in its own place.</summary>
    private IEnumerable<(CatalogEntry Entry, bool IsNested)> Find(NamePattern pattern, Workbench bench)
    {
        HashSet<CatalogEntry> listed = [];
        foreach (var entry in pattern.Find(bench.Session.Catalog).Where(listed.Add))
        {
            yield return (entry, false);
            if (_listsParts)
            {
                foreach (var part in PartsOf(entry, bench).Where(listed.Add))
                {
                    yield return (part, true);
                }
            }
        }
    }

    private static IEnumerable<CatalogEntry> PartsOf(CatalogEntry entry, Workbench bench) =>
        entry.Kind == EntryKind.Gdg
            ? GenerationGroup.Find(bench.Session.Catalog, entry.Name)!.Generations.Select(bench.Entries.Find).OfType<CatalogEntry>()
            : entry.Components.Concat(bench.Entries.DependentsOf(entry.Name).Where(dependent => dependent.Kind == EntryKind.Path));
}
