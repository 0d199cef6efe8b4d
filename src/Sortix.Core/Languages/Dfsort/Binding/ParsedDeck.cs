using Sortix.Fields;
using Sortix.Fields.Dates;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Exits;
using Sortix.Languages.Dfsort.Options;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Binding;

/// <summary>A deck with all that can be settled before its inputs are opened: the options, the technique, RECORD and ALTSEQ.</summary>
internal sealed record ParsedDeck(
    Deck Deck,
    Lexicon Terms,
    SortOptions Options,
    OrderingSyntax Ordering,
    RecordStatement Record,
    byte[]? AlternateSequence
)
{
    /// <summary>A DB2 query with no statements, which is run to learn where its columns lie.</summary>
    public bool AsksOnlyForLayout { get; init; }

    public ImmutableArray<ModsExit> Mods { get; init; } = [];

    /// <summary>The exits that a calling program passes.</summary>
    public IReadOnlyDictionary<ExitPoint, ExitRoutine> CallerExits { get; init; } = new Dictionary<ExitPoint, ExitRoutine>();

    /// <param name="options">The options before the deck has its say.</param>
    /// <param name="impliedOrdering">What a caller such as ICETOOL does when the deck has no SORT or MERGE.</param>
    public static ParsedDeck From(
        Deck deck,
        Lexicon terms,
        SortOptions options,
        DiagnosticBag diagnostics,
        OrderingSyntax? impliedOrdering = null
    )
    {
        options = deck.WeakOptions.Aggregate(options, (weaker, source) => OptionBinder.Apply(weaker, source, terms, diagnostics));
        options = options with { IsStrictDfsort = deck.IsStrictDfsort };
        var ordering = deck.Find("SORT", "MERGE") is { } statement
            ? OrderingSyntax.Read(statement, terms, diagnostics, ref options)
            : impliedOrdering;
        options = deck.OptionSources.Aggregate(options, (weaker, source) => OptionBinder.Apply(weaker, source, terms, diagnostics));
        options = LengthTests.Settle(options, deck.Dialect, diagnostics);
        var asksOnlyForLayout = options is { Database: not null, Copies: false } && ordering is null && deck.Statements.Count == 0;
        if (options.Copies && ordering is { Technique: not Technique.Copy } && deck.Find("SORT", "MERGE") is { } voided)
        {
            diagnostics.Add(MessageId.NotUsed, voided.Location, "OPTION COPY makes this a copy, so these keys are not used.");
        }
        else if (!options.Copies && ordering is null && !diagnostics.HasErrors && !asksOnlyForLayout)
        {
            diagnostics.Add(
                MessageId.NoOrdering,
                null,
                "The deck has no SORT, MERGE or OPTION COPY.",
                "To keep the order of the records, add OPTION COPY."
            );
        }

        ordering = options.Copies ? OrderingSyntax.Copy : ordering ?? OrderingSyntax.Copy;
        return new ParsedDeck(
            deck,
            terms,
            options,
            ordering,
            RecordStatement.Read(deck.Find("RECORD"), terms, diagnostics),
            AltseqStatement.Read(deck.Find("ALTSEQ"), terms, diagnostics)
        )
        {
            AsksOnlyForLayout = asksOnlyForLayout,
            Mods = ModsStatement.Read(deck.Find("MODS"), ordering.Technique, options, terms, diagnostics),
        };
    }

    /// <summary>The deck as it reads for records of one kind, which is not known until the inputs are open.</summary>
    public ParsedDeck For(bool isVariable)
    {
        var terms = Terms.For(isVariable);
        var options = Options;
        var statement = terms == Terms || Ordering.Technique == Technique.Copy ? null : Deck.Find("SORT", "MERGE");

        // Only the positions of the keys have changed, so every fault of the statement has been reported.
        var ordering = statement is null ? null : OrderingSyntax.Read(statement, terms, new DiagnosticBag(), ref options);
        return this with { Terms = terms, Ordering = ordering ?? Ordering };
    }

    /// <summary>Starts a pass of binding. The inputs must be open, as they decide the character set.</summary>
    public BindContext CreateContext(Operation operation, DiagnosticBag diagnostics)
    {
        var defaults = operation.DefaultRules();
        var alternate = AlternateSequence ?? Options.Installed.AlternateSequence;
        FieldRules rules = defaults with
        {
            Window = CenturyWindow.For(Options.Y2Past, operation.Job.Settings.Now),
            SignedZero = Options.SignedZero,
            AlternateSequence = alternate,
            CharacterOrder = Options.CharactersUseAltseq ? alternate ?? defaults.CharacterOrder : defaults.CharacterOrder,
        };
        return new BindContext(operation, Terms, Options, rules, diagnostics) { Locale = LocaleOption.Bind(this, operation, diagnostics) };
    }
}
