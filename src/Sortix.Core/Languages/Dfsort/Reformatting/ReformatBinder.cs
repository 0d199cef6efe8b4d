using Pidgin;
using Sortix.DataSets.Records;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Conditions;
using Sortix.Languages.Dfsort.Reformatting.Items;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Plan.Conditions;
using Sortix.Plan.Reformatting;

namespace Sortix.Languages.Dfsort.Reformatting;

/// <summary>
/// Takes the reformatting operands of INREC, OUTREC or OUTFIL: one of BUILD, OVERLAY and FINDREP, or a run of IFTHEN clauses.
/// </summary>
/// <param name="conflict">The statement's id for operands that are repeated, missing or in conflict.</param>
internal sealed class ReformatBinder(BindContext context, RecordLayout input, MessageId conflict)
{
    private readonly ItemScope _scope = new(context, input);
    private readonly List<Clause> _clauses = [];

    /// <summary>VTOF or CONVERT: the BUILD makes fixed records of variable ones.</summary>
    public bool ToFixed { get; init; }

    /// <summary>VLFILL.</summary>
    public byte? Filler { get; init; }

    public bool IsOutfil { get; init; }

    /// <summary>What a short record's missing bytes read as; null where they are an error.</summary>
    private byte? ShortFiller => Filler ?? (context.Terms.Origin > 0 ? _scope.Charset.Blank : null);

    private string[] ActionNames => ["BUILD", IsOutfil ? "OUTREC" : "FIELDS", "OVERLAY", "FINDREP"];

    /// <summary>Binds an INREC or OUTREC statement.</summary>
    public static ReformatPlan Bind(Statement statement, RecordLayout input, BindContext context)
    {
        var operands = context.Operands(statement, MessageId.UnknownReformatOperand, MessageId.ConflictingReformatOperands);
        var convert = operands.TakeFlag("CONVERT", "VTOF");
        if (convert is not null && (statement.Operation == "INREC" || context.Dialect == Dialect.Dfsort))
        {
            context.Diagnostics.Add(
                MessageId.OnlyForOutfil,
                convert.Location,
                $"{convert.Name} works on OUTFIL, and on SyncSort's OUTREC."
            );
        }

        foreach (var misplaced in operands.TakeAll("FTOV", "VLFILL", "VLTRIM"))
        {
            context.Diagnostics.Add(MessageId.OnlyForOutfil, misplaced.Location, $"{misplaced.Name} works only on OUTFIL.");
        }

        var errors = context.Diagnostics.ErrorCount;
        var reformat = new ReformatBinder(context, input, MessageId.ConflictingReformatOperands)
        {
            ToFixed = convert is not null && input.IsVariable,
        }.Bind(operands);
        operands.RejectRest();
        if (reformat is null && context.Diagnostics.ErrorCount == errors && !operands.IsBroken)
        {
            context.Diagnostics.Add(
                MessageId.ConflictingReformatOperands,
                statement.Location,
                $"{statement.Operation} needs BUILD, OVERLAY, FINDREP or IFTHEN."
            );
        }

        return new ReformatPlan(statement.Operation, reformat ?? Unknown(input));
    }

    /// <summary>Stands in after an error, with records so long that later statements draw no errors because of it.</summary>
    public static Reformat Unknown(RecordLayout input) =>
        new("", [new Clause(When.Init)], new RecordLayout(input.IsVariable, RecordLayout.MaxVariableLength), 0, 0, 0);

    /// <returns>Null if there are no such operands, or after an error.</returns>
    public Reformat? Bind(OperandList operands)
    {
        var errors = context.Diagnostics.ErrorCount;
        var clauses = operands.TakeAll("IFTHEN");
        var limit = operands.Take("IFOUTLEN");
        var length =
            (int?)
                limit?.Count(
                    input.DataOffset + 1 - _scope.HiddenBytes,
                    RecordLayout.MaxSpannedLength - _scope.HiddenBytes,
                    MessageId.BadOperand
                ) + _scope.HiddenBytes;
        var isBuild = operands.Has(ActionNames[..2]);
        CheckCompanions(operands, limit, hasClauses: clauses.Count > 0, isBuild);
        var output = clauses.Count > 0 ? BindClauses(clauses) : BindPlain(operands);
        if (output is not { } layout || context.Diagnostics.ErrorCount > errors)
        {
            return null;
        }

        return new Reformat(
            operands.Name,
            [.. _clauses],
            length is { } stated ? new RecordLayout(layout.IsVariable, stated) : layout,
            _scope.ParsedBytes,
            _scope.Memories,
            _scope.Charset.Blank
        )
        {
            RequiredLength = isBuild && input.IsVariable && ShortFiller is null ? _scope.Extent : 0,
            CutsLongRecords = length is not null,
        };
    }

