using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Jcl.Model;
using Sortix.Languages.Jcl.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Expansion;

/// <summary>
/// Does what JES's converter does: goes through a job's statements in order, and into the procedures and groups that they call.
/// </summary>
internal sealed class JobExpander
{
    private const int MaxNesting = 15;

    /// <summary>z/OS allows 255 steps and 15 levels of IF. A step can ask about each one before it, so some limit is needed.</summary>
    private const int MaxSteps = 2000;
    private const int MaxIfNesting = 100;
    private const int MaxOperandLength = 8194;

    private readonly JclOptions _options;
    private readonly DiagnosticBag _findings;
    private readonly ParameterGrammar _grammar;
    private readonly ExpansionAllowance _allowance;
    private readonly ProcedureLibrary _library;
    private readonly Dictionary<string, string> _system;
    private readonly List<StepDraft> _steps = [];
    private readonly List<(string Kind, string Name)> _lacks = [];
    private ImmutableArray<Parameter> _jobParameters = [];

    /// <summary>A check without the catalog has gone past an INCLUDE group, which may have set any symbol.</summary>
    private bool _lacksSymbols;

    private JobExpander(JclOptions options, ParameterGrammar grammar, DiagnosticBag findings, ExpansionAllowance allowance)
    {
        _options = options;
        _grammar = grammar;
        _findings = findings;
        _allowance = allowance;
        _library = new ProcedureLibrary(options, findings, allowance);
        _system = SystemSymbols.At(options.Settings.Now);
    }

    /// <summary>Reads and expands every job of a member. It reads library members if there is a catalog, and no data.</summary>
    public static ImmutableArray<JclJob> Expand(SourceText source, JclOptions options)
    {
        var grammar = new ParameterGrammar(options.Settings.IsStrict);
        var jobs = new JclReader(Placeholders.Fill(source, options.Symbols), options.Settings.IsStrict).ReadJobs();
        var allowance = new ExpansionAllowance();
        return
        [
            .. jobs.TakeWhile(_ => !allowance.IsSpent)
                .Select(job => new JobExpander(options, grammar, job.Findings, allowance).Expand(job.Statements, source)),
        ];
    }

    private static ExpansionStoppedException TooLarge(Place place, string text, string hint) =>
        new(place.Say(MessageId.LimitExceeded, text, hint));

    private static JobFailedException Misplaced(Place place, string text) => new(place.Say(MessageId.JclSyntax, text));

    private static Statement WithinLength(Statement body, Place place) =>
        body.Operands.Length <= MaxOperandLength ? body : throw Misplaced(place, $"The statement is over {MaxOperandLength} characters.");

    private static string MemberName(Parameter name) =>
        JclName.IsValid(name.Word)
            ? name.Word
            : throw name.Wrong($"'{name.Text}' cannot be the name of a member.", Placeholders.Advice(name.Text) ?? JclName.Rule);

    private JclJob Expand(List<JclStatement> statements, SourceText source)
    {
        var card = statements.Find(statement => statement.Operation == "JOB");
        var name = card?.Name is { Length: > 0 } given ? given : Path.GetFileNameWithoutExtension(source.Name).ToUpperInvariant();
        _system["JOBNAME"] = name;
        _system["SYSUID"] = string.Concat(Environment.UserName.ToUpperInvariant().Take(8));
        var frame = new Frame(new SymbolScope(_system, _options.Symbols), [], [], _findings);
        try
        {
            Expand(statements, frame, call: null);
        }
        catch (ExpansionStoppedException stop)
        {
            _findings.Add(stop.Diagnostic);
            return new JclJob(name, [], _findings) { SystemSymbols = _system };
        }

        frame.Close();
        if (_steps.Count == 0 && !_findings.HasErrors && !_lacksSymbols)
        {
            _findings.Add(
                MessageId.JclSyntax,
                card?.Body.Location ?? new SourceLocation(source, 1, 1),
                "The job has no steps.",
                "A step starts with //NAME EXEC."
            );
        }

        var binder = new StepBinder(_steps, _options);
        var bindings = new DiagnosticBag { Excuses = finding => _lacksSymbols && finding.Text.Contains('&', StringComparison.Ordinal) };
        var job = new JclJob(name, [.. _steps.Select(step => binder.Bind(step, bindings))], _findings)
        {
            SystemSymbols = _system,
            Lacks = [.. _lacks],
        };
        _findings.AddRange(bindings);
        return _findings.Try(() => job with { Cond = StepBinder.BindCond(JobParameter("COND"), finder: null), FirstStep = FirstStep() })
            ?? job;
    }

