using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Exits;
using Sortix.Languages.Dfsort.Options;
using Sortix.Languages.Dfsort.Outfil;
using Sortix.Languages.Dfsort.Reformatting;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Binding;

/// <summary>
/// One pass over a deck's statements in the order of work, whatever the order of the cards. Each stage is bound against
/// the layout that the stages before it make.
/// </summary>
internal sealed class DeckBinder(ParsedDeck deck, BindContext context, RecordLayout input)
{
    private readonly List<StagePlan> _stages = [];
    private readonly ExitBinder _exits = new(deck, context);

    public ParsedDeck Deck => deck;

    /// <summary>A caller's own selection, which takes the place of the INCLUDE or OMIT statement.</summary>
    public SelectPlan? Selection { get; init; }

    /// <summary>Key bytes that a short record lacks count as X'00', with or without VLSHRT.</summary>
    public bool PadsShortKeys { get; init; }

    /// <summary>For the keys, where they must be ordered as those of another deck are.</summary>
    public FieldRules KeyRules { get; init; } = context.CollatingRules;

    /// <summary>The layout of the records after the stages bound so far.</summary>
    private RecordLayout Layout => _stages.LayoutAfter(input);

    private SortOptions Options => deck.Options;

    private Technique Technique => deck.Ordering.Technique;

    private bool IsReformatted => deck.Deck.Find("INREC", "OUTREC") is not null;

    /// <summary>INREC or OUTREC switches VLSHRT off for all but OUTFIL.</summary>
    private bool AllowsShort => Options.AllowsShortRecords && !IsReformatted;

    private string? VlshrtBar =>
        deck.Deck.Find("INREC", "OUTREC") is { } reformat
            ? $"{reformat.Operation} switches VLSHRT off: it works if you reformat with OUTFIL instead."
            : Options.VlshrtBar;

    /// <summary>The result is usable only if no error was reported.</summary>
    /// <param name="endsAtSortout">The caller adds no stages or outputs of its own.</param>
    public DeckPlan BindStages(bool endsAtSortout = false)
    {
        context.KnowsCurrentFile = Options.ReadsMultipleInputs || context.Dialect != Dialect.Dfsort;
        context.SeesInput = deck.Deck.Find("JOINKEYS") is null;
        BindSelection();
        Bind("INREC", statement => ReformatBinder.Bind(statement, Layout, context));
        context.KnowsCurrentFile = false;
        if (context.CurrentFile is not null && _stages.FindIndex(stage => stage is ExitPlan) is >= 0 and var e15)
        {
            // Records that waited for the exit would be taken for the next file's.
            _stages[e15] = (ExitPlan)_stages[e15] with { KeepsInStep = true, CurrentFile = context.CurrentFile };
        }

        Add(Options.SortedCount is { } count ? new ExpectCountPlan(count, "FILSZ") : null);

        var keys = BindKeys();
        var sum = BindSum(keys);
        if (keys is { PadsShortRecords: false } && Layout.IsVariable)
        {
            var sumExtent = (sum as SumPlan)?.Extent ?? 0;
            Add(
                new RequireLengthPlan(Math.Max(keys.Extent, sumExtent), sumExtent > keys.Extent ? "SUM" : $"{Technique}".ToUpperInvariant())
                {
                    VlshrtBar = VlshrtBar,
                }
            );
        }

        Add(RequireTextPlan.For(keys));
        Add(Options.PacksDecimalKeys && context.Dialect == Dialect.Syncsort ? PackKeysPlan.For(keys, context.Rules.Charset) : null);
        var ordered = _stages.Count;

        // The inputs of a merge are one stream only from here on.
        AddCounter(Technique.Merge, Options.Abend.AtInput, "CTR2");
        Add(keys is not null && (Options.Verifies || Options.CountsEqualKeys) ? new VerifyOrderPlan(keys, Options.CountsEqualKeys) : null);
        Add(sum);
        Bind("OUTREC", statement => ReformatBinder.Bind(statement, Layout, context));
        AddCounter(Technique.Sort, Options.Abend.AtOutput, "CTR3");
        Add(_exits.BindE35(Layout, endsAtSortout));
        return new DeckPlan(Technique, [.. _stages[..ordered]], keys, [.. _stages[ordered..]]) { CurrentFile = context.CurrentFile };
    }

    /// <summary>SORTOUT and the OUTFIL groups, for records of the given layout.</summary>
    public ImmutableArray<OutputPlan> BindOutputs(RecordLayout records)
    {
        if (_stages is [.., ExitPlan { Site.IsDeadEnd: true }])
        {
            return [];
        }

        var statements = deck.Deck.FindAll("OUTFIL").ToList();
        var hasSortout = context.Operation.Job.Dds.Contains(Options.OutputDd) || statements.Count == 0;
        return BindOutputs(records, hasSortout ? [Options.OutputDd] : [], statements);
    }

