using Microsoft.Extensions.Logging;
using Sortix.Jobs;
using Sortix.Languages.Copybooks;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Database;
using Sortix.Languages.Dfsort.Exits;
using Sortix.Languages.Dfsort.Joins;
using Sortix.Languages.Dfsort.Options;
using Sortix.Languages.Dfsort.Strict;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort;

/// <summary>Makes a plan from a binder that is ready for one pass, and the open input.</summary>
internal delegate JobPlan PlanMaker(DeckBinder binder, BindContext context, DeckInput input);

/// <summary>The SORT program: from a deck and DDs to a plan, and from the plan to outputs and closing messages.</summary>
internal sealed class SortJob(JobContext job)
{
    /// <summary>Null until the deck has been read.</summary>
    private SortOptions? _options;

    /// <summary>The statements, where they do not come from SYSIN or SORTCNTL.</summary>
    public SourceText? Statements { get; init; }

    /// <summary>The statements that a calling program passes. SYSIN is then the caller's own, and SORTCNTL overrides these.</summary>
    public SourceText? Passed { get; init; }

    /// <summary>What <see cref="Statements"/> say, where they are not cards.</summary>
    public CobolDeck? Cobol { get; init; }

    /// <summary>The options before the deck has its say, such as a caller's DD names.</summary>
    public SortOptions Defaults { get; init; } = new();

    /// <summary>The options that a calling program passes. They outrank the installation defaults, and nothing else.</summary>
    public string? ParameterList { get; init; }

    /// <summary>Set where such a caller adds no stages to the deck's, which can therefore be spread.</summary>
    public ToolCall? Call { get; init; }

    /// <summary>What to do when the deck has no SORT or MERGE; without it, that is an error.</summary>
    public OrderingSyntax? ImpliedOrdering { get; init; }

    /// <summary>The symbols, where a caller has read them already.</summary>
    public SymbolTable? Symbols { get; init; }

    /// <inheritdoc cref="ParsedDeck.CallerExits"/>
    public Dictionary<ExitPoint, ExitRoutine> CallerExits { get; init; } = [];

    /// <summary>Lets a caller add stages and outputs of its own. It may be called more than once.</summary>
    public PlanMaker MakePlan { get; init; } =
        (binder, _, input) =>
        {
            var stages = binder.BindStages(endsAtSortout: true);
            return input.ToJob(stages, binder.BindOutputs(stages.LayoutAfter(input.Layout)));
        };

    /// <summary>DFSPARM, or whichever DD the site has in its place.</summary>
    public static SourceText? ReadOverrides(JobContext job) =>
        InstallationDefaults
            .OptionsIn(job.Settings.Configuration)
            .Installed.ParmDds.Select(job.ReadSource)
            .FirstOrDefault(source => source is not null);

    /// <returns>The return code.</returns>
    public int Run() => Run(job.OpenLog(job.Dds.Contains("SORTMSG") && !job.Dds.Contains("SYSOUT") ? "SORTMSG" : "SYSOUT"));

    /// <returns>The return code.</returns>
    public int Run(MessageLog log)
    {
        log.Guard(() =>
        {
            using var operation = new Operation(job, log);
            if (Bind(operation) is { } plan)
            {
                ReportCounts(operation.Run(plan), plan, log);
            }
        });
        (_options ?? OptionsWithoutDeck()).Abend.Raise(job, log);
        log.Report(MessageId.EndOfRun, log.Dialect == Dialect.Syncsort ? "END SYNCSORT" : "END OF DFSORT");
        return log.ReturnCode;
    }

    /// <summary>Reads the deck, opens the inputs and reports every finding. It writes nothing.</summary>
    /// <returns>Null if there were errors.</returns>
    public JobPlan? Bind(Operation operation)
    {
        var findings = new DiagnosticBag();
        var deck = Parse(operation.Log, findings) with { CallerExits = CallerExits };
        _options = deck.Options;
        StartListing(deck, operation.Log);
        if (job.Settings.IsStrictDfsort)
        {
            new StrictNames(deck, findings).Check(job.Dds);
        }

        JobPlan? plan = null;
        try
        {
            operation.Inputs.Clusters = ClusterRules.For(deck, job.Dds);
            var restart = RestartBinder.For(deck, operation, findings);
            var spread =
                job.Settings.Spreads && (ParameterList is null || Call is not null)
                    ? new SpreadBinder(deck, operation, Statements, Call)
                    : null;
            plan = BindToInputs(deck, operation, findings);
            if (plan is not null && restart is not null)
            {
                plan = restart.Apply(plan);
            }

            if (plan is not null && spread is not null && !findings.HasErrors)
            {
                plan = spread.Apply(plan);
            }

            if (job.Settings.IsStrictDfsort && plan is not null && !findings.HasErrors)
            {
                new StrictAttributes(job, deck, findings).Check(plan);
                BlocksetNeeds.Check(deck, plan, findings);
            }
        }
        catch (JobFailedException failure)
        {
            findings.Add(failure.Diagnostic);
        }

        ExplainErrors(deck.Deck, findings);
        operation.Log.Report(findings);
        return findings.HasErrors ? null : plan;
    }

