using System.Text;
using System.Text.RegularExpressions;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Jcl.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Expansion;

/// <summary>The symbols of a job, or of one call of a procedure, which sees those of its caller too.</summary>
internal sealed partial class SymbolScope
{
    private const int MaxValueLength = 255;

    private readonly SymbolScope? _outer;
    private readonly Dictionary<string, string> _values;
    private readonly HashSet<string> _used = [];

    // These are the job's, and all its scopes share them.
    private readonly Dictionary<string, string> _system;
    private readonly HashSet<string> _exportedNames = [];
    private readonly Dictionary<string, string> _exported = [];

    /// <param name="given">The symbols that the job starts with. In-stream data sees them as exported.</param>
    public SymbolScope(Dictionary<string, string> system, IReadOnlyDictionary<string, string> given)
    {
        _system = system;
        _values = new(given);
        _exported = new(given);
    }

    private SymbolScope(SymbolScope outer)
    {
        _outer = outer;
        _values = [];
        _system = outer._system;
        _exportedNames = outer._exportedNames;
        _exported = outer._exported;
    }

    public SymbolScope ForCall() => new(this);

    public bool WasUsed(string name) => _used.Contains(name);

    /// <summary>Gives a value in this scope alone, as PROC and EXEC do. It may refer to the symbols before it.</summary>
    public void Define(Parameter assignment)
    {
        var name = assignment.Key ?? throw assignment.Wrong($"{assignment.Raw} gives no value.", "Write NAME=VALUE.");
        var value = Reference().Replace(assignment.Text, reference => Find(reference) ?? reference.Value);
        _values[name] =
            value.Length <= MaxValueLength ? value : throw assignment.Wrong($"The value of {name} is over {MaxValueLength} characters.");
    }

    /// <summary>SET, which outlives a procedure unless the symbol is one of its parameters.</summary>
    public void Set(Parameter assignment)
    {
        var scope = this;
        while (scope._outer is not null && !scope._values.ContainsKey(assignment.Key ?? ""))
        {
            scope = scope._outer;
        }

        scope.Define(assignment);
        if (IsExported(assignment.Key!))
        {
            _exported[assignment.Key!] = scope._values[assignment.Key!];
        }
    }

    /// <summary>Makes the values that are given from now on visible to in-stream data. The name <c>*</c> stands for all.</summary>
    public void Export(string name) => _exportedNames.Add(name);

    /// <summary>Replaces the symbols in a statement. Each character keeps a place on the cards, so errors still point at them.</summary>
    /// <param name="onValue">Is told of each value that is put in, and may refuse it.</param>
    public Statement Substitute(Statement statement, Action<string> onValue)
    {
        var operands = statement.Operands;
        if (!operands.Contains('&', StringComparison.Ordinal))
        {
            return statement;
        }

        var text = new StringBuilder();
        var pieces = new List<(int, SourceLocation)>();
        var done = 0;
        foreach (Match reference in Reference().Matches(operands))
        {
            if (Find(reference) is { } value)
            {
                onValue(value);
                CopyUpTo(reference.Index);
                pieces.AddRange(Enumerable.Range(text.Length, value.Length).Select(offset => (offset, statement.Locate(reference.Index))));
                text.Append(value);
                done += reference.Length;
            }
        }

        CopyUpTo(operands.Length);
        var replaced = text.ToString();
        var inQuotes = false;
        var end =
            statement.Operation == "IF"
                ? replaced.Length
                : new Card(replaced, HasColumns: false, IsStrict: true).EndOfOperands(0, ref inQuotes, out _);
        return statement with { Operands = replaced[..end], Pieces = [.. pieces] };

        void CopyUpTo(int stop)
        {
            for (; done < stop; done++)
            {
                pieces.Add((text.Length, statement.Locate(done)));
                text.Append(operands[done]);
            }
        }
    }

    /// <summary>SYMBOLS= on in-stream data. As JES does, it keeps each word in its column where the blanks before it allow.</summary>
    /// <param name="onValue">Is told of what each reference becomes, and may refuse it.</param>
    public SourceText Substitute(SourceText data, bool withSystemSymbols, Action<string> onValue)
    {
        return new SourceText(
            data.Name,
            [.. data.Lines.Select(line => line.Contains('&', StringComparison.Ordinal) ? Replace(line) : line)]
        )
        {
            LinesBefore = data.LinesBefore,
        };

        string Replace(string line)
        {
            var text = new StringBuilder();
            foreach (var range in line.AsSpan().Split(' '))
            {
                var word = line.AsSpan(range);
                if (!word.IsEmpty)
                {
                    text.Append(' ', Math.Max(range.Start.Value - text.Length, text.Length > 0 ? 1 : 0));
                    text.Append(word.Contains('&') ? ReplaceInWord(word.ToString()) : word);
                }
            }

            return text.ToString();
        }

        string ReplaceInWord(string word)
        {
            var replaced = Reference().Replace(word, ValueOf);
            return withSystemSymbols ? SystemSymbols.Replace(replaced, _system) : replaced;
        }

        string ValueOf(Match reference)
        {
            var value = FindExported(reference.Groups["name"].Value) ?? reference.Value;
            onValue(value);
            return value;
        }
    }

    [GeneratedRegex(@"&&|&(?<name>[A-Za-z@#$][A-Za-z0-9@#$_]*)(?:(?<part>\(-?[0-9]{1,3}:[0-9]{1,3}\))\.?|\.)?")]
    private static partial Regex Reference();

    private bool IsExported(string name) => _exportedNames.Contains(name) || _exportedNames.Contains("*");

    private string? Find(Match reference)
    {
        var name = reference.Groups["name"].Value.ToUpperInvariant();
        var value = Find(name) ?? _system.GetValueOrDefault(name);
        return value is not null && reference.Groups["part"].Success
            ? SystemSymbols.Replace(reference.Value.ToUpperInvariant(), new Dictionary<string, string> { [name] = value })
            : value;
    }

    private string? Find(string name)
    {
        _used.Add(name);
        return _values.GetValueOrDefault(name) ?? _outer?.Find(name);
    }

    private string? FindExported(string name)
    {
        _used.Add(name);
        if (_outer is null)
        {
            return _exported.GetValueOrDefault(name) ?? (name == "SYSUID" ? _system[name] : null);
        }

        var own = IsExported(name) ? _values.GetValueOrDefault(name) : null;
        return own ?? _outer.FindExported(name);
    }
}