    private Parameter? JobParameter(string key) => _jobParameters.FirstOrDefault(parameter => parameter.Key == key && !parameter.IsEmpty);

    private int FirstStep()
    {
        if (JobParameter("TYPRUN") is { Word: "SCAN" or "COPY" } scan)
        {
            _findings.Add(scan.Place.Say(MessageId.JclNotice, $"With TYPRUN={scan.Word} the job is checked, and no step runs."));
            return _steps.Count;
        }

        return JobParameter("RESTART")?.Items[0] is { Word: not "*" } step
            ? StepBinder.StepsNamed(step.Word, step.Place, new StepFinder(_steps, _steps.Count, []))[0]
            : 0;
    }

    private void Expand(List<JclStatement> statements, Frame frame, Place? call)
    {
        for (var index = 0; index < statements.Count; index++)
        {
            var statement = statements[index];
            var place = new Place(statement.Body.Location, call);
            _allowance.Take(statement, place);
            if (statement.Operation == "PROC")
            {
                index = Define(statements, index, place);
            }
            else
            {
                _findings.Try(() => Take(statement, frame, place));
            }
        }
    }

    /// <returns>The index of the procedure's last statement.</returns>
    private int Define(List<JclStatement> statements, int start, Place place)
    {
        var end = statements.FindIndex(start, statement => statement.Operation == "PEND");
        if (
            _options.Catalog is null
            && statements.Take(start).All(statement => statement.IsImplied)
            && (end < 0 || end == statements.Count - 1)
        )
        {
            _lacksSymbols = true;
            _lacks.Add(("caller", statements[start].Name is { Length: > 0 } name ? name : "PROC"));
            _findings.Add(
                place.Say(MessageId.JclNotice, "This is a procedure alone. Its statements are checked with a job that calls it.")
            );
        }
        else if (end < 0)
        {
            _findings.Add(
                place.Say(MessageId.JclSyntax, "This procedure has no PEND.", "To run a catalogued procedure, write a job that calls it.")
            );
        }

        if (end < 0)
        {
            end = statements.Count;
        }

        var body = statements[start..end];

        // A procedure within a procedure is gone through again at every call.
        if (place.Call is not null)
        {
            body.ForEach(statement => _allowance.Take(statement, place));
        }

        _library.Define(statements[start].Name, body);
        return end;
    }

    private void Take(JclStatement statement, Frame frame, Place place)
    {
        switch (statement.Operation)
        {
            case "JOB" when place.Call is null:
                _jobParameters = Parse(statement, frame.Symbols, place);
                _system["SYSUID"] = JobParameter("USER")?.Word ?? _system["SYSUID"];
                break;
            case "EXEC":
                Exec(statement, frame, place);
                break;
            case "DD"
                when !frame.HasStep
                    && !_lacksSymbols
                    && !statement.IsImplied
                    && statement.Name is not ("" or "JOBLIB" or "JOBCAT" or "SYSCHK"):
                throw Misplaced(place, "This DD comes before the first EXEC, so it belongs to no step.");
            case "DD":
                frame.Dds.Add(statement, ReadDd(statement, frame, place));
                break;
            case "SET":
                Set(Parse(statement, frame.Symbols, place), frame);
                break;
            case "EXPORT":
                Only("SYMLIST", statement, frame, place).Items.ToList().ForEach(name => frame.Symbols.Export(name.Word));
                break;
            case "JCLLIB":
                _library.SearchFirst(Only("ORDER", statement, frame, place).Items.Select(DdBinder.NameOf));
                break;
            case "INCLUDE":
                Include(Only("MEMBER", statement, frame, place), frame, place);
                break;
            case "IF":
                If(statement, frame, place);
                break;
            case "ELSE" or "ENDIF":
                frame.EndClause(place, opensElse: statement.Operation == "ELSE");
                break;
            case "JOB" or "PEND":
                throw Misplaced(place, $"{statement.Operation} is out of place here.");
            case "COMMAND":
                _findings.Add(place.Say(MessageId.JclNotice, "Operator commands are not issued."));
                break;
        }
    }