    /// <summary>Binds a deck that another process has checked and listed already.</summary>
    public JobPlan? BindAgain(Operation operation, DiagnosticBag findings) =>
        BindToInputs(Parse(operation.Log, findings), operation, findings);

    private ParsedDeck Parse(MessageLog log, DiagnosticBag findings)
    {
        var main = Passed is null ? Statements ?? job.ReadSource("SYSIN") ?? job.ReadSource("SORTCNTL") : null;
        var overrides = ReadOverrides(job);
        if ((main ?? overrides ?? Passed) is null && ImpliedOrdering is null && job.Parm.Length == 0)
        {
            throw new JobFailedException(
                job.Dds.Missing("SYSIN") with
                {
                    Hint = "Give the statements with --sysin FILE or -e 'SORT FIELDS=...', or with a SYSIN DD in JCL.",
                }
            );
        }

        var symbols = Symbols ?? JobCopybook.ReadSymbols(job, log, findings);
        if (Passed is not null)
        {
            // SORTDD renames SORTCNTL too, so the other sources are read once without it.
            main = job.ReadSource($"{Parse(null, overrides, symbols, new DiagnosticBag()).Options.DdPrefix}CNTL");
        }

        return Parse(main, overrides, symbols, findings);
    }

    private ParsedDeck Parse(SourceText? main, SourceText? overrides, SymbolTable symbols, DiagnosticBag findings)
    {
        var deck = Deck.Read(main, overrides, job.Parm, job.Settings, findings, Passed, Cobol?.Statements);
        if (ParameterList is not null)
        {
            deck.OptionSources.Insert(0, OptionSource.Of("PARAMETER LIST", ParameterList));
        }

        var terms = Cobol is null
            ? new Lexicon(symbols, job.Settings.IsStrict)
            : new(symbols, isStrict: false) { IsCobol = true, Formats = Cobol.Formats };
        return ParsedDeck.From(deck, terms, Defaults, findings, ImpliedOrdering);
    }

    /// <summary>What holds where the deck cannot be read.</summary>
    private SortOptions OptionsWithoutDeck() => Parse(null, null, [], new DiagnosticBag()).Options;

    private void StartListing(ParsedDeck deck, MessageLog log)
    {
        if (deck.Options.MessageDd is { } ddName && job.Dds.Contains(ddName))
        {
            log.Logger = job.MessageDd(ddName);
        }
        else
        {
            RequireMessageDd(deck.Options);
        }

        log.Threshold = deck.Options.MessageThreshold;
        log.Report(MessageId.Technique, $"SORTIX {$"{deck.Ordering.Technique}".ToUpperInvariant()} TECHNIQUE SELECTED");
        foreach (var file in job.Settings.Configuration.Files)
        {
            log.Report(MessageId.Configured, $"Some defaults come from {file}. sortix defaults lists them.");
        }

        if (!deck.Options.ListsDeck)
        {
            return;
        }

        foreach (var source in deck.Deck.Sources)
        {
            log.Report(MessageId.DeckListing, $"- CONTROL STATEMENTS FROM {source.Name} -");
            foreach (var line in source.Lines)
            {
                log.Echo($"          {line}".TrimEnd());
            }
        }
    }

    /// <summary>A command has standard error for its messages, and so has a step, unless the site or a strict run says otherwise.</summary>
    private void RequireMessageDd(SortOptions options)
    {
        var isNeeded = job.IsStep && (options.Installed.NeedsMessageDd ?? job.Settings.IsStrictDfsort);
        var isSyncsorts = job.Dds.Contains("SORTMSG") && job.Settings.Dialect != Dialect.Dfsort;
        if (isNeeded && options.MessageThreshold != LogLevel.None && !job.Dds.Contains("SYSOUT") && !isSyncsorts)
        {
            var hint = $"Add //{options.MessageDd ?? "SYSOUT"} DD SYSOUT=* to the step, or set the default NOMSGDD to ALL.";
            throw new JobFailedException(
                new Diagnostic(MessageId.MessageDdMissing, "SYSOUT DD STATEMENT MISSING", Hint: hint) { ReturnCode = ReturnCode.NoMessages }
            );
        }
    }

