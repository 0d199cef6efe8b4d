using Sortix.Languages.Dfsort.Outfil;
using Sortix.Languages.Dfsort.Reformatting.Items;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Plan.Reformatting;
using Sortix.Tools.Visual.Contract;

namespace Sortix.Tools.Visual.Forms;

/// <summary>Finds the form that <see cref="ReportWriter"/> would make a report from. The caller tries whether it does.</summary>
internal sealed class ReportReader(Reading reading)
{
    public Form Read(Form form)
    {
        var context = reading.Context;
        var layout = reading.Fields.Layout;
        var operands = reading.Operands;
        var captions = new CaptionBinder(context, layout).Items;
        var header = reading.TakeList(captions, "HEADER2");
        var figures = reading.TakeList(captions, "TRAILER1").Where(placed => placed.Item is FigureSyntax).ToList();
        var sections = reading.TakeList(reading.Terms.ListOf(new ReportBinder(context, layout, layout).Level), "SECTIONS");
        var details = reading.TakeList(context.Items.Items, "BUILD").Where(placed => placed.Item is not RepeatedSyntax).ToList();
        operands.TakeAll("VTOF", "BLKCCT1");

        // A title's line has a blank one behind it.
        var titleEnd = header.TakeWhile(placed => placed.Item is not NewLineSyntax { Count: 2 }).Count();
        var title = titleEnd < header.Length ? header[..titleEnd] : [];
        var headings = header.Skip(title.IsEmpty ? 0 : titleEnd + 1).Select(TextOf);
        return form with
        {
            Columns = [.. details.Zip(headings, (detail, heading) => ColumnOf(detail, heading, figures))],
            Report = new Report(
                title is [{ Column: null } first, ..] ? TextOf(first) : "",
                HasDate: title.Any(placed => placed.Item is RunClockSyntax),
                HasPageNumbers: title.Any(placed => placed.Item is FigureSyntax),
                operands.TryTake("LINES", reading.Terms.Integer, out var lines) ? lines : null,
                [
                    .. sections.Select(level => new Section(
                        reading.Use(level.Key).Name,
                        level.Settings.Get<int>("SKIP") == ReportBinder.NewPage
                    )),
                ],
                HasCount: figures.Exists(placed => placed.Item is FigureSyntax { FigureKind: FigureKind.Count }),
                HidesDetail: operands.TakeFlag("NODETAIL") is not null
            ),
        };
    }

    private static string TextOf(PlacedSyntax placed) => (placed.Item as RepeatedSyntax)?.Constant.Text ?? "";

    private Column ColumnOf(PlacedSyntax detail, string heading, List<PlacedSyntax> figures)
    {
        var total = figures.Find(figure => figure.Column == detail.Column)?.Text.Split('=')[0];
        var column = ColumnForms.ReadField(reading, detail, total == ReportWriter.Sum ? ReportWriter.DigitsForTotal : 0);
        if (column.Field is null)
        {
            return column;
        }

        var known = reading.Used[^1];
        return column with
        {
            Mask = column.Mask == Masks.StylesOf(known).FirstOrDefault() ? null : column.Mask,
            Heading = heading switch
            {
                " " => "",
                _ => heading == known.Label ? null : heading,
            },
            Total = total,
        };
    }
}