    private ImmutableArray<Parameter> Parse(JclStatement statement, SymbolScope symbols, Place place) =>
        statement.Body.IsBroken ? [] : _grammar.Parse(Substitute(statement, symbols, place), place.Call);

    private Statement Substitute(JclStatement statement, SymbolScope symbols, Place place) =>
        WithinLength(symbols.Substitute(WithinLength(statement.Body, place), made => _allowance.Take(made, place)), place);

    private Parameter Only(string key, JclStatement statement, Frame frame, Place place) =>
        Parse(statement, frame.Symbols, place).FirstOrDefault(parameter => parameter.Key == key)
        ?? throw Misplaced(place, $"{statement.Operation} needs {key}=.");

    private DdParameters ReadDd(JclStatement statement, Frame frame, Place place)
    {
        // A DD that is wrong still takes its name, so that those concatenated to it are not blamed too.
        var dd = _findings.Try(() => new DdParameters(Parse(statement, frame.Symbols, place), place)) ?? new DdParameters([], place);
        if (statement.Data is null)
        {
            return dd;
        }

        dd.Data = dd["SYMBOLS"]?.Items[0] switch
        {
            null => statement.Data,
            { Word: "JCLONLY" or "EXECSYS" or "CNVTSYS" } level => frame.Symbols.Substitute(
                statement.Data,
                withSystemSymbols: level.Word != "JCLONLY",
                made => _allowance.Take(made, place)
            ),
            _ => throw dd["SYMBOLS"]!.Expected("JCLONLY, EXECSYS or CNVTSYS"),
        };
        return dd;
    }

    private void Set(ImmutableArray<Parameter> assignments, Frame frame)
    {
        foreach (var assignment in assignments)
        {
            if (_options.Symbols.TryGetValue(assignment.Key ?? "", out var given))
            {
                _findings.Add(assignment.Place.Say(MessageId.JclNotice, $"{assignment.Key} stays '{given}', as --set gives it."));
            }
            else if (!frame.Arguments.Contains(assignment.Key))
            {
                frame.Symbols.Set(assignment);
            }
        }
    }

    private void If(JclStatement statement, Frame frame, Place place)
    {
        if (frame.Branches.Length == MaxIfNesting)
        {
            throw TooLarge(place, $"IF statements are nested over {MaxIfNesting} deep.", "Check that each has its ENDIF.");
        }

        var grammar = new IfGrammar(new StepFinder(_steps, _steps.Count, frame.Callers), place.Call, _options.Settings.IsStrict);
        var condition = statement.Body.IsBroken ? null : _findings.Try(() => grammar.Parse(Substitute(statement, frame.Symbols, place)));
        frame.OpenIf(new Branch(condition ?? new IfCondition(_ => false, false), statement.Body.Operands.Trim(), _steps.Count), place);
    }

    private void Include(Parameter member, Frame frame, Place place)
    {
        if (_library.FindMember(MemberName(member), place) is { } statements)
        {
            Expand(statements, frame, Nested(place));
            return;
        }

        _lacksSymbols = _options.Catalog is null;
        _lacks.Add(("include", member.Word));
        ReportMissing(member, "INCLUDE group", _library.Searched);
    }

