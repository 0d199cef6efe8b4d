using System.Diagnostics.CodeAnalysis;
using Pidgin;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Syntax;

/// <summary>
/// The operands of a statement, or of a list inside one. A binder takes those that it knows and then calls
/// <see cref="RejectRest"/>, so no operand can be passed over in silence.
/// </summary>
internal sealed class OperandList
{
    private readonly List<Operand> _untaken = [];
    private readonly HashSet<string> _askedFor = [];
    private readonly List<(MessageId Id, string[] Names)> _perhapsMisspelt = [];
    private readonly MessageId _unknown;
    private readonly MessageId _duplicate;

    /// <param name="unknown">The id for an operand that nobody takes.</param>
    /// <param name="duplicate">The id for one that is repeated, or given with its opposite.</param>
    public OperandList(
        Statement statement,
        MessageId unknown,
        MessageId duplicate,
        Lexicon lexicon,
        DiagnosticBag diagnostics,
        Range? within = null
    )
    {
        Statement = statement;
        Lexicon = lexicon;
        Diagnostics = diagnostics;
        _unknown = unknown;
        _duplicate = duplicate;
        Name = statement.Operation;
        Location = statement.Location;
        IsBroken = statement.IsBroken;
        if (IsBroken)
        {
            return;
        }

        OperandSplitter.Split(statement, within ?? .., out var fault)?.ForEach(Add);
        if (fault is not null)
        {
            IsBroken = true;
            diagnostics.Add(fault);
        }
    }

    public Statement Statement { get; }

    public Lexicon Lexicon { get; }

    public DiagnosticBag Diagnostics { get; }

    /// <summary>The operation, or the keyword of a nested list.</summary>
    public string Name { get; private init; }

    public SourceLocation Location { get; private init; }

    /// <summary>An error has made some operands unreadable, so that a missing one is no further error.</summary>
    public bool IsBroken { get; private set; }

    /// <summary>Those that nobody has taken yet, in the order written.</summary>
    public IReadOnlyList<Operand> Untaken => _untaken;

    public bool Has(params string[] names) => _untaken.Exists(operand => names.Contains(operand.Name));

    /// <summary>Takes every operand with one of the names, in the order written.</summary>
    public List<Operand> TakeAll(params string[] names)
    {
        _askedFor.UnionWith(names);
        var taken = _untaken.FindAll(operand => names.Contains(operand.Name));
        _untaken.RemoveAll(operand => names.Contains(operand.Name));
        return taken;
    }

    /// <summary>Takes the operand with one of the names, which exclude each other: aliases, opposites or alternatives.</summary>
    public Operand? Take(params string[] names) => TakeFirst(_ => true, names);

    /// <summary>
    /// As <see cref="Take"/>, where only what follows the first operand that <paramref name="accept"/> takes is a repeat.
    /// </summary>
    public Operand? TakeFirst(Func<Operand, bool> accept, string[] names)
    {
        var taken = TakeAll(names).SkipWhile(operand => !accept(operand)).ToList();
        foreach (var extra in taken.Skip(1))
        {
            Diagnostics.Add(
                _duplicate,
                extra.Location,
                extra.Name == taken[0].Name ? $"{extra.Name} is given twice." : $"{extra.Name} cannot be given with {taken[0].Name}.",
                "Keep one of them."
            );
        }

        return taken.FirstOrDefault();
    }

    /// <summary>As <see cref="Take"/>, and reports <paramref name="missing"/> if there is none.</summary>
    /// <remarks>An operand that looks like it may be a misspelling or an operand in its own right, which only the end can tell.</remarks>
    public Operand? Require(MessageId missing, params string[] names)
    {
        var operand = Take(names);
        if (operand is not null || IsBroken)
        {
            return operand;
        }

        if (HasLookalike(names))
        {
            _perhapsMisspelt.Add((missing, names));
        }
        else
        {
            ReportMissing(missing, names);
        }

        return null;
    }

    /// <summary>Takes a keyword that has no value.</summary>
    public Operand? TakeFlag(params string[] names)
    {
        var operand = Take(names);
        if (operand is { HasValue: true })
        {
            Diagnostics.Add(_unknown, operand.Location, $"{operand.Name} takes no value.");
        }

        return operand;
    }