    /// <summary>Reports operands that need another beside them, or cannot stand with IFTHEN.</summary>
    private void CheckCompanions(OperandList operands, Operand? limit, bool hasClauses, bool isBuild)
    {
        if (limit is not null && !hasClauses && operands.Has(ActionNames))
        {
            context.Diagnostics.Add(
                conflict,
                limit.Location,
                "IFOUTLEN goes only with IFTHEN.",
                "Put the other operand in IFTHEN=(WHEN=INIT,...)."
            );
        }
        else if (limit is not null && !hasClauses)
        {
            Inconsistent("1: IFOUTLEN needs IFTHEN");
        }
        else if (ToFixed && !isBuild)
        {
            Inconsistent("5: VTOF and CONVERT need BUILD");
        }
        else if (Filler is not null && !isBuild)
        {
            Inconsistent("6: VLFILL needs BUILD");
        }

        if (hasClauses)
        {
            foreach (var beside in operands.TakeAll([.. ActionNames, "PARSE"]))
            {
                context.Diagnostics.Add(
                    conflict,
                    beside.Location,
                    $"{beside.Name} cannot stand beside IFTHEN.",
                    $"Write IFTHEN=(WHEN=INIT,{beside.Name}=...)."
                );
            }
        }

        void Inconsistent(string reason) =>
            context.Diagnostics.Add(MessageId.InconsistentReformat, limit?.Location ?? operands.Location, $"REASON CODE {reason}.");
    }

    private RecordLayout? BindPlain(OperandList operands)
    {
        var parse = operands.Take("PARSE");
        var operand = parse is null ? operands.Take(ActionNames) : operands.Require(conflict, ActionNames);
        var (fields, action) = BindWork(parse, operand, isPlain: true);
        _clauses.Add(new Clause(When.Init) { Parse = fields, Action = action?.Action });
        return action?.Layout;
    }

    /// <returns>The longest record that any way through the clauses can make.</returns>
    private RecordLayout BindClauses(List<Operand> clauses)
    {
        _scope.ReadsPastEnd = true;
        var results = new List<RecordLayout>();
        RecordLayout? unmatched = null;
        foreach (var operands in clauses.Select(clause => clause.Nested(conflict, conflict)).OfType<OperandList>())
        {
            if (Heading(operands) is not { } clause)
            {
                operands.RejectMisspelt();
                continue;
            }

            // WHEN=NONE takes the record as it was before the first condition; a condition, perhaps as earlier ones left it.
            unmatched ??= clause.When > When.Group ? _scope.Layout : null;
            if (clause.When == When.None)
            {
                _scope.Layout = unmatched!.Value;
            }

            var after = BindBody(clause, operands);
            if (clause.When is When.Condition or When.Any)
            {
                results.Add(after);
                if (clause.GoesOn)
                {
                    _scope.Layout = Longest([after, _scope.Layout]);
                }
            }
            else
            {
                _scope.Layout = after;
                unmatched = unmatched is null ? null : after;
            }
        }

        return Longest([.. results, unmatched ?? _scope.Layout]);
    }

    private static RecordLayout Longest(List<RecordLayout> layouts) =>
        layouts.MaxBy(layout => layout.Length) with
        {
            CanWiden = layouts.Exists(layout => layout.CanWiden),
        };

