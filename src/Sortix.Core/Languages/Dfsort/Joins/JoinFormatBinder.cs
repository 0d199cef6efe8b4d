using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Joins;

/// <summary>The REFORMAT statement, or the records that a join makes without one.</summary>
/// <param name="contexts">F1's and F2's, so that a field widens the right file. They share their diagnostics.</param>
internal sealed class JoinFormatBinder(BindContext[] contexts, JoinSide[] sides)
{
    private readonly RecordLayout[] _layouts = [.. sides.Select(side => side.Stages.LayoutAfter(side.Input.Layout))];

    /// <summary>Where a copybook makes their terms differ, that of a variable file, which has a name for the RDW.</summary>
    private BindContext Context => contexts[!_layouts[0].IsVariable && contexts[0].Terms != contexts[1].Terms ? 1 : 0];

    private Lexicon Terms => Context.Terms;

    /// <returns>Null once an error has been reported.</returns>
    public JoinFormat? Bind(Deck deck, bool keepsPairs)
    {
        if (deck.Find("REFORMAT") is { } statement)
        {
            return Bind(statement);
        }

        return keepsPairs
            ? Context.Fail<JoinFormat>(
                MessageId.ReformatMissing,
                deck.Find("JOINKEYS")!.Location,
                "A join that keeps pairs needs a REFORMAT statement.",
                "Say what a joined record holds, as in REFORMAT FIELDS=(F1:1,20,F2:11,30)."
            )
            : WholeRecords();
    }

    private JoinFormat WholeRecords()
    {
        List<int> kept = [.. Enumerable.Range(0, 2).Where(file => sides[file].KeepsUnpaired)];
        if (kept is [var only] && !_layouts[only].IsVariable)
        {
            return Format([new JoinField((JoinFieldSource)only, new ByteRange(0, _layouts[only].Length))], _layouts[only], null);
        }

        var tails = kept.Select(file => new JoinField((JoinFieldSource)file, new ByteRange(_layouts[file].DataOffset, 0), IsTail: true));
        var longest = Rdw.Size + kept.Max(file => _layouts[file].Length - _layouts[file].DataOffset);
        return Format([new JoinField(JoinFieldSource.First, new ByteRange(0, Rdw.Size)), .. tails], RecordLayout.Variable(longest), null);
    }

    private JoinFormat Format(ImmutableArray<JoinField> fields, RecordLayout layout, byte? filler) =>
        new(fields, layout, filler ?? Context.Rules.Charset.Blank, [.. Context.Rules.Charset.Encode("B12")]);

    private JoinFormat? Bind(Statement statement)
    {
        var operands = Context.Operands(statement, MessageId.BadJoinOperand, MessageId.ConflictingJoinOperands);
        var fill = operands.TryTake("FILL", Terms.Constant, out var constant) ? Context.Encode(constant, MessageId.BadJoinOperand) : null;
        if (fill is { Length: > 1 })
        {
            Context.Diagnostics.Add(MessageId.BadJoinOperand, constant!.Location, "FILL takes one byte.");
        }

        var items =
            operands.Require(MessageId.JoinOperandMissing, "FIELDS") is { } operand
            && operand.TryParse(JoinItemSyntax.List(Terms), out var parsed)
                ? parsed
                : [];
        operands.RejectRest();
        var fields = new List<JoinField>();
        int? file = null;
        foreach (var written in items)
        {
            file = written.File ?? file;
            var item = file is { } side ? written with { Field = PlaceIn(side, written.Field) } : written;
            if (Fault(item, file, fields) is var (id, text))
            {
                Context.Diagnostics.Add(id, item.Location, text);
            }
            else if (item.Field is null || contexts[file!.Value].Fits(item.Field.Range, _layouts[file.Value], item.Location))
            {
                fields.Add(
                    new JoinField(
                        item.Field is null ? JoinFieldSource.Indicator : (JoinFieldSource)file!,
                        item.Field?.Range ?? new(0, 1),
                        item.IsTail
                    )
                );
            }
        }

        // A deck that does not count the RDW cannot name it.
        if (Terms.IsCobol && fields is [.., { IsTail: true } tail])
        {
            fields.Insert(0, new JoinField(tail.Source, new ByteRange(0, Rdw.Size)));
        }

        return Context.Diagnostics.HasErrors || Layout(fields, statement.Location) is not { } layout
            ? null
            : Format([.. fields], layout, fill?[0]);
    }

    /// <summary>A copybook's field lies behind the RDW in a variable file, and not in a fixed one.</summary>
    private FieldSyntax? PlaceIn(int file, FieldSyntax? field) =>
        field switch
        {
            null => null,
            { Item: { } item } when contexts[file].Terms.Symbols[item.Name] is FieldSymbol own => own.At(field.Location),
            _ => field with { Position = field.Position - Terms.Origin + contexts[file].Terms.Origin },
        };

    private (MessageId, string)? Fault(JoinItemSyntax item, int? file, List<JoinField> before) =>
        item switch
        {
            { IsTail: false } when before.Exists(field => field.IsTail) => (
                MessageId.BadReformatTail,
                "Only the last fields can be positions without a length."
            ),
            { Field: null } => null,
            _ when file is null => (MessageId.BadJoinOperand, "Write F1: or F2: before the first field."),
            { Field.IsInRange: false } => (MessageId.BadJoinOperand, BindContext.OutOfRange),
            { IsTail: true } when !_layouts[file.Value].IsVariable => (
                MessageId.BadReformatTail,
                $"F{file + 1} is fixed, so this position needs a length."
            ),
            { IsTail: true } when before.Exists(field => field.IsTail && (int)field.Source == file) => (
                MessageId.BadReformatTail,
                $"F{file + 1} has a position without a length already."
            ),
            _ => null,
        };

    private RecordLayout? Layout(List<JoinField> fields, SourceLocation location)
    {
        if (fields.Count == 0)
        {
            return null;
        }

        var length = fields.Sum(field => field.IsTail ? 0L : field.Range.Length);
        var tails = fields.Sum(field => field.IsTail ? _layouts[(int)field.Source].Length - field.Range.Offset : 0);
        var startsWithRdw =
            fields[0] is { Source: not JoinFieldSource.Indicator, Range: { Offset: 0, Length: >= Rdw.Size } }
            && _layouts[(int)fields[0].Source].IsVariable;
        if (tails > 0 && !startsWithRdw)
        {
            Context.Diagnostics.Add(
                MessageId.ReformatNeedsRdw,
                location,
                "These joined records are variable, so they must start with 1,4 of a variable file."
            );
        }
        else if (length > RecordLayout.MaxFixedLength)
        {
            Context.Diagnostics.Add(
                MessageId.JoinedTooLong,
                location,
                $"The joined records would have {length} bytes, and the limit is {RecordLayout.MaxFixedLength}."
            );
        }

        // An LRECL is often far above the real lengths, so only a real record that grows too long is an error.
        var longest = Math.Max(
            length,
            Math.Min(length + tails, Math.Max(RecordLayout.MaxVariableLength, _layouts.Max(layout => layout.Length)))
        );
        return Context.Diagnostics.HasErrors ? null : new RecordLayout(tails > 0, (int)longest);
    }
}