    /// <param name="plainDds">Each gets every record, unless an OUTFIL names it.</param>
    public ImmutableArray<OutputPlan> BindOutputs(RecordLayout records, ImmutableArray<string> plainDds, IEnumerable<Statement> outfils)
    {
        var outfil = new OutfilBinder(context, records);
        foreach (var statement in outfils)
        {
            outfil.Add(statement, plainDds.FirstOrDefault() ?? Options.OutputDd);
        }

        if (plainDds.Length > 1)
        {
            outfil.AddCopies(plainDds);
        }

        // An exit may change the length, so SORTIN's is then nothing to compare with.
        var sortout = new SortoutBinder(context, _stages.OfType<ExitPlan>().LastOrDefault()?.Site.Output ?? input)
        {
            Length = deck.Record.OutputLength,
            IsMerge = Technique == Technique.Merge,
            IsReformatted = IsReformatted,
            HasOutrec = deck.Deck.Find("OUTREC") is not null,
            IsJoin = deck.Deck.Find("JOINKEYS") is not null,
        };
        var ddName =
            plainDds is [var only] && !outfil.Names(only) ? only
            : plainDds.IsEmpty && outfil.Plan is null && !context.Diagnostics.HasErrors ? Options.OutputDd
            : null;
        return [.. new OutputPlan?[] { ddName is null ? null : sortout.Bind(ddName, records), outfil.Plan }.OfType<OutputPlan>()];
    }

    private void Bind(string operation, Func<Statement, StagePlan?> bind) =>
        Add(deck.Deck.Find(operation) is { } statement ? bind(statement) : null);

    private void Add(StagePlan? stage)
    {
        if (stage is not null)
        {
            _stages.Add(stage);
            context.SeesInput &= stage is not (ReformatPlan or ExitPlan);
        }
    }

    private void AddCounter(Technique technique, long? count, string keyword) =>
        Add(Technique == technique && count is { } last ? new AbendAtCountPlan(last, keyword) : null);

    private void BindSelection()
    {
        var usesCounts = Technique != Technique.Merge;
        if (!usesCounts && (Options.Skip > 0 || Options.StopAfter is not null))
        {
            context.Diagnostics.Add(MessageId.CountsNotForMerge, null, "SKIPREC and STOPAFT are not used in a merge.");
        }

        if (Options.AllowsShortRecords && IsReformatted && Layout.IsVariable)
        {
            context.Diagnostics.Add(
                MessageId.VlshrtNotUsed,
                null,
                "VLSHRT is not used for SORT, MERGE, INCLUDE, OMIT or SUM, because the deck has INREC or OUTREC."
            );
        }

        var statement = deck.Deck.Find("INCLUDE", "OMIT");
        if (statement is not null && Selection is not null)
        {
            context.Diagnostics.Add(
                MessageId.NotUsed,
                statement.Location,
                "This statement is not used: JOINKEYS has a condition for the file."
            );
        }

        AddCounter(Technique.Sort, Options.Abend.AtInput, "CTR2");
        Add(Options.InputCount is { } count ? new ExpectCountPlan(count, "SIZE") : null);
        Add(usesCounts && Options.Skip > 0 ? new SkipPlan(Options.Skip) : null);
        Add(_exits.BindE15(Layout));
        Add(Selection ?? (statement is null ? null : SelectionBinder.Bind(statement, Layout, AllowsShort, VlshrtBar, context)));
        Add(usesCounts && Options.StopAfter is { } limit ? new StopAfterPlan(limit) : null);
    }

    private SortKeys? BindKeys() =>
        !deck.Ordering.Keys.IsEmpty
        && new KeyBinder(context, Layout, deck.Ordering.Format) { Rules = KeyRules }.Bind(deck.Ordering.Keys) is { } keys
            ? new SortKeys(
                keys,
                PadsShortRecords: (AllowsShort || PadsShortKeys || context.Terms.IsCobol || Options.LengthTests.PadsKeys)
                    && Layout.IsVariable
            )
            : null;

    private StagePlan? BindSum(SortKeys? keys)
    {
        var sum = deck.Deck.Find("SUM");
        if (deck.Deck.Find("DUPKEYS") is { } dupkeys)
        {
            return BindDupkeys(dupkeys, keys, hasSum: sum is not null);
        }

        if (sum is not null && Technique == Technique.Copy)
        {
            context.Diagnostics.Add(MessageId.NotUsed, sum.Location, "SUM is not used in a copy, which has no keys.");
        }

        return sum is null ? null : new SumBinder(context, Layout, keys).BindSum(sum);
    }

    private StagePlan? BindDupkeys(Statement dupkeys, SortKeys? keys, bool hasSum)
    {
        if (context.Dialect == Dialect.Dfsort)
        {
            return context.Fail<StagePlan>(MessageId.UnknownOperation, dupkeys.Location, "DFSORT has no DUPKEYS.");
        }

        if (hasSum)
        {
            return context.Fail<StagePlan>(MessageId.BadDupkeys, dupkeys.Location, "DUPKEYS and SUM cannot be used together.");
        }

        return Technique == Technique.Copy
            ? context.Fail<StagePlan>(MessageId.BadDupkeys, dupkeys.Location, "DUPKEYS needs the keys of a SORT or MERGE.")
            : new SumBinder(context, Layout, keys).BindDupkeys(dupkeys);
    }
}
