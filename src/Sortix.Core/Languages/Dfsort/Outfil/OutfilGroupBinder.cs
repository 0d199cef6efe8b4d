using Pidgin;
using Sortix.DataSets.Records;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Conditions;
using Sortix.Languages.Dfsort.Reformatting;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Plan.Reformatting;

namespace Sortix.Languages.Dfsort.Outfil;

/// <summary>The operands of one OUTFIL statement, but for the names of its files.</summary>
internal sealed class OutfilGroupBinder(BindContext context, RecordLayout input, OperandList operands)
{
    private const long MostRecords = 999_999_999_999_999;

    private static readonly string[] Splits = ["SPLIT", "SPLITBY", "SPLIT1R"];

    /// <summary>The records start with a printer control byte that the report adds or the deck supplies.</summary>
    public bool HasControl { get; private set; }

    /// <inheritdoc cref="ReportBinder.WideCaption"/>
    public WideCaption? WideCaption { get; private set; }

    public OutfilGroup Bind()
    {
        Exclude(MessageId.ConflictingOutfilOperands, ["FTOV"], ["VTOF", "CONVERT", "VLFILL"]);
        Exclude(MessageId.SplitInReport, ReportBinder.Names, [.. Splits, "REPEAT"]);
        Exclude(
            MessageId.ConflictingOutfilOperands,
            ["IFTRAIL"],
            [.. ReportBinder.Names, .. Splits, "REPEAT", "VTOF", "CONVERT", "FTOV", "VLFILL", "VLTRIM", "VLTRAIL"]
        );

        var errors = context.Diagnostics.ErrorCount;
        var reformat = Reformat();
        var data = context.Diagnostics.ErrorCount > errors ? ReformatBinder.Unknown(input).Output : reformat?.Output ?? input;
        var reports = new ReportBinder(context, input, data);
        var report = reports.Bind(operands, reformat?.MostLines ?? 1);
        HasControl = report is { AddsControl: true } || reports.DeckSuppliesControl;
        WideCaption = reports.WideCaption;

        var selection = operands.Take("INCLUDE", "OMIT", "SAVE");
        var addsRdw = IsUsed(operands.TakeFlag("FTOV"), !data.IsVariable, "the records are variable already");
        var isVariable = data.IsVariable || addsRdw;
        var (trim, trail) = (operands.Take("VLTRIM"), operands.Take("VLTRAIL"));
        return new OutfilGroup(data)
        {
            Trailer = operands.Take("IFTRAIL") is { } update ? new TrailerBinder(context, input, data).Bind(update) : null,
            Range = Range(),
            Selection = selection is null or { Name: "SAVE", HasValue: false } ? null : Selection(selection),
            Saves = selection?.Name == "SAVE",
            Accept = Count("ACCEPT", 1) ?? long.MaxValue,
            Reformat = reformat,
            Repeat = Count("REPEAT", 2) ?? 1,
            Report = report,
            AddsRdw = addsRdw,
            Trimmed = Bytes(trim, 1) is [var trimmed] && IsUsed(trim, isVariable, "the records are fixed") ? trimmed : null,
            Trail = Bytes(trail, 50) is { } bytes && IsUsed(trail, isVariable, "the records are fixed") ? [.. bytes] : [],
            Split = Split(),
            IfEmpty = operands.Take("NULLOFL")?.Severity(MessageId.BadOperand) ?? context.Options.NullOutfil,
            IfNotEmpty = operands.Take("NOTMTOFL")?.Severity(MessageId.BadOperand) ?? Severity.Rc0,
        };
    }

    private void Exclude(MessageId id, string[] these, string[] those)
    {
        if (
            operands.Untaken.FirstOrDefault(operand => these.Contains(operand.Name)) is { } one
            && operands.Untaken.FirstOrDefault(operand => those.Contains(operand.Name)) is { } other
        )
        {
            context.Diagnostics.Add(id, other.Location, $"{other.Name} cannot be given with {one.Name}.");
        }
    }

    private bool IsUsed(Operand? operand, bool applies, string whyNot)
    {
        if (operand is not null && !applies)
        {
            context.Diagnostics.Add(MessageId.NotUsed, operand.Location, $"{operand.Name} is not used: {whyNot}.");
        }

        return operand is not null && applies;
    }

    private Reformat? Reformat()
    {
        var toFixed = IsUsed(operands.TakeFlag("VTOF", "CONVERT"), input.IsVariable, "the records are fixed already");
        var fill = operands.Take("VLFILL");
        byte? filler =
            Bytes(fill, 1) is [var stated] && IsUsed(fill, input.IsVariable, "the records are fixed") ? stated
            : toFixed ? context.Rules.Charset.Blank
            : null;
        return new ReformatBinder(context, input, MessageId.ConflictingOutfilOperands)
        {
            IsOutfil = true,
            ToFixed = toFixed,
            Filler = filler,
        }.Bind(operands);
    }

    private SelectPlan? Selection(Operand operand)
    {
        if (operand.Name == "SAVE")
        {
            return context.Fail<SelectPlan>(MessageId.UnknownOutfilOperand, operand.Location, "SAVE takes no value.");
        }

        var format = context.Terms.IsCobol ? StatementFormat.Take(operands, MessageId.UnknownOutfilOperand) : null;
        var binder = new ConditionBinder(context, input, format?.Format);
        return binder.BindSelection(operand, context.Options.AllowsShortRecords, "OUTFIL") is { } test
            ? new SelectPlan(test, KeepsMatches: operand.Name == "INCLUDE")
            : null;
    }

    private RecordRange Range()
    {
        var first = Count("STARTREC", 1) ?? 1;
        var range = new RecordRange(first, Count("ENDREC", first) ?? long.MaxValue);
        var rule = Parser.Map(
            (period, run) => range with { Period = period, Run = run.GetValueOrDefault(1) },
            context.Terms.Count,
            context.Terms.Next(context.Terms.Count).OrNothing()
        );
        if (operands.Take("SAMPLE") is not { } sample || !sample.TryParse(rule, out var sampled, MessageId.BadOutfilCount))
        {
            return range;
        }

        return sampled.Run >= 1 && sampled.Run < sampled.Period
            ? sampled
            : context.Fail<RecordRange>(MessageId.BadOutfilCount, sample.Location, "SAMPLE=(n,m) needs m of at least 1, and n above it.")
                ?? range;
    }

    private SplitRule? Split() =>
        operands.Take(Splits) switch
        {
            null => null,
            { Name: "SPLIT", HasValue: false } => new SplitRule(1, Rotates: true),
            { Name: "SPLIT" } split => context.Fail<SplitRule>(
                MessageId.UnknownOutfilOperand,
                split.Location,
                "SPLIT takes no value.",
                "Use SPLITBY."
            ),
            var split => new SplitRule(split.Count(1, MostRecords, MessageId.BadOutfilCount) ?? 1, Rotates: split.Name == "SPLITBY"),
        };

    private long? Count(string name, long least) => operands.Take(name)?.Count(least, MostRecords, MessageId.BadOutfilCount);

    private byte[]? Bytes(Operand? operand, int most)
    {
        if (
            operand is null
            || !operand.TryParse(context.Terms.Constant, out var constant)
            || context.Encode(constant, MessageId.BadOperand) is not { } bytes
        )
        {
            return null;
        }

        var allowed = most == 1 ? "one byte" : $"1 to {most} bytes";
        return bytes.Length <= most
            ? bytes
            : context.Fail<byte[]>(MessageId.BadOperand, constant.Location, $"{operand.Name} takes {allowed}.");
    }
}
