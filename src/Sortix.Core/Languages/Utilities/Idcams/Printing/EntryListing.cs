using Sortix.DataSets;
using Sortix.DataSets.Clusters;
using Sortix.DataSets.Files;
using Sortix.Jobs;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Model;

namespace Sortix.Languages.Utilities.Idcams.Printing;

/// <summary>How much LISTCAT says of an entry. Each takes in those before it.</summary>
internal enum Detail
{
    Name,
    History,
    Volume,
    Allocation,
    All,
}

/// <summary>The lines of LISTCAT, each field in the columns that it has on z/OS. Those about devices and buffers are left out.</summary>
internal sealed class EntryListing(Workbench bench, Printout printout, Detail detail)
{
    public const string CatalogName = "SORTIX.CATALOG";

    private const int FieldWidth = 24;
    private const string Null = "(NULL)";

    private static readonly string[] Counted =
        "AIX ALIAS CLUSTER DATA GDG INDEX NONVSAM PAGESPACE PATH SPACE USERCATALOG TAPELIBRARY TAPEVOLUME".Split(' ');

    private readonly Dictionary<string, int> _counts = [];

    private Catalog Catalog => bench.Session.Catalog;

    private Entries Entries => bench.Entries;

    /// <summary>Files do not say when they were made, so this is when the entry's was last written.</summary>
    public DateTime CreationOf(CatalogEntry entry)
    {
        var path = entry switch
        {
            { IsComponent: true } => Catalog.PathOf(entry.Related!),
            { HasFile: true } => Catalog.PathOf(entry.Name),
            { Kind: EntryKind.Gdg } => GenerationGroup.RulesPath(Catalog, entry.Name),
            _ => Entries.FilePath,
        };
        var now = bench.Job.Settings.Now;
        return Disk.Status(path)?.Written.ToLocalTime() is { } written && written < now ? written : now;
    }

    /// <param name="isNested">It is listed as a part of the entry before it.</param>
    public void Print(CatalogEntry entry, bool isNested)
    {
        var word = WordFor(entry.Kind);
        _counts[word] = _counts.GetValueOrDefault(word) + 1;
        var title = $"{(isNested ? "   " : "")}{(entry.Kind == EntryKind.Gdg ? "GDG BASE" : word)} ";
        printout.Say($"{title.PadRight(15, '-')} {entry.Name, -44}");
        Group($"IN-CAT --- {CatalogName}");
        if (detail >= Detail.History)
        {
            var created = CreationOf(entry);
            Group("HISTORY");
            Fields(("DATASET-OWNER", Null), ("CREATION", $"{created.Year}.{created.DayOfYear:000}"));
            Fields(("RELEASE", 2), ("EXPIRATION", "0000.000"));
        }

        if (detail >= Detail.Volume && entry.Kind == EntryKind.NonVsam)
        {
            Group("VOLUMES");
            Fields(("VOLSER", VolumeOf(entry)), ("DEVTYPE", "X'3010200F'"), ("FSEQN", 0));
        }

        if (detail == Detail.All)
        {
            PrintAssociations(entry);
            PrintAttributes(entry);
        }

        if (detail >= Detail.Volume && entry.IsComponent && Entries.Find(entry.Related!) is { } owner)
        {
            PrintComponent(entry, owner, Entries.LabelOf(owner.Name)!);
        }
    }

    public void PrintTotals()
    {
        printout.Pages?.StartPage();
        printout.Say("         THE NUMBER OF ENTRIES PROCESSED WAS:");
        foreach (
            var (word, count) in Counted.Select(word => (word, _counts.GetValueOrDefault(word))).Append(("TOTAL", _counts.Values.Sum()))
        )
        {
            printout.Print($"{"", 19}{Field($"{word} ", count)}");
        }

        printout.Say("         THE NUMBER OF PROTECTED ENTRIES SUPPRESSED WAS 0");
    }

    private static string WordFor(EntryKind kind) => $"{kind}".ToUpperInvariant();

    private static string Field(string name, object value) => name + $"{value}".PadLeft(FieldWidth - name.Length, '-');

    private static string VolumeOf(CatalogEntry entry) => entry.Volume ?? "SORTIX";

    private void Group(string title) => printout.Print($"     {title}");

    private void Line(string text) => printout.Print($"       {text}");

    private void Fields(params (string Name, object Value)[] fields) =>
        Line(string.Join("     ", fields.Select(field => Field(field.Name, field.Value))));

    private void PrintAssociations(CatalogEntry entry)
    {
        var related = entry.Related is null ? null : Entries.Find(entry.Related);
        var group = entry.Kind == EntryKind.NonVsam && GenerationGroup.BaseOf(entry.Name) is { } name ? Entries.Find(name) : null;
        var generations = entry.Kind == EntryKind.Gdg ? GenerationGroup.Find(Catalog, entry.Name)!.Generations : [];
        CatalogEntry?[] reached = [];
        if (entry.Kind == EntryKind.Path)
        {
            reached = [related, related?.Related is { } cluster ? Entries.Find(cluster) : null];
        }

        CatalogEntry?[] associations =
        [
            .. entry.Components,
            related,
            group,
            .. reached.SelectMany(owner => owner?.Components ?? []),
            .. generations.Select(generation => new CatalogEntry(generation, EntryKind.NonVsam)),
            .. Entries.DependentsOf(entry.Name),
        ];
        Group(associations.Any(other => other is not null) ? "ASSOCIATIONS" : Field("ASSOCIATIONS", "--------" + Null));
        foreach (var other in associations.OfType<CatalogEntry>())
        {
            Line((other.Kind == EntryKind.UserCatalog ? "USERCAT" : WordFor(other.Kind)).PadRight(9, '-') + other.Name);
        }
    }

