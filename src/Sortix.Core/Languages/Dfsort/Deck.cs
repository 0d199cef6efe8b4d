using Sortix.Fields;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Options;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort;

/// <summary>Statements that hold options, with what their source may say.</summary>
/// <param name="IsOverride">From DFSPARM or a calling program, where some options work that SYSIN only tolerates.</param>
/// <param name="IsExecParm">From the EXEC PARM, where a bad option is not fatal.</param>
/// <param name="IsInstalled">From the installation defaults, which have some options of their own.</param>
internal sealed record OptionSource(Statement Statement, bool IsOverride = false, bool IsExecParm = false, bool IsInstalled = false)
{
    /// <summary>Options that are on no card, such as the PARM.</summary>
    public static OptionSource Of(string name, string options) => new(Statement.OnNoCard(Statement.Parm, options, name));
}

/// <summary>The statements of a language that has no cards, and whose records and formats are COBOL's.</summary>
internal sealed record CobolDeck(List<Statement> Statements, IReadOnlyDictionary<string, FieldFormat> Formats);

/// <summary>The statements in force, from a calling program, SYSIN or SORTCNTL, the EXEC PARM and DFSPARM together.</summary>
internal sealed class Deck
{
    private readonly List<Statement> _statements = [];

    private Deck() { }

    public Dialect Dialect { get; private init; }

    /// <summary>The decks that were read, the strongest first.</summary>
    public List<SourceText> Sources { get; } = [];

    /// <summary>Those that even the operands of SORT and MERGE override, such as the configuration file's. The weakest first.</summary>
    public List<OptionSource> WeakOptions { get; private init; } = [];

    /// <inheritdoc cref="RunSettings.IsStrictDfsort"/>
    public bool IsStrictDfsort { get; private init; }

    /// <summary>The weakest first. The operands of SORT and MERGE are weaker than all of these.</summary>
    public List<OptionSource> OptionSources { get; } = [];

    /// <summary>Those that are not options, the stronger source's first.</summary>
    public IReadOnlyList<Statement> Statements => _statements;

    /// <summary>The blanks that are followed by what looks like operands and not like a remark.</summary>
    public IEnumerable<SourceLocation> DoubtfulRemarks =>
        _statements
            .Concat(OptionSources.Select(source => source.Statement))
            .Select(statement => statement.DoubtfulRemark)
            .OfType<SourceLocation>();

    /// <param name="main">SYSIN or its stand-in, if there is one.</param>
    /// <param name="overrides">DFSPARM, if there is one.</param>
    /// <param name="passed">The statements of a calling program, which both of the others override.</param>
    /// <param name="read">The statements of <paramref name="main"/>, where they are not on cards.</param>
    public static Deck Read(
        SourceText? main,
        SourceText? overrides,
        string execParm,
        RunSettings settings,
        DiagnosticBag diagnostics,
        SourceText? passed = null,
        List<Statement>? read = null
    )
    {
        var deck = new Deck
        {
            WeakOptions = [.. InstallationDefaults.SourcesIn(settings.Configuration)],
            Dialect = settings.Dialect,
            IsStrictDfsort = settings.IsStrictDfsort,
        };
        var strong = deck.Add(overrides, takesParms: true, settings, diagnostics);
        var weak = deck.Add(main, takesParms: false, settings, diagnostics, read);
        var placeOfPassed = deck.Find("SORT", "MERGE") is null ? deck.OptionSources : deck.WeakOptions;
        placeOfPassed.AddRange(
            deck.Add(passed, takesParms: false, settings, diagnostics).Select(statement => new OptionSource(statement, IsOverride: true))
        );
        deck.OptionSources.AddRange(weak.Select(statement => new OptionSource(statement)));
        if (execParm.Trim() is { Length: > 0 } parm)
        {
            deck.OptionSources.Add(OptionSource.Of("PARM", parm) with { IsExecParm = true });
        }

        deck.OptionSources.AddRange(
            strong
                .OrderBy(statement => statement.Operation == Statement.Parm)
                .Select(statement => new OptionSource(statement, IsOverride: true))
        );
        return deck;
    }

    /// <summary>The statement of a kind that occurs once.</summary>
    public Statement? Find(params string[] operations) => _statements.Find(statement => operations.Contains(statement.Operation));

    public IEnumerable<Statement> FindAll(string operation) => _statements.Where(statement => statement.Operation == operation);

    /// <summary>Statements of one kind exclude each other; null for those that may repeat.</summary>
    private static string? KindOf(Statement statement) =>
        statement.Operation switch
        {
            "MERGE" => "SORT",
            "OMIT" => "INCLUDE",
            "OUTFIL" or "JOINKEYS" or Statement.Parm => null,
            var operation => operation,
        };

    /// <returns>The source's statements that hold options.</returns>
    private List<Statement> Add(
        SourceText? source,
        bool takesParms,
        RunSettings settings,
        DiagnosticBag diagnostics,
        List<Statement>? statements = null
    )
    {
        if (source is null)
        {
            return [];
        }

        SourceLimits.CheckCards(source);
        Sources.Add(source);
        var stronger = _statements.Select(KindOf).ToHashSet();
        var hasWholeJoin = FindAll("JOINKEYS").Count() > 1;
        var options = new List<Statement>();
        var firstOfKind = new Dictionary<string, Statement>();
        if (statements is null)
        {
            statements = new CardReader(source, settings.IsStrict, takesParms, diagnostics).ReadAll();
            RightMargin.Check(source, statements, settings, diagnostics);
        }

        foreach (var statement in statements)
        {
            if (statement.Operation == "INPFIL")
            {
                diagnostics.Add(MessageId.NotUsed, statement.Location, "INPFIL belongs to the VSE sort, and is not used.");
            }
            else if (KindOf(statement) is { } kind && !firstOfKind.TryAdd(kind, statement))
            {
                var first = firstOfKind[kind];
                diagnostics.Add(
                    MessageId.DuplicateStatement,
                    statement.Location,
                    $"This {statement.Operation} is not used: the {first.Operation} on line {first.Location.Line} comes first.",
                    "Put all the operands on one statement."
                );
            }
            else if (statement.Operation is "OPTION" or "DEBUG" or Statement.Parm)
            {
                options.Add(statement);
            }
            else if (!IsOverridden(statement))
            {
                _statements.Add(statement);
            }
        }

        return options;

        bool IsOverridden(Statement statement) =>
            KindOf(statement) is { } kind ? stronger.Contains(kind) : hasWholeJoin && statement.Operation == "JOINKEYS";
    }
}
