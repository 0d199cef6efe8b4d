using Sortix.DataSets.Records;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Conditions;
using Sortix.Languages.Dfsort.Reformatting.Items;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Plan.Conditions;
using Sortix.Plan.Reformatting;

namespace Sortix.Languages.Dfsort.Outfil;

/// <summary>IFTRAIL.</summary>
/// <param name="data">The layout of the group's data records, which the trailer takes too.</param>
internal sealed class TrailerBinder(BindContext context, RecordLayout input, RecordLayout data)
{
    private readonly CaptionBinder _captions = new(context, input);

    public TrailerUpdate? Bind(Operand operand)
    {
        if (operand.Nested(MessageId.UnknownOutfilOperand, MessageId.ConflictingOutfilOperands) is not { } operands)
        {
            return null;
        }

        var test =
            operands.Require(MessageId.ConflictingOutfilOperands, "TRLID") is { } id
            && id.TryParse(context.Conditions.Expression, out var condition)
                ? new ConditionBinder(context, input).Bind(condition)
                : null;
        var figures =
            operands.Require(MessageId.ConflictingOutfilOperands, "TRLUPD") is { } update
            && update.TryParse(_captions.Items, out var items, MessageId.BadReportItem)
                ? Figures(items)
                : [];
        operands.TryTake("HD", context.Terms.Keyword("YES", "NO"), out var header);
        operands.RejectRest();
        return test is null ? null : new TrailerUpdate(new PadIfShort(test, 0), figures, header == "YES", operand.Location);
    }

    private ImmutableArray<TrailerFigure> Figures(ImmutableArray<PlacedSyntax> items)
    {
        var figures = new List<TrailerFigure>();
        var end = input.DataOffset;
        foreach (var placed in items)
        {
            var offset = placed.Column - 1 + context.Terms.Origin ?? end;
            var figure = BindFigure(placed, offset, end);
            if (
                figure is not null
                && context.Fits(new(Math.Min(offset, RecordLayout.MaxSpannedLength), figure.Width), data, placed.Location)
            )
            {
                figures.Add(new TrailerFigure(offset, figure, placed.Location));
                end = offset + figure.Width;
            }
        }

        return [.. figures];
    }

    /// <param name="end">Where the items before this one end.</param>
    private Caption? BindFigure(PlacedSyntax placed, int offset, int end)
    {
        if (placed.Item is not FigureSyntax { FigureKind: FigureKind.Count or FigureKind.Total, IsRunning: false })
        {
            return context.Fail<Caption>(MessageId.BadReportItem, placed.Location, "TRLUPD takes only COUNT and TOT.");
        }

        return offset < end
            ? context.Fail<Caption>(
                MessageId.BadReportItem,
                placed.Location,
                $"The RDW or the items before this one reach column {end - context.Terms.Origin}."
            )
            : _captions.Bind([placed with { Column = null }], isTrailer: true);
    }
}