    private void PrintAttributes(CatalogEntry entry)
    {
        var attributes = entry.Kind switch
        {
            EntryKind.NonVsam => $"{Entries.LabelOf(entry.Name)}",
            EntryKind.Aix => entry.Has(Traits.Upgrade) ? "UPGRADE" : "NOUPGRADE",
            EntryKind.Path => entry.Has(Traits.NoUpdate) ? "NOUPDATE" : "UPDATE",
            EntryKind.Gdg => Describe(GenerationGroup.Find(Catalog, entry.Name)!.Rules ?? GroupRules.Widest),
            _ => null,
        };
        if (attributes is not null)
        {
            Group("ATTRIBUTES");
        }

        if (attributes is { Length: > 0 })
        {
            Line(attributes);
        }

        static string Describe(GroupRules rules) =>
            Field("LIMIT", rules.Limit).PadRight(30)
            + (rules.Scratches ? "SCRATCH" : "NOSCRATCH").PadRight(11)
            + (rules.Empties ? "EMPTY" : "NOEMPTY").PadRight(11)
            + (rules.IsOldestFirst ? "FIFO" : "LIFO");
    }

    private void PrintComponent(CatalogEntry component, CatalogEntry owner, DataSetAttributes label)
    {
        var interval = Entries.IntervalSizeOf(owner.Name, label);
        var isData = component.Kind == EntryKind.Data;
        var (records, used) =
            isData && detail >= Detail.Allocation
                ? Measure(owner.Name, new Addresses(interval, label.Cluster!.Recorg == Recorg.LS))
                : (0, 0);
        if (detail == Detail.All)
        {
            PrintDefinition(owner, label, isData, interval);
        }

        if (detail == Detail.All && isData)
        {
            Group("STATISTICS");
            Fields(("REC-TOTAL", records), ("SPLITS-CI", 0), ("EXCPS", 0));
            Fields(("REC-DELETED", 0), ("SPLITS-CA", 0), ("EXTENTS", 1));
            Fields(("REC-INSERTED", 0), ("FREESPACE-%CI", owner.FreeSpace?.Interval ?? 0));
            Fields(("REC-UPDATED", 0), ("FREESPACE-%CA", owner.FreeSpace?.Area ?? 0));
        }

        if (detail >= Detail.Allocation && isData)
        {
            Group("ALLOCATION");
            Fields(("SPACE-TYPE", "TRACK"), ("HI-A-RBA", Math.Max(used, interval)));
            Fields(("SPACE-PRI", 1), ("HI-U-RBA", used));
        }

        Group("VOLUME");
        Fields(("VOLSER", VolumeOf(owner)));
    }

    private void PrintDefinition(CatalogEntry owner, DataSetAttributes label, bool isData, int interval)
    {
        var cluster = label.Cluster!;
        var size = isData && cluster.Recorg != Recorg.LS ? label.RecordSize ?? 0 : 0;
        Group("ATTRIBUTES");
        Fields(
            ("KEYLEN", cluster.KeyLength),
            ("AVGLRECL", Math.Min(owner.AverageSize ?? size, size)),
            ("BUFSPACE", 0),
            ("CISIZE", isData ? interval : 0)
        );
        Fields(("RKP", cluster.KeyOffset), ("MAXLRECL", size), ("EXCPEXIT", Null));
        if (!isData)
        {
            return;
        }

        if (owner.Kind == EntryKind.Aix)
        {
            Fields(("AXRKP", owner.Key.Offset));
        }

        var (region, system) = owner.Sharing ?? (1, 3);
        var organization = cluster.Recorg switch
        {
            Recorg.KS => "INDEXED",
            Recorg.ES => "NONINDEXED",
            Recorg.LS => "LINEAR",
            _ => "NUMBERED",
        };
        Line(
            $"SHROPTNS({region},{system})   RECOVERY     UNIQUE           NOERASE     {organization, -14}NOWRITECHK     UNORDERED"
                + $"{(cluster.IsReusable ? "REUSE" : "NOREUSE"), 15}"
        );
        var keys = owner.Has(Traits.UniqueKey) ? "UNIQKEY" : "NONUNIQKEY";
        var spanning = owner.Has(Traits.Spanned) ? "SPANNED" : "NONSPANNED";
        Line(owner.Kind == EntryKind.Aix ? $"{spanning, -14}{keys}" : spanning);
    }

    private (long Records, long Used) Measure(DataSetName cluster, Addresses addresses)
    {
        using var operation = Operation.Aside(bench.Job);
        var records = 0L;
        foreach (var length in Addresses.LengthsIn(operation.Inputs.Open($"{cluster}", [bench.Allocation.Catalogued(cluster)])))
        {
            addresses.Next(length);
            records++;
        }

        return (records, addresses.End);
    }
}