    /// <summary>
    /// Binds again if the deck's fields show the inputs to be in another character set, and for as long as it needs a text
    /// input to be wider than was guessed.
    /// </summary>
    private JobPlan? BindToInputs(ParsedDeck deck, Operation operation, DiagnosticBag findings)
    {
        var copybook = deck.Terms.Symbols.Copybook;
        copybook?.Describe(operation.Inputs);
        operation.Inputs.DefersCharset = true;
        var input = OpenInput(deck, operation, findings);
        if (input is DataSetInput)
        {
            copybook?.NoteMisfit(input.Layout, findings);
        }

        deck = deck.For(input is { Layout.IsVariable: true });
        while (input is not null)
        {
            var context = deck.CreateContext(operation, new DiagnosticBag());
            var layout = input.Layout;
            context.Diagnostics.AddRange(input.Findings);
            if (PlanInSettledCharset(deck, context, input) is not { } plan)
            {
                input = input.In(operation.Inputs.Charset);
                continue;
            }

            if (layout.CanWiden && context.WantedLength > layout.Length)
            {
                input = input.WidenedTo(context.WantedLength);
                continue;
            }

            findings.AddRange(context.Diagnostics);
            operation.Log.Report(
                MessageId.RecordType,
                $"RECORD TYPE IS {(layout.IsVariable ? 'V' : 'F')} - DATA STARTS IN POSITION {layout.DataOffset + 1}"
            );
            if (context.UsesCenturyWindow)
            {
                var first = context.Rules.Window.FirstYear;
                operation.Log.Report(MessageId.CenturyWindow, $"CENTURY WINDOW FOR Y2 FORMAT FIELDS IS FROM {first} TO {first + 99}");
            }

            return plan;
        }

        return null;
    }

    private static DeckInput? OpenInput(ParsedDeck deck, Operation operation, DiagnosticBag findings)
    {
        if (deck.Options.Database is { } subsystem)
        {
            return QueryInput.Open(subsystem, deck, operation, findings);
        }

        if (deck.Deck.Find("JOINKEYS", "JOIN", "REFORMAT") is not null)
        {
            return JoinBinder.Open(operation, deck, findings);
        }

        return ExitInput.For(deck, operation) ?? (DeckInput)new DataSetInput(new InputOpener(operation, deck).Open());
    }

    /// <returns>Null if the character set has changed, which also voids any failure under the old one.</returns>
    private JobPlan? PlanInSettledCharset(ParsedDeck deck, BindContext context, DeckInput input)
    {
        var charsets = context.Operation.Inputs.Charsets;
        JobPlan plan;
        try
        {
            plan = MakePlan(new DeckBinder(deck, context, input.Layout), context, input);
        }
        catch (JobFailedException)
        {
            if (charsets.Settle())
            {
                return null;
            }

            throw;
        }

        return charsets.Settle() ? null : plan;
    }

    /// <summary>A blank too many turns operands into a remark, which shows only as some other error.</summary>
    private void ExplainErrors(Deck deck, DiagnosticBag findings)
    {
        if (findings.Items.Any(finding => finding.Id == MessageId.UnknownSymbol))
        {
            findings.Add(MessageId.SymbolErrors, null, "Some words in the statements are not symbols. Symbols are case-sensitive.");
        }

        if (findings.HasErrors && Cobol is null && deck.Sources.Exists(FileClauses.AreIn))
        {
            findings.Add(MessageId.MfsortMeant, null, "The deck names its files with USE and GIVE.", FileClauses.Advice);
        }

        if (findings.HasErrors || job.Settings.IsRehearsal)
        {
            // The plainest cases were reported as the cards were read.
            foreach (var doubt in deck.DoubtfulRemarks.Select(Remarks.CutOffOperands).Except(findings.Items).ToList())
            {
                findings.Add(doubt);
            }
        }
    }

    private static void ReportCounts(JobCounts counts, JobPlan plan, MessageLog log)
    {
        if (plan.TakenByCaller is { } records)
        {
            counts.ReportAsTaken(records, log);
        }
        else
        {
            counts.ReportTo(log);
        }
    }
}