    /// <summary>Takes and parses an operand. False if it is absent, or wrong and reported.</summary>
    public bool TryTake<T>(string name, Parser<char, T> rule, [MaybeNullWhen(false)] out T value, MessageId? fault = null)
    {
        value = default;
        return Take(name) is { } operand && operand.TryParse(rule, out value, fault);
    }

    /// <summary>In place of <see cref="RejectRest"/>, where the rest cannot be judged for want of a required operand.</summary>
    public void RejectMisspelt()
    {
        _untaken.RemoveAll(operand => !_perhapsMisspelt.Exists(wanted => LooksLike(operand, wanted.Names)));
        RejectRest();
    }

    /// <summary>Reports every operand that was not taken, and every required one that none of those explains.</summary>
    public void RejectRest()
    {
        foreach (var (missing, names) in _perhapsMisspelt.Where(wanted => !HasLookalike(wanted.Names)))
        {
            ReportMissing(missing, names);
        }

        _perhapsMisspelt.Clear();
        foreach (var operand in _untaken)
        {
            Diagnostics.Add(
                _unknown,
                operand.Location,
                $"{operand.Name} is not an operand of {Name}.",
                Spelling.Suggest(operand.Name, _askedFor)
            );
        }

        _untaken.Clear();
    }

    /// <summary>For <see cref="Operand.Nested"/>.</summary>
    public OperandList Within(Operand operand, Range range, MessageId unknown, MessageId duplicate) =>
        new(Statement, unknown, duplicate, Lexicon, Diagnostics, range) { Name = operand.Name, Location = operand.Location };

    /// <summary>For <see cref="Operand.TryParse"/>.</summary>
    public void Report(SyntaxFault fault, MessageId id, string operand)
    {
        var word = string.Concat(fault.Found.TakeWhile(character => Lexicon.IsWordCharacter(character) || character == '-'));
        if (Lexicon.Symbols.GetValueOrDefault(word) is MovingFieldSymbol moving)
        {
            Diagnostics.Add(moving.Refuse(word, fault.Location));
            return;
        }

        var described = fault.Describe(id, operand);
        described = described with { Hint = SyntaxAdvice.For(fault, word, Lexicon) ?? described.Hint };
        if (Lexicon.Symbols.GetValueOrDefault(word) is BitFieldSymbol)
        {
            described = described with
            {
                Hint = $"{word} is not whole bytes, so it can only be a key. Test bits with a mask such as B'....1...'.",
            };
        }
        else if (UnsupportedWords.Refuse(Lexicon.Fold(word), fault.Location, fault.Found[word.Length..] is ['=' or '(', ..]) is { } refusal)
        {
            Diagnostics.Add(refusal);
            return;
        }

        if (Lexicon.Symbols.Count > 0 && fault.IsAtName(word) && !Lexicon.Symbols.ContainsKey(word))
        {
            Diagnostics.Add(
                MessageId.UnknownSymbol,
                fault.Location,
                $"{word} is neither a symbol nor a keyword that fits here.",
                Spelling.Suggest(word, Diagnostics.IsFull ? [] : Lexicon.Symbols.Keys) ?? described.Hint
            );
            return;
        }

        Diagnostics.Add(described);
    }

    private static bool LooksLike(Operand operand, string[] names) => Spelling.Suggest(operand.Name, names) is not null;

    private bool HasLookalike(string[] names) => _untaken.Exists(operand => LooksLike(operand, names));

    private void ReportMissing(MessageId id, string[] names) =>
        Diagnostics.Add(id, Location, $"{Name} needs {string.Join(" or ", names)}.");

    private void Add(Range range)
    {
        var text = Statement.Operands[range];
        var name = string.Concat(
            text.TakeWhile((character, index) => Lexicon.IsWordCharacter(character) || (index == 0 && character is '%' or '&'))
        );
        var location = Statement.Locate(range.Start.Value);
        if (name.Length > 0)
        {
            _untaken.Add(new Operand(this, Lexicon.Fold(name), location, (range.Start.Value + name.Length)..range.End));
            return;
        }

        IsBroken = true;
        Diagnostics.Add(
            MessageId.Syntax,
            location,
            text.Length == 0 ? "An operand is missing here." : "An operand must start with a keyword.",
            text switch
            {
                "" => "Remove the extra comma.",
                ['(', ..] => "Put it before the parenthesis, as in FIELDS=(...), COND=(...) or BUILD=(...).",
                _ => null,
            }
        );
    }
}