    /// <summary>Takes WHEN and HIT.</summary>
    private Clause? Heading(OperandList operands)
    {
        // Before a comma such a word is a symbol, and starts a condition.
        var word = context.Terms.Keyword("INIT", "GROUP", "ANY", "NONE");
        var named = Parser
            .Try(word.Before(Parser.Not(Parser.OneOf(',', ';'))))
            .As(name => new WhenSyntax(Enum.Parse<When>(name, ignoreCase: true), null));
        var tested = context.Conditions.Expression.As(test => new WhenSyntax(When.Condition, test));
        if (operands.Require(conflict, "WHEN") is not { } when || !when.TryParse(named.Or(tested), out var syntax))
        {
            return null;
        }

        var (kind, condition) = syntax;
        var goesOn = kind is When.Condition or When.Any && operands.TryTake("HIT", context.Terms.Keyword("NEXT"), out _, conflict);
        var previous = _clauses.LastOrDefault()?.When ?? When.Init;
        var isInOrder = kind switch
        {
            When.Any => previous == When.Condition || (previous == When.Any && _clauses[^1].GoesOn),
            When.Condition => previous != When.None,
            When.None => true,
            _ => previous <= When.Group,
        };
        if (!isInOrder)
        {
            context.Diagnostics.Add(
                conflict,
                when.Location,
                "This clause is out of order.",
                "INIT and GROUP come first, then conditions with ANY after them, and then NONE."
            );
        }

        return new Clause(kind, condition is null ? null : BindTest(condition), goesOn);
    }

    private sealed record WhenSyntax(When Kind, ConditionSyntax? Condition);

    private RecordLayout BindBody(Clause clause, OperandList operands)
    {
        var shared = _scope.Parsed;
        _scope.Parsed = clause.When == When.Init ? shared : new(shared);
        BoundAction? action = null;
        if (clause.When == When.Group)
        {
            var binder = new GroupBinder(_scope, conflict, operand =>
                operand.TryParse(context.Conditions.Expression, out var test) ? BindTest(test) : null
            );
            clause = clause with { Group = binder.Bind(operands) };
        }
        else
        {
            var parse = operands.Take("PARSE");
            var isOptional = clause.When == When.Init ? parse is not null : clause.When == When.Any && parse is null;
            var operand = isOptional
                ? operands.Take("BUILD", "OVERLAY", "FINDREP")
                : operands.Require(conflict, "BUILD", "OVERLAY", "FINDREP");
            (var fields, action) = BindWork(parse, operand, isPlain: false);
            clause = clause with { Parse = fields };
        }

        if (action?.Action is BuildAction { LineCount: > 1 } && (clause.When == When.Init || clause.GoesOn))
        {
            context.Diagnostics.Add(
                conflict,
                operands.Location,
                "A BUILD with / ends the clauses, so it cannot be in WHEN=INIT or have HIT=NEXT."
            );
        }

        operands.RejectRest();
        _scope.Parsed = shared;
        _clauses.Add(clause with { Action = action?.Action });
        return action?.Layout ?? _scope.Layout;
    }

    private RecordTest? BindTest(ConditionSyntax condition)
    {
        var test = new ConditionBinder(context, layout: null).Bind(condition);
        context.Reaches(_scope.Layout, test?.Extent ?? 0);
        return test;
    }

    private (ParseAction? Fields, BoundAction? Action) BindWork(Operand? parse, Operand? action, bool isPlain)
    {
        if (
            parse is { Location: var late }
            && action is { Location: var early }
            && (early.Line, early.Column).CompareTo((late.Line, late.Column)) < 0
        )
        {
            context.Diagnostics.Add(MessageId.ParsedNotDefined, late, $"PARSE must come before the {action.Name} that uses its fields.");
        }

        var fields = parse is null ? null : new ParseBinder(_scope).Bind(parse);
        return (fields, action is null || (parse is not null && fields is null) ? null : BindAction(action, isPlain));
    }

    private BoundAction? BindAction(Operand operand, bool isPlain)
    {
        if (operand.Name == "FINDREP")
        {
            return new FindRepBinder(_scope, input).Bind(operand);
        }

        if (!operand.TryParse(context.Items.Items, out var items))
        {
            return null;
        }

        if (operand.Name == "OVERLAY")
        {
            return new BuildBinder(_scope).BindOverlay(items);
        }

        var toVariable = input.IsVariable && !ToFixed;
        var endsOpen = items.Any(placed => placed.Item is TailSyntax);
        if (isPlain && toVariable && (context.BuildsEndOpen ?? endsOpen) != endsOpen)
        {
            context.Diagnostics.Add(
                MessageId.InconsistentReformat,
                operand.Location,
                "REASON CODE 3: an earlier BUILD and this one must both end in a position without a length, or neither."
            );
        }

        if (isPlain && toVariable && !IsOutfil)
        {
            context.BuildsEndOpen = endsOpen;
        }

        return new BuildBinder(_scope).BindBuild(items, toVariable, allowsLines: IsOutfil, ShortFiller);
    }
}
