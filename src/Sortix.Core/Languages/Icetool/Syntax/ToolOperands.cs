using Pidgin;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Icetool.Syntax;

/// <summary>A user's string, and where it stands.</summary>
internal sealed record ToolText(string Text, SourceLocation Location);

/// <summary>
/// The operands of one statement. An operator takes those that it knows; a method that meets an error reports it and gives
/// a stand-in, since an operator with errors is never run.
/// </summary>
internal sealed class ToolOperands(Statement statement, Lexicon terms, DiagnosticBag diagnostics)
{
    /// <summary>Counts have 15 digits.</summary>
    public const long MaxCount = 999_999_999_999_999;

    private const int MaxText = 50;

    private static readonly string[] OwnDds = ["TOOLIN", "TOOLMSG", "DFSMSG", "SMSG"];

    private readonly OperandList _list = new(
        statement with
        {
            IsBroken = statement.IsBroken || statement.Operands.Length == 0,
        },
        MessageId.ToolSyntax,
        MessageId.ToolSyntax,
        terms,
        diagnostics
    );

    private readonly List<string> _missing = [];

    public string Operation => statement.Operation;

    public SourceLocation Location => statement.Location;

    public Lexicon Terms => terms;

    public DiagnosticBag Diagnostics => diagnostics;

    /// <summary>The DDs that the operands taken so far name.</summary>
    public List<DdName> Dds { get; } = [];

    /// <summary>A string in apostrophes, or a symbol for one.</summary>
    public Parser<char, ToolText> Text =>
        Parser.Map(
            (at, text) => new ToolText(text, at),
            terms.Here,
            terms.Quoted.Or(
                terms.Symbol<ConstantSymbol>().Where(symbol => symbol.Kind == ConstantKind.Characters).As(symbol => symbol.Text)
            )
        );

    /// <summary><c>n</c> or <c>+n</c>, or a symbol for one.</summary>
    public Parser<char, long> Count =>
        terms.Term(
            terms
                .Decimal.Where(number => number is { IsNegative: false, Value: { } value } && value.Magnitude <= MaxCount)
                .As(number => (long)number.Value!.Value.Magnitude),
            "a count of up to 15 digits"
        );

    /// <inheritdoc cref="OperandList.Take"/>
    public Operand? Take(params string[] names) => _list.Take(names);

    /// <summary>Takes one of some keywords that have no value and exclude each other.</summary>
    public Operand? TakeFlag(params string[] names) => _list.TakeFlag(names);

    public bool Flag(string name) => _list.TakeFlag(name) is not null;

    /// <inheritdoc cref="OperandList.TakeAll"/>
    public List<Operand> TakeAll(string name, int most)
    {
        var all = _list.TakeAll(name);
        if (all.Count > most)
        {
            diagnostics.Add(
                MessageId.TooManyOperands,
                all[most].Location,
                $"MAXIMUM NUMBER OF {name} KEYWORDS EXCEEDED",
                $"{Operation} takes {most}."
            );
        }

        return all;
    }

    /// <summary>Notes a keyword that the statement lacks. It counts only if nothing else is wrong, as it may be misspelt.</summary>
    public void Require(bool isPresent, string keywords)
    {
        if (!isPresent)
        {
            _missing.Add(keywords);
        }
    }

    public void Refuse(SourceLocation location, string text, string? hint = null) =>
        diagnostics.Add(MessageId.ToolSyntax, location, text, hint);

    public void RefuseBoth(Operand? first, Operand? second)
    {
        if (first is not null && second is not null)
        {
            Refuse(second.Location, $"{second.Name} cannot be given with {first.Name}.", "Keep one of them.");
        }
    }

    public void RefuseValue(Operand operand)
    {
        if (operand.HasValue)
        {
            Refuse(operand.Location, $"{operand.Name} takes no value.");
        }
    }

    /// <summary>Takes an operand that sets a size or a limit, which has no sign.</summary>
    public long? TakeSize(string name, long least, long most) => Take(name)?.Count(least, most, MessageId.ToolSyntax);

    /// <summary>The value of an operand that is a number of records.</summary>
    public long CountOf(Operand operand, long least = 0)
    {
        if (!operand.TryParse(Count, out var count))
        {
            return least;
        }

        if (count < least)
        {
            Refuse(operand.Location, $"{operand.Name} must be at least {least}.");
        }

        return count;
    }

    /// <summary>The value of an operand such as HEADER, which means 1 if it has none; 0 if the operand is absent.</summary>
    public long CountOrOne(Operand? operand) =>
        operand is null ? 0
        : operand.HasValue ? CountOf(operand, least: 1)
        : 1;

    /// <summary>The value of an operand that is one string.</summary>
    public ToolText TextOf(Operand operand) => operand.TryParse(Text, out var text) ? Limited(text) : new ToolText("", operand.Location);

    public ToolText Limited(ToolText text)
    {
        if (text.Text.Length > MaxText)
        {
            Refuse(text.Location, $"This string has {text.Text.Length} characters, and the limit is {MaxText}.");
        }

        return text;
    }

    /// <summary>Takes an operand that names one DD.</summary>
    public string? TakeDd(string keyword) =>
        Take(keyword) is not { } operand ? null
        : operand.TryParse(Dd, out var dd) ? Claim(dd)
        : "";

    public ImmutableArray<string> TakeTo(int most)
    {
        var first = Dds.Count;
        var names = Take("TO") is { } operand ? DdsOf(operand) : [];
        if (names.Length > most)
        {
            diagnostics.Add(
                MessageId.TooManyToDds,
                Dds[first + most].Location,
                "MAXIMUM NUMBER OF TO DDNAMES EXCEEDED",
                $"{Operation} takes {most}."
            );
        }

        return names;
    }

    public ImmutableArray<string> DdsOf(Operand operand) => operand.TryParse(terms.ListOf(Dd), out var dds) ? [.. dds.Select(Claim)] : [""];

    /// <summary>The four letters that start the name of the operator's deck.</summary>
    public string? TakeUsing()
    {
        if (Take("USING") is not { } operand || !operand.TryParse(Dd, out var prefix))
        {
            return null;
        }

        if (prefix.Name.Length != 4 || prefix.Name.StartsWith("SYS", StringComparison.Ordinal))
        {
            Refuse(prefix.Location, "USING takes four characters that do not start with SYS.", "USING(CTL1) reads the DD CTL1CNTL.");
        }

        Claim(prefix with { Name = $"{prefix.Name}CNTL" });
        return prefix.Name;
    }

    /// <summary>Reports the operands that the operator did not take, or else those that it lacks.</summary>
    public void Finish()
    {
        _list.RejectRest();
        if (diagnostics.HasErrors)
        {
            return;
        }

        foreach (var keywords in _missing)
        {
            diagnostics.Add(
                MessageId.ToolKeywordMissing,
                Location,
                $"REQUIRED KEYWORD MISSING: {keywords}",
                "Add it. A line that goes on must end with a hyphen."
            );
        }
    }

    private Parser<char, DdName> Dd => Parser.Map((at, name) => new DdName(name, at), terms.Here, terms.Word);

    private string Claim(DdName dd)
    {
        if (OwnDds.Contains(dd.Name) || Dds.Exists(other => other.Name == dd.Name))
        {
            diagnostics.Add(
                MessageId.ToolDdTwice,
                dd.Location,
                $"DDNAME USED MORE THAN ONCE: {dd.Name}",
                "Give it another name. Two DDs may name one file."
            );
        }

        Dds.Add(dd);
        return dd.Name;
    }
}
