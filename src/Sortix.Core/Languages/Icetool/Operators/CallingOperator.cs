using Pidgin;
using Sortix.DataSets;
using Sortix.DataSets.Records;
using Sortix.Languages.Dfsort;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Options;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Languages.Icetool.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Icetool.Operators;

/// <summary>An operator that does its work in one call to the sort, to whose plan it adds stages and outputs of its own.</summary>
internal abstract class CallingOperator : WorkingOperator
{
    /// <summary>A sort whose keys the operator supplies.</summary>
    protected static readonly OrderingSyntax OwnSort = new(Technique.Sort, []);

    /// <summary>The output of an operator that only looks at records, by the name that messages give it.</summary>
    private const string NoOutput = "E35 EXIT";

    private readonly RecordFormat? _vsamType;

    /// <summary>The operator that has made the plan, and so has its results: this, or the one <see cref="ForVariableRecords"/>.</summary>
    private CallingOperator? _planned;

    private bool _isComplete;

    protected CallingOperator(ToolOperands operands)
    {
        Name = operands.Operation;
        Location = operands.Location;
        if (
            Name != "RESIZE"
            && operands.Take("VSAMTYPE") is { } operand
            && operand.TryParse(operands.Terms.Keyword("F", "V"), out var type)
        )
        {
            _vsamType = type == "F" ? RecordFormat.FB : RecordFormat.VB;
        }
    }

    /// <summary>The same statement with a copybook's fields behind an RDW. Which one serves is known only when the input is open.</summary>
    public Lazy<CallingOperator>? ForVariableRecords { get; set; }

    /// <summary>The four letters that start the name of the operator's deck, if it has one.</summary>
    protected string? Using { get; init; }

    /// <summary>What is done when the deck has no SORT or MERGE. Null makes that an error of the sort's.</summary>
    protected OrderingSyntax? ImpliedOrdering { get; init; } = OrderingSyntax.Copy;

    protected string Name { get; }

    protected SourceLocation Location { get; }

    /// <summary>Empty with JKFROM.</summary>
    protected ImmutableArray<string> From { get; init; } = [];

    protected ImmutableArray<string> To { get; init; } = [];

    /// <summary>LIST or WRITE.</summary>
    protected string? OwnOutput { get; init; }

    /// <summary>UZERO.</summary>
    protected bool HasUnsignedZero { get; init; }

    protected string? Locale { get; init; }

    /// <summary>The output of each call that TOOLMSG shows.</summary>
    protected virtual ImmutableArray<string> Targets => To.IsEmpty ? [NoOutput] : To;

    protected virtual bool MayJoin => false;

    protected virtual bool AddsStages => true;

    /// <summary>The operator adds no stages or outputs to the deck's.</summary>
    protected virtual bool EndsAtSortout => false;

    public sealed override int Run(ToolRun run, MessageLog log)
    {
        var source = Using is null ? new SourceText(Name, []) : run.Job.ReadSource($"{Using}CNTL")!;
        var deck = Preview(source, run);
        if (Refuse(deck) is { } refusal)
        {
            log.Report(refusal);
            return ReturnCode.Success;
        }

        var stated = OwnOutput is null ? null : run.Job.Dds.RequireOutput(OwnOutput).Attributes;
        if (OwnOutput is not null)
        {
            run.TakeOver(OwnOutput);
        }

        var sortLog = run.Job.OpenLog("DFSMSG");
        sortLog.Report(MessageId.CallIdentifier, $"IDENTIFIER FROM CALLING PROGRAM IS {run.Calls + 1:0000}");
        _isComplete = MayRun(deck, sortLog) && Completes(CreateSort(source, run, stated, log), sortLog, log);
        (_planned ?? this).ReportPlan(log);
        foreach (var target in Targets)
        {
            ReportCall(++run.Calls, deck.Ordering.Technique, target, _isComplete, log);
        }

        if (!run.Job.Settings.IsRehearsal)
        {
            (_planned ?? this).ReportResults(log, _isComplete);
        }

        return sortLog.ReturnCode;
    }

    public sealed override void AddFigures(OperatorResult result)
    {
        if (_isComplete)
        {
            _planned!.SetFigures(result);
        }
    }

    /// <summary>What the operator has against its USING deck, if anything.</summary>
    protected virtual Diagnostic? Refuse(ParsedDeck deck) => null;

    protected static ImmutableArray<string> TakeFrom(ToolOperands operands)
    {
        var from = operands.TakeDd("FROM");
        operands.Require(from is not null, "FROM");
        return [from ?? ""];
    }

    protected static string? TakeLocale(ToolOperands operands) =>
        operands.Take("LOCALE") is { } operand && operand.TryParse(Parser.AnyCharExcept(')').AtLeastOnceString(), out var name)
            ? name
            : null;

    protected static void ReportCount(MessageLog log, long count, Prominence prominence = Prominence.Routine) =>
        log.Report(MessageId.RecordCount, $"RECORD COUNT:  {count:D15}", prominence);

