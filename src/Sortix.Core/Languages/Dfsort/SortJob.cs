using Sortix.Jobs;
using Sortix.Languages.Copybooks;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Options;
using Sortix.Languages.Dfsort.Strict;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort;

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
        SortListing.Start(job, deck, operation.Log);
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
            plan = new InputBinder(operation, MakePlan, findings).Bind(deck);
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
        new InputBinder(operation, MakePlan, findings).Bind(Parse(operation.Log, findings));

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
