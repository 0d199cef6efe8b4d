using System.Text.RegularExpressions;
using Sortix.DataSets.Database.Odbc;

namespace Sortix.DataSets.Database.Drivers;

/// <summary>
/// Finds where a query can make a null of a NOT NULL column: in the tables of an outer join's far side or of a scalar subquery, and
/// in the columns of ROLLUP, CUBE and GROUPING SETS. Db2 gives those a null byte, but some drivers say only what the table declares.
/// It goes by the words alone, so that the layout never depends on the rows.
/// </summary>
internal sealed partial class NullSources
{
    private static readonly string[] AfterTables = ["WHERE", "GROUP", "HAVING", "WINDOW", "ORDER", "LIMIT", "UNION", "INTERSECT", "EXCEPT"];

    private readonly HashSet<string> _tables = [];
    private readonly HashSet<string> _columns = [];

    /// <summary>Whether tables are named in a scalar subquery and nowhere else.</summary>
    private readonly Dictionary<string, bool> _isOnlyScalar = [];

    /// <summary>The words of each view and common table expression.</summary>
    private readonly Dictionary<string, ArraySegment<string>> _definitions = [];

    /// <param name="views">The CREATE VIEW statements of views that the driver looks through.</param>
    public NullSources(string select, IEnumerable<string> views)
    {
        var unread = new Dictionary<string, string[]>();
        foreach (var words in views.Select(WordsOf).Where(words => words.Length > 3))
        {
            _definitions[words[2]] = unread[words[2]] = words;
        }

        for (var pending = new Queue<string[]>([WordsOf(select)]); pending.TryDequeue(out var words); )
        {
            Scan(words);
            foreach (var word in words)
            {
                if (unread.Remove(word, out var view))
                {
                    pending.Enqueue(view);
                }
            }
        }

        _tables.UnionWith(_isOnlyScalar.Where(table => table.Value).Select(table => table.Key));
        for (var pending = new Queue<string>(_tables); pending.TryDequeue(out var name); )
        {
            foreach (var word in _definitions.GetValueOrDefault(name, ArraySegment<string>.Empty).Where(_tables.Add))
            {
                pending.Enqueue(word);
            }
        }
    }

    private enum Clause
    {
        Other,
        Values,
        Tables,
        JoinCondition,
    }

    /// <summary>The statement's columns, with those marked that the query can make null.</summary>
    public IEnumerable<ColumnFacts> Amend(OdbcStatement statement) =>
        statement
            .Describe()
            .Select((facts, index) => facts with { IsNullable = facts.IsNullable || Includes(facts, index, statement.OriginOf(index)) });

    private static string[] WordsOf(string sql) =>
        [.. Word().Matches(sql).Select(match => match.Groups["word"].Value.ToUpperInvariant()).Where(word => word.Length > 0)];

    [GeneratedRegex(
        """'[^']*'|--[^\n]*|/\*.*?\*/|"(?<word>[^"]*)"|`(?<word>[^`]*)`|\[(?<word>[^\]\[]*)\]|(?<word>[\w$]+|[(),])""",
        RegexOptions.Singleline
    )]
    private static partial Regex Word();

    private bool Includes(ColumnFacts facts, int index, (string Table, string Column) origin) =>
        _tables.Contains(origin.Table.ToUpperInvariant())
        || _columns.Overlaps([facts.Name.ToUpperInvariant(), origin.Column.ToUpperInvariant(), $"{index + 1}"]);

    private void Scan(string[] words)
    {
        var outer = new Stack<Level>();
        var level = new Level();
        for (var at = 0; at < words.Length; at++)
        {
            var previous = words.ElementAtOrDefault(at - 1);
            if (words[at] == "(")
            {
                outer.Push(level);
                level = level.Inner(at, previous);
            }
            else if (words[at] == ")" && outer.TryPop(out var parent))
            {
                if (level.Defines is { } name)
                {
                    _definitions[name] = new ArraySegment<string>(words, level.Start, at - level.Start);
                }

                if (parent.Clause == Clause.Tables)
                {
                    parent.Tables.UnionWith(level.Tables);
                }

                level = parent;
            }
            else
            {
                Take(level, words[at], previous == "OUTER" ? words.ElementAtOrDefault(at - 2) : previous);
            }
        }
    }

    private void Take(Level level, string word, string? previous)
    {
        switch (word)
        {
            case "SELECT":
                level.Clause = Clause.Values;
                level.Tables.Clear();
                break;
            case "FROM" when previous != "DISTINCT":
            case "," when level.Clause is Clause.Tables or Clause.JoinCondition:
            case "JOIN":
                level.Clause = Clause.Tables;
                level.IsOnFarSide = word == "JOIN" && previous is "LEFT" or "FULL";
                if (word == "JOIN" && previous is "RIGHT" or "FULL")
                {
                    _tables.UnionWith(level.Tables);
                }

                break;
            case "ON" or "USING" when level.Clause == Clause.Tables:
                level.Clause = Clause.JoinCondition;
                break;
            case var _ when AfterTables.Contains(word):
                level.Clause = Clause.Other;
                break;
            case var _ when level.IsInGrouping:
                _columns.Add(word);
                break;
            case var _ when previous is "WITH" or "RECURSIVE" or "," && level.Clause == Clause.Other:
                level.LastName = word;
                break;
            case var _ when level.Clause == Clause.Tables && !level.IsInCondition:
                level.Tables.Add(word);
                _isOnlyScalar[word] = level.IsInValue && _isOnlyScalar.GetValueOrDefault(word, true);
                if (level.IsOnFarSide || level.IsInFarSide)
                {
                    _tables.Add(word);
                }

                break;
        }
    }

    /// <summary>The statement, or what one pair of parentheses holds.</summary>
    private sealed class Level
    {
        public int Start { get; private init; }

        /// <summary>The common table expression whose body this is.</summary>
        public string? Defines { get; private init; }

        public bool IsInValue { get; private init; }

        public bool IsInCondition { get; private init; }

        public bool IsInFarSide { get; private init; }

        public bool IsInGrouping { get; private init; }

        public Clause Clause { get; set; }

        /// <summary>The table being named follows LEFT JOIN or FULL JOIN.</summary>
        public bool IsOnFarSide { get; set; }

        /// <summary>The name that a WITH has last introduced.</summary>
        public string? LastName { get; set; }

        /// <summary>The words of the FROM clause so far.</summary>
        public HashSet<string> Tables { get; } = [];

        public Level Inner(int start, string? previous)
        {
            var isBody = Clause == Clause.Other && previous is "AS" or "MATERIALIZED";
            return new Level
            {
                Start = start,
                Defines = isBody ? LastName : null,
                Clause = Clause == Clause.Tables ? Clause.Tables : Clause.Other,
                IsInValue = IsInValue || Clause == Clause.Values,
                IsInCondition = IsInCondition || Clause == Clause.JoinCondition || (Clause == Clause.Other && Tables.Count > 0 && !isBody),
                IsInFarSide = IsInFarSide || (Clause == Clause.Tables && IsOnFarSide),
                IsInGrouping = IsInGrouping || previous is "ROLLUP" or "CUBE" or "SETS",
            };
        }
    }
}