    protected static void ReportMatches(MessageLog log, long count) =>
        log.Report(MessageId.CriteriaCount, $"NUMBER OF RECORDS RESULTING FROM CRITERIA:  {count:D15}");

    /// <summary>It may be called more than once.</summary>
    protected abstract JobPlan MakePlan(Planner planner);

    /// <inheritdoc cref="JobPlan.TakenByCaller"/>
    protected virtual RecordLayout? Taken(Planner planner) => null;

    /// <summary>What TOOLMSG says ahead of the call.</summary>
    protected virtual void ReportPlan(MessageLog log) { }

    /// <param name="isComplete">False if the call failed.</param>
    protected virtual void ReportResults(MessageLog log, bool isComplete) { }

    /// <summary>The figures that TOOLMSG has shown.</summary>
    protected virtual void SetFigures(OperatorResult result) { }

    /// <summary>The operator's own work takes the place of OUTREC.</summary>
    protected Diagnostic? RefuseOutrec(ParsedDeck deck) =>
        deck.Deck.Find("OUTREC") is not { } outrec
            ? null
            : new(
                MessageId.OutrecNotAllowed,
                $"OUTREC STATEMENT FOUND BUT NOT ALLOWED FOR {Name}",
                outrec.Location,
                "Write OUTFIL BUILD= in its place."
            );

    private static bool Completes(SortJob sort, MessageLog sortLog, MessageLog log)
    {
        try
        {
            return sort.Run(sortLog) < ReturnCode.Failure;
        }
        catch (OperatorFailedException failure)
        {
            foreach (var diagnostic in failure.Diagnostics)
            {
                log.Report(diagnostic);
            }

            return false;
        }
    }

    /// <summary>The deck as the sort will read it. The sort reports its errors, so none is reported here.</summary>
    private ParsedDeck Preview(SourceText source, ToolRun run)
    {
        var settings = run.Job.Settings;
        var unreported = new DiagnosticBag();
        var deck = Deck.Read(source, null, "", settings, unreported);
        return ParsedDeck.From(
            deck,
            new Lexicon(run.Symbols, settings.IsStrict),
            new SortOptions(),
            unreported,
            ImpliedOrdering ?? OwnSort
        );
    }

    /// <summary>It is the sort, and not ICETOOL, that refuses a join.</summary>
    private bool MayRun(ParsedDeck deck, MessageLog sortLog)
    {
        if (MayJoin || deck.Deck.Find("JOINKEYS", "JOIN", "REFORMAT") is not { } join)
        {
            return true;
        }

        const string text = "JOINKEYS APPLICATION IS ONLY ALLOWED WITH SORT OR COPY OPERATOR";
        sortLog.Report(new Diagnostic(MessageId.JoinNotAllowed, text, join.Location, "Join with COPY JKFROM first."));
        return false;
    }

    /// <param name="stated">What the DD of LIST or WRITE said about its records.</param>
    private SortJob CreateSort(SourceText source, ToolRun run, DataSetAttributes? stated, MessageLog log)
    {
        // ICETOOL's own PARM only gives symbols. The sort's carries the operands that outrank the deck.
        string?[] options = [Locale is null ? null : $"LOCALE={Locale}", HasUnsignedZero ? "NOSZERO" : null];
        return new SortJob(run.Job with { Parm = string.Join(',', options.OfType<string>()) })
        {
            Statements = source,
            Symbols = run.Symbols,
            ParameterList = "NOABEND,MSGDDN=DFSMSG",
            Call = AddsStages ? null : new ToolCall(run.Job.Parm, Using ?? "SORT", From.FirstOrDefault(), run.Calls),
            ImpliedOrdering = ImpliedOrdering,
            MakePlan = (binder, context, input) =>
            {
                _planned = input.Layout.IsVariable ? ForVariableRecords?.Value ?? this : this;
                var planner = new Planner(binder, context, input, log, EndsAtSortout) { Stated = stated };
                return _planned.MakePlan(planner) with { TakenByCaller = _planned.Taken(planner) };
            },
            Defaults = new SortOptions
            {
                DdPrefix = Using ?? "SORT",
                NamedInput = From.FirstOrDefault(),
                NamedOutput = To.FirstOrDefault(),
                MergeInputs = From,
                InputRecfm = _vsamType,
                ListsDeck = Using is not null,
            },
        };
    }

    private void ReportCall(int number, Technique technique, string target, bool isComplete, MessageLog log)
    {
        var source = Name == "MERGE" ? "MERGEIN" : From.FirstOrDefault() ?? "JOINKEYS";
        log.Report(
            Using is null ? MessageId.CallWithoutDeck : MessageId.CallWithDeck,
            $"DFSORT CALL {number:0000} FOR {$"{technique}".ToUpperInvariant()} FROM {source, -8} TO {target, -8} "
                + $"{(Using is null ? "" : $"USING {Using}CNTL ")}{(isComplete ? "COMPLETED" : "TERMINATED")}"
        );
    }
}