    private void Exec(JclStatement statement, Frame frame, Place place)
    {
        frame.StartDds([], isCall: false);
        var exec = statement.Body.IsBroken ? null : _findings.Try(() => new ExecStatement(Parse(statement, frame.Symbols, place), place));
        var path = frame.Callers.Add(new StepLabel(statement.Name, exec?.Target.Word ?? ""));
        if (statement.Name.Length > 0 && !JclName.IsValid(statement.Name))
        {
            _findings.Add(
                (place with { Location = statement.NameLocation }).Say(
                    MessageId.JclSyntax,
                    $"{statement.Name} cannot be the name of a step.",
                    JclName.Rule
                )
            );
        }

        var first = _steps.Count;
        if (exec is { IsCall: true } && _findings.Try(() => Call(exec, path, frame, place)) is { } called)
        {
            frame.StartDds(called, isCall: true);
            exec.ApplyTo(_steps[first..]);
            return;
        }

        if (_steps.Count == MaxSteps)
        {
            throw TooLarge(place, $"The job has over {MaxSteps} steps.", "Split it into several jobs.");
        }

        var step = new StepDraft(_steps.Count, path, exec?.Target.Place ?? place, frame.Branches) { IsOpaque = exec?.IsCall != false };
        _steps.Add(step);
        frame.StartDds(step.IsOpaque ? [] : [step], isCall: false);
        exec?.ApplyTo([step]);
    }

    /// <returns>The procedure's own steps; null if it was not found.</returns>
    private List<StepDraft>? Call(ExecStatement exec, ImmutableArray<StepLabel> path, Frame caller, Place place)
    {
        var name = MemberName(exec.Target);
        var own = _library.FindProcedure(name, place);
        if ((own ?? _library.FindStock(name)) is not { } statements)
        {
            if (!_options.LeavesOut(StepDraft.NamesOf(path)))
            {
                ReportMissing(exec.Target, "procedure", $"{_library.Searched} Add the member to one of them, or give --skip {name}.");
            }

            return null;
        }

        var call = Nested(place);
        var first = _steps.Count;
        var frame = new Frame(caller.Symbols.ForCall(), path, caller.Branches, _findings)
        {
            Arguments = [.. exec.Symbols.Select(symbol => symbol.Key)],
        };
        exec.Symbols.ForEach(frame.Symbols.Define);

        // Defaults are read with no symbols, and defined in turn, so that one may build on another or on an argument.
        var header = statements.Find(statement => !statement.IsImplied) is { Operation: "PROC" } found ? found : null;
        _allowance.Take(header?.Body.Operands ?? "", place);
        var defaults = header is { Body.IsBroken: false } ? _grammar.Parse(WithinLength(header.Body, place), call) : [];
        defaults.Where(symbol => !frame.Arguments.Contains(symbol.Key)).ToList().ForEach(frame.Symbols.Define);
        Expand(
            [.. statements.Where(statement => !ReferenceEquals(statement, header)).TakeWhile(statement => statement.Operation != "PEND")],
            frame,
            call
        );
        frame.Close();

        var undeclared = exec.Symbols.Where(symbol => !defaults.Any(known => known.Key == symbol.Key));
        foreach (var symbol in undeclared.Where(symbol => !frame.Symbols.WasUsed(symbol.Key!)))
        {
            // A site's own version of a stock procedure often has symbols for its work space.
            var id = own is null || _lacksSymbols ? MessageId.JclNotice : MessageId.BadJclParameter;
            _findings.Add(
                symbol.Place.Say(
                    id,
                    $"{name} does not use the symbol {symbol.Key}.",
                    Spelling.Suggest(symbol.Key!, defaults.Select(known => known.Key ?? ""))
                )
            );
        }

        return _steps[first..].FindAll(step => step.Path.Length == path.Length + 1);
    }

    private static Place Nested(Place call)
    {
        var depth = 0;
        for (var outer = call; outer is not null; outer = outer.Call)
        {
            depth++;
        }

        if (depth <= MaxNesting)
        {
            return call;
        }

        // Going on would report the same for every branch of the recursion.
        var text = $"Procedures and INCLUDE groups are nested over {MaxNesting} deep.";
        throw new ExpansionStoppedException(new Diagnostic(MessageId.JclSyntax, text, call.Location, "Check whether one calls itself."));
    }

    private void ReportMissing(Parameter name, string kind, string hint) =>
        _findings.Add(
            _options.Catalog is null
                ? name.Place.Say(MessageId.JclNotice, $"The {kind} {name.Word} is in a library, and is not checked.")
                : name.Place.Say(MessageId.MemberNotFound, $"The {kind} {name.Word} was not found.", hint)
        );
}
