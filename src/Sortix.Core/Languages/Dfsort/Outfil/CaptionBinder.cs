using Pidgin;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Reformatting;
using Sortix.Languages.Dfsort.Reformatting.Items;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan.Reformatting;
using static Pidgin.Parser;

namespace Sortix.Languages.Dfsort.Outfil;

/// <summary>The items of headers, trailers and TRLUPD.</summary>
/// <param name="input">The layout of the records that reach OUTFIL.</param>
internal sealed class CaptionBinder(BindContext context, RecordLayout input)
{
    private static readonly Dictionary<string, (FigureKind FigureKind, bool IsRunning)> FieldFigures = new()
    {
        ["TOT"] = (FigureKind.Total, false),
        ["TOTAL"] = (FigureKind.Total, false),
        ["MIN"] = (FigureKind.Minimum, false),
        ["MAX"] = (FigureKind.Maximum, false),
        ["AVG"] = (FigureKind.Average, false),
        ["SUB"] = (FigureKind.Total, true),
        ["SUBTOT"] = (FigureKind.Total, true),
        ["SUBTOTAL"] = (FigureKind.Total, true),
        ["SUBMIN"] = (FigureKind.Minimum, true),
        ["SUBMAX"] = (FigureKind.Maximum, true),
        ["SUBAVG"] = (FigureKind.Average, true),
    };

    public Parser<char, ImmutableArray<PlacedSyntax>> Items =>
        field ??= context.Items.Placed(
            OneOf(
                context.Items.NewLine,
                context.Items.Repeated,
                Counter,
                FieldFigure,
                context.Items.RunClock,
                Terms.Field.As(ItemSyntax (range) => new CopySyntax(new SourceSyntax(range, null, range.Location)))
            ),
            context.Dialect == Dialect.Dfsort ? Terms.Comma : Terms.CommaOrSlash
        );

    private Lexicon Terms => context.Terms;

    /// <summary>Unedited, a page number takes 6 columns and a count 8 or 15.</summary>
    private Parser<char, ItemSyntax> Counter =>
        Map(
            ItemSyntax (at, name, offset, edit) =>
                new FigureSyntax(
                    name == "PAGE" ? FigureKind.Page : FigureKind.Count,
                    IsRunning: name.StartsWith("SUB", StringComparison.Ordinal),
                    Field: null,
                    offset ?? 0,
                    new EditSyntax(
                        edit.GetValueOrDefault([new Setting("a mask", 10, at), new Setting("LENGTH", DigitsOfCounter(name), at)])
                    ),
                    at
                ),
            Terms.Here,
            Try(Char('&').OrNothing().Then(Terms.Keyword("PAGE", "COUNT", "COUNT15", "SUBCOUNT", "SUBCOUNT15"))),
            Terms.Offset,
            Char('=').OrNothing().Then(Terms.Parenthesised(Terms.ListOf(context.Items.EditSetting))).OrNothing()
        );

    private static int DigitsOfCounter(string name) =>
        name switch
        {
            "PAGE" => 6,
            "COUNT15" or "SUBCOUNT15" => 15,
            _ => 8,
        };

    private Parser<char, ItemSyntax> FieldFigure =>
        Map(
            ItemSyntax (at, kind, found) => new FigureSyntax(kind.FigureKind, kind.IsRunning, found.Field, 0, found.Edit, at),
            Terms.Here,
            Terms.Keywords(FieldFigures, "TOT").Before(Char('=').OrNothing()),
            Terms.Parenthesised(Map((term, edit) => (Field: term, Edit: edit), context.Items.FieldTerm, context.Items.Edit))
        );

    /// <returns>Null once an error has been reported.</returns>
    public Caption? Bind(ImmutableArray<PlacedSyntax> items, bool isTrailer)
    {
        var errors = context.Diagnostics.ErrorCount;
        var scope = new ItemScope(context, input) { Fault = MessageId.BadReportItem };
        foreach (var placed in items.Where(placed => !isTrailer && placed.Item is FigureSyntax { FigureKind: not FigureKind.Page }))
        {
            scope.Fail<Caption>(placed.Location, "Counts and statistics belong in a trailer.");
        }

        if (items.FirstOrDefault(placed => placed is { Item: NewLineSyntax, Column: not null }) is { } misplaced)
        {
            return scope.Fail<Caption>(misplaced.Location, "A column cannot stand before a slash.");
        }

        // Slashes alone make as many blank lines as there are slashes.
        var written = BuildBinder.SplitLines(items, scope);
        var lines = written.TrueForAll(line => line.Count == 0) ? written[1..] : written;
        Item[][] bound = [.. lines.Select(line => new BuildBinder(scope).LayOut(line, MessageId.BadReportItem))];
        return context.Diagnostics.ErrorCount > errors ? null : new Caption(bound, [.. scope.Figures], scope.Extent, scope.Charset.Blank);
    }
}

/// <summary>PAGE, a count, or a statistic of a field.</summary>
internal sealed record FigureSyntax(
    FigureKind FigureKind,
    bool IsRunning,
    TermSyntax? Field,
    int Offset,
    EditSyntax Edit,
    SourceLocation Location
) : ItemSyntax(Location)
{
    private const int CountDigits = 15;

    public override Item? Bind(ItemScope scope)
    {
        var field = Field?.Bind(scope);
        var mostOffset = FigureKind == FigureKind.Count && !IsRunning ? 999 : 0;
        if ((Field is not null && field is null) || !scope.InRange(Math.Abs(Offset), 0, mostOffset, "What is added here", Location))
        {
            return null;
        }

        var digits =
            field is null ? CountDigits
            : FigureKind == FigureKind.Total ? DigitsOfTotal(field)
            : field.DigitCount;
        scope.Figures.Add(new Figure(FigureKind, IsRunning, field, Offset, Location));
        return Edit.Bind(digits, scope.Context, scope.Fault) is { } writer
            ? new NumberItem(new FigureExpression(scope.Figures.Count - 1, digits), writer, EditSyntax.LossAt(Location))
            : null;
    }

    private int DigitsOfTotal(Expression field) =>
        ((FieldTermSyntax)Field!).Format switch
        {
            FieldFormat.BI or FieldFormat.FI => field.IsLongBinary ? 20 : 10,
            FieldFormat.FL => 20,
            _ => field.IsShort ? 15 : 31,
        };
}
