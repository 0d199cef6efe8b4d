using Pidgin;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Fields.Keys;
using Sortix.Fields.Numbers;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Reformatting;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Binding;

/// <summary>The SUM statement, and SyncSort's DUPKEYS.</summary>
/// <param name="keys">Null if they are wrong; the fields are then checked for their own errors only.</param>
internal sealed class SumBinder(BindContext context, RecordLayout layout, SortKeys? keys)
{
    private readonly List<ByteRange> _taken = [];
    private readonly List<SumField> _fields = [];
    private readonly List<AverageField> _averages = [];

    /// <summary>NONE, or <c>p,m[,f],...</c>.</summary>
    public Parser<char, ImmutableArray<(FieldSyntax Field, FormatSyntax? Format)>> Fields =>
        context
            .Terms.Keyword("NONE")
            .Giving(ImmutableArray<(FieldSyntax, FormatSyntax?)>.Empty)
            .Or(
                context.Terms.ListOf(
                    Parser.Map(
                        (range, format) => (range, (FormatSyntax?)format.GetValueOrDefault()),
                        context.Terms.Field,
                        context.Terms.Next(context.Terms.AnyFormat).OrNothing()
                    )
                )
            );

    public SumPlan? BindSum(Statement statement)
    {
        var operands = context.Operands(statement, MessageId.BadSortOrSumOperand, MessageId.DuplicateSumOperand);
        var format = StatementFormat.Take(operands, MessageId.BadSortOrSumOperand);
        BindFields(operands.Require(MessageId.FieldsMissing, "FIELDS") is { } fields ? [fields] : [], format);
        var xsum = operands.TakeFlag("XSUM");
        if (xsum is not null && context.Dialect == Dialect.Dfsort)
        {
            context.Diagnostics.Add(
                MessageId.NoXsum,
                xsum.Location,
                "DFSORT has no XSUM.",
                "Leave out --dialect dfsort, or use ICETOOL's SELECT."
            );
        }

        operands.RejectRest();
        return Fold(xsum);
    }

    public StagePlan? BindDupkeys(Statement statement)
    {
        var operands = context.Operands(statement, MessageId.BadDupkeys, MessageId.BadDupkeys);
        var format = StatementFormat.Take(operands, MessageId.BadDupkeys);
        string[] names = ["SUM", "MIN", "MAX", "AVG", "FIELDS"];
        List<Operand> functions = [.. names.Select(name => operands.Take(name)).OfType<Operand>()];
        var which = operands.TakeFlag("ALLDUPS", "FIRSTDUP", "LASTDUP");
        var singles = operands.TakeFlag("NODUPS");
        var xdup = operands.TakeFlag("XDUP");
        var isComplete = !operands.IsBroken && operands.Untaken.Count == 0;
        operands.RejectRest();
        BindFields(functions, format);

        var pick = which ?? singles;
        var fault = functions switch
        {
            [var first, ..] when pick is not null => $"{pick.Name} cannot be given with {first.Name}.",
            [_, .., { Name: "FIELDS" }] => "FIELDS cannot be given with SUM, MIN, MAX or AVG.",
            [] when which?.Name == "ALLDUPS" && singles is not null => "ALLDUPS with NODUPS would keep every record.",
            [] when pick is null && isComplete => "DUPKEYS needs SUM, MIN, MAX, AVG, FIELDS=NONE, ALLDUPS, FIRSTDUP, LASTDUP or NODUPS.",
            _ => null,
        };
        if (fault is not null)
        {
            return context.Fail<StagePlan>(MessageId.BadDupkeys, statement.Location, fault);
        }

        if (pick is null || keys is null)
        {
            return Fold(xdup);
        }

        return new PickPlan(keys, Least: singles is null ? 2 : 1, Most: which is null ? 1 : long.MaxValue)
        {
            First = which?.Name == "FIRSTDUP" ? 1 : long.MaxValue,
            KeepsLast = which?.Name == "LASTDUP",
            Discards = Discards(xdup),
        };
    }

    private SumPlan? Fold(Operand? discard) =>
        keys is null
            ? null
            : new SumPlan(keys, [.. _fields], context.Options.Overflow) { Averages = [.. _averages], Discards = Discards(discard) };

    /// <summary>XSUM writes SORTXSUM, and XDUP writes SORTXDUP.</summary>
    private ImmutableArray<OutputPlan> Discards(Operand? operand) =>
        operand is not null
        && new SortoutBinder(context, layout).Bind($"{context.Options.DdPrefix}{operand.Name}", layout, operand.Location) is { } output
            ? [output with { IfEmpty = null, Role = OutputRole.Outfil }]
            : [];

