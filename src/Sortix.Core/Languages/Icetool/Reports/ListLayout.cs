using Sortix.Fields.Numbers;
using Sortix.Languages.Icetool.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Icetool.Reports;

/// <summary>Places the columns of a DISPLAY or OCCUR report, and lays out each kind of line by them.</summary>
internal sealed class ListLayout
{
    /// <summary>The least width of a report, without its control byte.</summary>
    private const int UsualWidth = 120;

    /// <summary>The least width of a column of characters in a simple report.</summary>
    private const int SimpleTextWidth = 20;
    private const int BreakTitleGap = 2;

    private readonly Planner _planner;
    private readonly ListOperands _page;
    private readonly SummaryOperands? _summaries;
    private readonly OnField? _breakField;
    private readonly ColumnBinder _binder;
    private readonly List<Place> _places = [];

    /// <param name="fields">The columns, as their fields lie in the records that reach the report.</param>
    /// <param name="summaries">Null for OCCUR, where a value that cannot be shown ends the operator.</param>
    public ListLayout(Planner planner, ListOperands page, ImmutableArray<OnField> fields, SummaryOperands? summaries, OnField? breakField)
    {
        _planner = planner;
        _page = page;
        _summaries = summaries;
        _breakField = breakField;
        var statistics = summaries?.All.Where(summary => summary.Measure is not null).ToList() ?? [];
        var hasItems = fields.Append(breakField).Any(field => field?.Formatting is not null);
        var style = page.Style == ListStyle.Simple && hasItems ? ListStyle.Blank : page.Style;
        _binder = new ColumnBinder(planner, style)
        {
            KeepsStatistics = statistics.Count > 0,
            ShowsTotals = statistics.Exists(summary => summary.Measure == Measure.Total),
        };

        var makesRoom = summaries is { LabelsStandLeft: true } && statistics.Count > 0;
        var start = page.Indent + (makesRoom ? statistics.Max(summary => planner.Encode(summary.Label).Length) + page.Between : 0);
        foreach (var (index, field) in fields.Index())
        {
            var column = _binder.Bind(field, isVital: summaries is null);
            byte[][] heading = page.Headings is { } own
                ? [.. own[index].Select(planner.Encode)]
                : [planner.Charset.Encode(StandardHeading(field))];
            var least = style == ListStyle.Simple && column.Cell is not NumberCell ? SimpleTextWidth : 0;
            _places.Add(new Place(column, heading, start, heading.Select(line => line.Length).Append(least).Append(column.Width).Max()));
            start += _places[^1].Width + page.Between;
        }
    }

    public static OperatorFailedException TooWide(string ddName, int needed, int most, SourceLocation location) =>
        new(
            new Diagnostic(
                MessageId.ListTooWide,
                $"{ddName, -8} RECORD LENGTH OF {needed:0000} BYTES EXCEEDS MAXIMUM WIDTH OF {most:0000} BYTES",
                location,
                most < ListOperands.MaxWidth ? "Raise WIDTH, or leave it out." : "Show fewer fields, or shorter ones."
            )
        );

    public ListPlan ToPlan(string ddName, SourceLocation location)
    {
        var plan = new ListPlan(0, Row(NewLine(), _places), _planner.Charset, _planner.Findings)
        {
            HasControl = _page.HasControl,
            LinesPerPage = _page.LinesPerPage,
            Titles = TitleLayout.Of(_page, _planner),
            RepeatsTitles = _page.RepeatsTitles,
            Headings = [.. Headings()],
            Sections = _breakField is null
                ? null
                : new(_planner.KeysOf([_breakField]), BreakTitle(_breakField), Summaries(_summaries!.OfSections)),
            Summaries = Summaries(_summaries?.Overall ?? []),
        };
        var control = _page.HasControl ? 1 : 0;
        var needed = control + LongestLine(plan);
        var most = _page.Width ?? ListOperands.MaxWidth - 1 + control;
        return needed > most
            ? throw TooWide(ddName, needed, most, location)
            : plan with
            {
                Width = _page.Width ?? Math.Max(needed, UsualWidth + control),
            };
    }

    private static string StandardHeading(OnField field) =>
        field.Kind switch
        {
            OnKind.RecordLength => "RECORD LENGTH",
            OnKind.RecordNumber => "RECORD NUMBER",
            OnKind.ValueCount => "VALUE COUNT",
            _ => field.Name,
        };

    private static int LongestLine(ListPlan plan) =>
        plan
            .Summaries.Concat(plan.Sections?.Summaries ?? [])
            .Select(summary => Math.Max(summary.Label.Length, summary.Row.Template.Length))
            .Concat(plan.Titles.Select(title => title.MostLength))
            .Append(plan.Sections?.Title.Template.Length ?? 0)
            .Append(plan.Row.Template.Length)
            .Max();

    private static ListRow Row(LineBuilder line, IEnumerable<Place> places) =>
        places.Aggregate(line, (soFar, place) => soFar.MoveTo(place.Start).Add(place.Column, place.Width)).ToRow();

    private LineBuilder NewLine() => new LineBuilder(_planner.Charset).Skip(_page.Indent);

    private IEnumerable<byte[]> Headings()
    {
        var lines = _places.Max(place => place.Heading.Length);
        for (var i = 0; i < lines; i++)
        {
            yield return HeadingLine(place => place.Heading.ElementAtOrDefault(i) ?? []);
        }

        if (_page.Headings is not null && lines > 0)
        {
            yield return HeadingLine(place => _planner.Charset.Encode(new string('-', place.Heading.Length > 0 ? place.Width : 0)));
        }
    }

    private byte[] HeadingLine(Func<Place, byte[]> textOf)
    {
        var line = NewLine();
        foreach (var place in _places)
        {
            var text = textOf(place);
            line.MoveTo(place.Start + (place.Column.AlignsRight ? place.Width - text.Length : 0)).Add(text);
        }

        return line.ToText();
    }

    private ListRow BreakTitle(OnField field)
    {
        var value = _binder.Bind(field, isVital: true);
        var title = _planner.Encode(_summaries!.BreakTitle);
        var gap = title.Length > 0 ? BreakTitleGap : 0;
        return (
            _summaries.TitlePrecedesValue ? NewLine().Add(title).Skip(gap).Add(value) : NewLine().Add(value).Skip(gap).Add(title)
        ).ToRow();
    }

    private ImmutableArray<ListSummary> Summaries(ImmutableArray<SummarySyntax> summaries) => [.. summaries.Select(Summary)];

    private ListSummary Summary(SummarySyntax summary)
    {
        var label = NewLine().Add(_planner.Encode(summary.Label));
        if (summary.Measure is null)
        {
            return new ListSummary(null, [], label.Add(_binder.BindCount(summary.Formatting)).ToRow());
        }

        var figures = _places.FindAll(place => place.Column.HasStatistics);
        return figures.Count > 0 && label.Length > figures[0].Start
            ? new ListSummary(summary.Measure, label.ToText(), Row(NewLine(), figures))
            : new ListSummary(summary.Measure, [], Row(label, figures));
    }

    /// <param name="Heading">Its lines.</param>
    private sealed record Place(Column Column, byte[][] Heading, int Start, int Width);
}
