using System.Globalization;
using System.Text.RegularExpressions;
using Sortix.DataSets.Files;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Cataloguing;

/// <summary>What DEFINE GDG says. It is kept in the hidden file <c>.BASE.gdg</c>, as in <c>LIMIT=5,SCRATCH</c>.</summary>
/// <param name="Empties">All the old generations leave when the limit is passed, and not just the oldest.</param>
/// <param name="Scratches">A generation that leaves is deleted, and not just hidden.</param>
internal sealed record GroupRules(int Limit, bool Empties, bool Scratches, bool IsOldestFirst)
{
    public const int MaxLimit = 999;

    /// <summary>What a command starts from where a group has no rules yet.</summary>
    public static readonly GroupRules Widest = new(MaxLimit, Empties: false, Scratches: false, IsOldestFirst: false);

    public override string ToString() =>
        $"LIMIT={Limit}{(Empties ? ",EMPTY" : "")}{(Scratches ? ",SCRATCH" : "")}{(IsOldestFirst ? ",FIFO" : "")}";
}

/// <summary>A generation data group as the catalog has it at one moment.</summary>
/// <param name="Rules">Null for a group that is only generations on disk, which has no limit.</param>
/// <param name="Generations">The oldest first.</param>
internal sealed partial record GenerationGroup(DataSetName Base, GroupRules? Rules, ImmutableArray<DataSetName> Generations)
{
    public const int MaxBaseLength = 35;
    public const string Extension = ".gdg";
    private const int LastNumber = 9999;

    /// <summary>The generations that are within the limit, the oldest first.</summary>
    public ImmutableArray<DataSetName> Active =>
        Rules is null || Generations.Length <= Rules.Limit
            ? Generations
            : Generations[^(Rules.Empties ? ((Generations.Length - 1) % Rules.Limit) + 1 : Rules.Limit)..];

    /// <returns>Null if the name is not a base.</returns>
    public static GenerationGroup? Find(Catalog catalog, DataSetName name)
    {
        var generations = Catalog.NamesIn(catalog.Folder, $"{name.Name}.G*").Where(entry => BaseOf(entry) == name.Whole).ToList();

        // Numbers go round from 9999 to 1, so low ones beside very high ones are the newer.
        var hasWrapped = generations.Count > 0 && NumberOf(generations[^1]) - NumberOf(generations[0]) > LastNumber - GroupRules.MaxLimit;
        var rules = ReadRules(RulesPath(catalog, name));
        return rules is null && generations.Count == 0
            ? null
            : new GenerationGroup(
                name.Whole,
                rules,
                [.. generations.OrderBy(entry => hasWrapped && NumberOf(entry) <= GroupRules.MaxLimit)]
            );
    }

    /// <summary>The bases that have been defined.</summary>
    public static IEnumerable<DataSetName> DefinedIn(Catalog catalog) =>
        Disk.NamesIn(catalog.Folder, $".*{Extension}")
            .Select(file => DataSetName.Parse(Path.GetFileNameWithoutExtension(file)[1..]))
            .OfType<DataSetName>();

    /// <returns>Null if the name does not end in <c>.GnnnnVnn</c>.</returns>
    public static DataSetName? BaseOf(DataSetName name) =>
        Suffix().Match(name.Name) is { Success: true } match ? DataSetName.Parse(name.Name[..match.Index]) : null;

    public static string RulesPath(Catalog catalog, DataSetName name) => Path.Join(catalog.Folder, $".{name.Name}{Extension}");

    /// <summary>The absolute name for (0), (-1) or (+1); null if the group has no generation so old.</summary>
    public DataSetName? At(int relative)
    {
        var number = ((Generations.IsEmpty ? 0 : NumberOf(Generations[^1])) + relative - 1) % LastNumber + 1;
        return relative <= 0 ? Active.ElementAtOrDefault(Active.Length - 1 + relative) : DataSetName.Parse($"{Base}.G{number:0000}V00");
    }

    /// <summary>Takes the generations that are past the limit out of the catalog.</summary>
    public void RollOff(CatalogSession session, MessageLog log)
    {
        foreach (var old in Generations.Except(Active))
        {
            session.Remove(new CatalogEntry(old, EntryKind.NonVsam), keepsData: !Rules!.Scratches);
            log.Report(MessageId.CatalogChanged, $"{old} ROLLED OFF, {(Rules.Scratches ? "DELETED" : $"KEPT AS .{old}")}");
        }
    }

    private static int NumberOf(DataSetName generation) => int.Parse(generation.Name[^7..^3], CultureInfo.InvariantCulture);

    private static GroupRules? ReadRules(string path)
    {
        if (Disk.Entry(path) is not { Kind: FileKind.Regular })
        {
            return null;
        }

        var items = Disk.ReadText(path).Split(',', StringSplitOptions.TrimEntries);
        return
            items[0].Split('=') is ["LIMIT", var text]
            && int.TryParse(text, out var limit)
            && limit > 0
            && items[1..].All(item => item is "EMPTY" or "SCRATCH" or "FIFO")
            ? new GroupRules(limit, items.Contains("EMPTY"), items.Contains("SCRATCH"), items.Contains("FIFO"))
            : throw new JobFailedException(
                MessageId.BadDdValue,
                $"{path} is not understood.",
                "It is one line: LIMIT=n, and any of EMPTY, SCRATCH and FIFO, with commas between."
            );
    }

    [GeneratedRegex(@"\.G[0-9]{4}V[0-9]{2}$")]
    private static partial Regex Suffix();
}