    private void BindFields(List<Operand> functions, StatementFormat? format)
    {
        var parsed = functions
            .Select(function => (function.Name, Fields: function.TryParse(Fields, out var list) ? list : default))
            .ToList();
        if (parsed.Count > 0 && parsed.TrueForAll(function => !function.Fields.IsDefault))
        {
            var written = parsed.SelectMany(function => function.Fields).Select(field => field.Format);
            format?.CheckUse(written, MessageId.BadSortOrSumOperand, context.Diagnostics);
        }

        foreach (var (name, fields) in parsed.Where(function => !function.Fields.IsDefault))
        {
            foreach (var (field, written) in fields)
            {
                if (field.Item is { IsUnsignedPacked: true } item && name is not ("MIN" or "MAX"))
                {
                    context.Diagnostics.Add(
                        MessageId.NoFormatForItem,
                        field.Location,
                        $"{item.Name} is COMP-6, which a deck cannot add up."
                    );
                }
                else if (
                    context.FormatOf(field, written, format?.Format) is { } known
                    && AdderFor(field, known, isUnsigned: (written?.Name ?? format?.Name) == "NU") is { } adder
                    && IsFree(field)
                )
                {
                    context.NoteField(field.Range, known);
                    Add(name, field, known, adder);
                }
            }
        }
    }

    private void Add(string function, FieldSyntax field, FieldFormat format, Adder adder)
    {
        var sum = new SumField(field.Range, $"{format}", adder, field.Location);
        if (function is "MIN" or "MAX")
        {
            var extreme = new ExtremeAdder(KeyCodec.For(format, field.Length, context.Rules), takesGreatest: function == "MAX");
            _fields.Add(sum with { Adder = extreme, Result = function == "MAX" ? "greatest" : "least" });
        }
        else if (function == "AVG" && format is not (FieldFormat.FL or FieldFormat.FD))
        {
            var target = format == FieldFormat.ZD && !context.Options.PrintableZonedTotals ? "ZDC" : $"{format}";
            var writer = EditSyntax.Converter(target, 0, field.Length, context.Rules.Charset);
            _averages.Add(new AverageField(field.Range, NumberReader.For(format, field.Length, context.Rules), writer, field.Location));
        }
        else
        {
            _fields.Add(sum);
            if (function == "AVG")
            {
                _averages.Add(new AverageField(field.Range, null, null, field.Location) { IsDecimalFloat = format == FieldFormat.FD });
            }
        }
    }

    private Adder? AdderFor(FieldSyntax field, FieldFormat format, bool isUnsigned)
    {
        var isBinary = format is FieldFormat.BI or FieldFormat.FI;
        var isCobols = context.Terms.IsCobol && (format.IsNative() || format is FieldFormat.CSL or FieldFormat.CST or FieldFormat.CLO);
        if (!isBinary && !isCobols && format is not (FieldFormat.PD or FieldFormat.ZD or FieldFormat.FL or FieldFormat.FD))
        {
            return context.Fail<Adder>(
                MessageId.BadFormat,
                field.Location,
                $"REASON CODE IS 1: SUM cannot add {format} fields.",
                "It takes ZD, PD, BI, FI, FL and FD. Convert others with INREC and TO=ZD."
            );
        }

        var plus = context.Options.PrintableZonedTotals || isUnsigned ? DecimalSign.Unsigned : DecimalSign.Plus;
        var hasLength = !isBinary || field.Length is 2 or 4 or 8 || context.Terms.IsCobol;
        if (field.IsInRange && hasLength && Adder.For(format, field.Length, context.Rules, plus) is { } adder)
        {
            return adder;
        }

        var reason = field switch
        {
            { IsInRange: true } => $"1: SUM cannot add {format} fields of {field.Length} bytes.",
            { Position: 0 } or { Length: 0 } => $"3: {BindContext.OutOfRange}",
            _ => $"2: {BindContext.OutOfRange}",
        };
        return context.Fail<Adder>(
            MessageId.BadSumRange,
            field.Location,
            $"REASON CODE IS {reason}",
            "The lengths are: ZD 1 to 31; PD 1 to 16; BI and FI 2, 4 or 8; FL and FD 4, 8 or 16."
        );
    }

    /// <summary>Checks that the field lies in the record, clear of the RDW, the keys and the other fields.</summary>
    private bool IsFree(FieldSyntax field)
    {
        var range = field.Range;
        var overlap = OverlapOf(range);
        _taken.Add(range);
        if (overlap is var (id, what))
        {
            context.Diagnostics.Add(id, field.Location, $"This sum field overlaps {what}.");
        }

        return overlap is null && context.Fits(range, layout, field.Location);
    }

    private (MessageId Id, string What)? OverlapOf(ByteRange range)
    {
        if (range.Offset < layout.DataOffset)
        {
            return (MessageId.SumOverlapsRdw, "the RDW: the data of a variable record starts at position 5");
        }

        if (keys?.Keys.FirstOrDefault(key => key.Field.Overlaps(range)) is { } key)
        {
            return (MessageId.SumOverlapsKey, $"the key at {key.Field}");
        }

        return _taken.Find(range.Overlaps) is { Length: > 0 } other ? (MessageId.SumOverlapsSum, $"the one at {other}") : null;
    }
}
