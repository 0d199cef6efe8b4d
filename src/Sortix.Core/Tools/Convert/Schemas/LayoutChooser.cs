using Sortix.Languages.Copybooks;
using Sortix.Messages;
using Sortix.Plan.Conditions;

namespace Sortix.Tools.Convert.Schemas;

/// <summary>A <c>--layout</c> option.</summary>
/// <param name="Test">Null if it is for every record that no other takes.</param>
internal sealed record LayoutRule(string Name, RecordTest? Test);

/// <summary>
/// Says which to convert of the items that describe the same bytes: an item and its REDEFINES, or the records of level 01.
/// </summary>
/// <param name="listed">The elementary items of <c>--fields</c>; null if it is not given.</param>
internal sealed class LayoutChooser(
    ImmutableArray<LayoutRule> rules,
    IReadOnlySet<DataItem>? listed,
    ImmutableArray<DataItem> recordsOfFile
)
{
    private const int MostNamesShown = 8;

    private readonly HashSet<LayoutRule> _used = [];
    private readonly List<DataItem> _offered = [];
    private readonly List<DataItem> _leftOut = [];
    private readonly Dictionary<DataItem, ImmutableArray<(DataItem, RecordTest?)>> _chosen = [];

    /// <summary>Names as a message lists them.</summary>
    public static string List(IEnumerable<string> names) =>
        names.Distinct().ToList() is var all && all.Count > MostNamesShown
            ? $"{string.Join(", ", all.Take(MostNamesShown))} and {all.Count - MostNamesShown} more"
            : string.Join(", ", all);

    /// <returns>The items in the order in which they are tried, each with its condition.</returns>
    public ImmutableArray<(DataItem Item, RecordTest? Test)> Among(IReadOnlyList<DataItem> items) =>
        _chosen.TryGetValue(items[0], out var chosen) ? chosen : _chosen[items[0]] = Choose(items);

    /// <summary>Refuses the rules that chose nothing, and tells of the items that nothing chose.</summary>
    public void Finish(DiagnosticBag findings)
    {
        foreach (var rule in rules.Except(_used))
        {
            var names = _offered.Select(item => item.Entry.Name).OfType<string>().ToList();
            findings.Add(
                MessageId.BadConversion,
                null,
                $"--layout {rule.Name} names no record of level 01, and no item that shares its bytes through REDEFINES.",
                Spelling.Suggest(rule.Name, names) ?? (names is [] ? null : $"The layouts are {List(names)}.")
            );
        }

        if (_leftOut is not [])
        {
            findings.Add(
                MessageId.LayoutsLeftOut,
                null,
                $"Bytes are converted by their first description, so these are left out: {List(_leftOut.Select(item => $"{item}"))}.",
                "--layout NAME takes another, and --layout NAME=CONDITION takes it for some records."
            );
        }
    }

    private ImmutableArray<(DataItem, RecordTest?)> Choose(IReadOnlyList<DataItem> items)
    {
        if (items is [{ Parent: not null } only])
        {
            return [(only, null)];
        }

        _offered.AddRange(items);
        var named = (from rule in rules from item in items where item.IsNamed(rule.Name) select (rule, item)).ToList();
        _used.UnionWith(named.Select(pair => pair.rule));
        if (named.Where(pair => pair.rule.Test is null).Select(pair => pair.item).Distinct().ToList() is [var one, var other, ..])
        {
            throw new JobFailedException(
                MessageId.BadConversion,
                $"{one} and {other} describe the same bytes, and nothing says which records have which.",
                $"Give one a condition, as INCLUDE COND has it: --layout \"{one}=FIELD,EQ,C'A'\"."
            );
        }

        return named is []
            ? [(Default(items), null)]
            : [.. named.OrderBy(pair => pair.rule.Test is null).Select(pair => (pair.item, pair.rule.Test))];
    }

    private DataItem Default(IReadOnlyList<DataItem> items)
    {
        var implied = items.FirstOrDefault(item =>
            item.Family.Any(member => listed?.Contains(member) == true || rules.Any(rule => member.IsNamed(rule.Name)))
        );
        if (implied is not null)
        {
            return implied;
        }

        // A whole program has records of its own beside those of its file.
        items = items.Intersect(recordsOfFile).ToList() is [_, ..] ofFile ? ofFile : items;
        var described = items.Where(item => item.Family.Any(member => member is { Storage: not null, Entry.Name: not null })).ToList();
        if (described.Count(item => item is { Parent: null, Entry.Redefines: null }) > 1)
        {
            throw new JobFailedException(
                MessageId.BadConversion,
                $"The copybook describes several records: {List(described.Select(item => $"{item}"))}.",
                $"Take one with --layout {described[0]}, or give each a condition: --layout \"{described[0]}=FIELD,EQ,C'A'\"."
            );
        }

        if (listed is null)
        {
            _leftOut.AddRange(described.Skip(1));
        }

        return described.FirstOrDefault() ?? items[0];
    }
}
