using Pidgin;
using Sortix.Languages.Unisys.Source;
using Sortix.Messages;
using static Pidgin.Parser;
using static Sortix.Languages.Unisys.Source.Terms;

namespace Sortix.Languages.Unisys.Sort;

/// <summary>Parses the statements of a SORT program. After an error it goes on at the next line that starts one.</summary>
internal sealed class StatementReader
{
    /// <summary>Parentheses are parsed by recursion, so their depth has a limit.</summary>
    private const int MostDepth = 64;

    private static readonly string[] RefusedB1000 = ["DUPCHECK", "INPLACE", "OVERRIDE", "TAGCOBOL", "TAGRPG", "TEACH", "ZIP"];

    private static readonly Dictionary<string, string> Synonyms = new()
    {
        ["ITD"] = "DISKANDTAPE",
        ["ME"] = "MEMORY",
        ["KEYS"] = "KEY",
        ["FIELD"] = "KEY",
        ["FIELDS"] = "KEY",
    };

    private readonly ImmutableArray<Lexeme> _lexemes;
    private readonly Terms _terms;
    private readonly bool _isStrict;
    private readonly DiagnosticBag _findings;

    /// <summary>For each statement, the rule for what follows its first word.</summary>
    private readonly Dictionary<string, Func<StatementSyntax, Parser<Lexeme, StatementSyntax>>> _rules;

    public StatementReader(IEnumerable<ProgramLine> lines, bool isStrict, DiagnosticBag findings)
    {
        _lexemes = [.. lines.SelectMany(line => Lexer.Read(line, 0, isStrict))];
        _terms = new Terms(_lexemes);
        _isStrict = isStrict;
        _findings = findings;
        var fields = new FieldGrammar(_terms);
        var files = new FileGrammar(_terms);
        _rules = new()
        {
            ["FILE"] = head => files.Files.As(StatementSyntax (found) => new FileStatement(found, head.At)),
            ["KEY"] = head => fields.Key.AtLeastOnce().As(StatementSyntax (keys) => new KeyStatement([.. keys], head.At)),
            ["INCLUDE"] = Selection,
            ["DELETE"] = Selection,
            ["TAGSORT"] = head => _terms.Parenthesised(Tag(head)).Or(Alone(new TagStatement(null, head.At))),
            ["TAPESORT"] = Counted,
            ["DISKANDTAPE"] = Counted,
            ["RECORDS"] = Counted,
            ["MEMORY"] = InWords,
            ["WORKSIZE"] = InWords,
            ["WORKFAMILY"] = Named,
            ["WORKPACK1"] = Named,
            ["WORKPACK2"] = Named,
            ["PARITY"] = head => _terms.Word("DISCARD").Giving(head),
            ["BIAS"] = head => Try(_terms.Count.Then(Not(Quietly("RECORDS", "TAPESORT")))).OrNothing().Giving(head),
        };
        foreach (var name in "DISKSORT MEMORYONLY MERGE STABLE TAGSEARCH COLLATE NOPRINT SYNTAX TIME TIMING".Split(' '))
        {
            _rules[name] = Alone;
        }

        Parser<Lexeme, StatementSyntax> Tag(StatementSyntax head) =>
            Map(
                StatementSyntax (length, type) => new TagStatement(type, head.At) { Count = length },
                Maybe(_terms.Count),
                Maybe(fields.Type)
            );

        Parser<Lexeme, StatementSyntax> Selection(StatementSyntax head) =>
            fields.Condition.As(StatementSyntax (condition) => new SelectStatement(head.Name, condition, head.At));
    }

    /// <summary>The B 1000 puts the number first.</summary>
    private Parser<Lexeme, StatementSyntax> NumberFirst =>
        Map(
            (count, word) => new StatementSyntax(word.Value, count.At) { Count = count },
            _terms.Count,
            _terms.Word("RECORDS").Or(_terms.Word("TAPESORT")).Or(Quietly("BIAS"))
        );

    public ImmutableArray<StatementSyntax> Read()
    {
        var statements = ImmutableArray.CreateBuilder<StatementSyntax>();
        for (var index = NestsTooDeeply() ? _lexemes.Length : 0; index < _lexemes.Length; )
        {
            var start = index;
            if (_lexemes[index].Is(';'))
            {
                index++;
            }
            else if (RuleAt(index) is { } rule && _terms.TryParse(rule, ref index, _findings, out var statement))
            {
                statements.Add(statement);
                if (_isStrict && !FollowsBreak(start))
                {
                    _findings.Add(MessageId.UnisysSyntax, statement.At, "A semicolon must part two statements on one line.");
                }
            }
            else
            {
                index = NextStatement(Math.Max(index, start + 1));
            }
        }

        return statements.ToImmutable();
    }

    private static Parser<Lexeme, StatementSyntax> Alone(StatementSyntax head) => Parser<Lexeme>.Return(head);

    private static string NameOf(Lexeme word) => word.Kind == LexemeKind.Word ? Synonyms.GetValueOrDefault(word.Value, word.Value) : "";

    private Parser<Lexeme, StatementSyntax> Counted(StatementSyntax head) => _terms.Count.As(count => head with { Count = count });

    private Parser<Lexeme, StatementSyntax> InWords(StatementSyntax head) => Counted(head).Before(Quietly("WORDS", "WORD").OrNothing());

    private Parser<Lexeme, StatementSyntax> Named(StatementSyntax head) => _terms.Mark('=').OrNothing().Then(_terms.Name).Giving(head);

    /// <returns>Null, after a report, if no statement starts there.</returns>
    private Parser<Lexeme, StatementSyntax>? RuleAt(int index)
    {
        var first = _lexemes[index];
        if (first.Kind == LexemeKind.Count)
        {
            return NumberFirst;
        }

        if (_rules.TryGetValue(NameOf(first), out var rule))
        {
            return Parser<Lexeme>.Any.Then(rule(new StatementSyntax(NameOf(first), first.At)));
        }

        if (RefusedB1000.Contains(NameOf(first)))
        {
            _findings.Add(MessageId.UnisysSyntax, first.At, $"{first.Value} is a B 1000 statement that the A Series does not have.");
            return null;
        }

        var hint = Advice(first) ?? Spelling.Suggest(first.Value, _rules.Keys) ?? "A comment starts with % or a colon.";
        _findings.Add(MessageId.UnisysSyntax, first.At, $"{first.Typed} does not start a statement.", hint);
        return null;
    }

    private bool FollowsBreak(int index) => _lexemes[index].StartsLine || _lexemes[index - 1].Is(';');

    private int NextStatement(int index)
    {
        while (index < _lexemes.Length && !(FollowsBreak(index) && IsStatement(NameOf(_lexemes[index]))))
        {
            index++;
        }

        return index;

        bool IsStatement(string name) => _rules.ContainsKey(name) || RefusedB1000.Contains(name);
    }

    private bool NestsTooDeeply()
    {
        var depth = 0;
        foreach (var lexeme in _lexemes)
        {
            if (lexeme.Is('('))
            {
                depth++;
            }
            else if (lexeme.Is(')') && depth > 0)
            {
                depth--;
            }

            if (depth > MostDepth)
            {
                _findings.Add(MessageId.LimitExceeded, lexeme.At, $"Parentheses nest more than {MostDepth} deep.");
                return true;
            }
        }

        return false;
    }
}
