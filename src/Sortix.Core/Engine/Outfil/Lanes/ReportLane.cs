using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Messages;

namespace Sortix.Engine.Outfil.Lanes;

/// <summary>
/// A group with a report. Side by side, threads make the data lines, find the sections and read the figures' fields. They take turns
/// at the <see cref="Report"/> only to lay out the pages, a run of lines at a time, and then fill in the captions side by side again.
/// </summary>
internal sealed class ReportLane : KernelLane
{
    private readonly Intake _intake;
    private readonly Relay<Report> _relay;
    private readonly LossCounter _losses;
    private readonly FigureColumns _figures;
    private readonly SectionLevels _levels;
    private readonly Galley _galley;
    private readonly int _room;
    private RecordBatch _lines = null!;

    /// <summary>How many of the rows in hand have been laid out, and how many are to be.</summary>
    private int _next;
    private int _end;

    public ReportLane(GroupWriter group, Selector selector, Intake intake, int room)
        : base(group, new DetailKernel(group.Plan, selector, intake, room, FigureColumns.RowBytes(group.Report!.Trailers)), intake.Turn)
    {
        var report = group.Report!;
        var plan = group.Plan.Report!;
        _intake = intake;
        _room = room;
        _relay = intake.Turn.RelayFor(plan, () => report);
        _losses = GroupWriter.CounterFor(plan, intake.Turn.Losses);
        _figures = new FigureColumns(report.Trailers, _losses);
        _levels = new SectionLevels(plan);
        _galley = new Galley(report, group.Plan, group.Files.Framer, _losses);
    }

    protected override bool IsDone => Details.IsDone && _next == _end;

    protected override int ReportRecords => _galley.ReportRecords;

    protected override RecordBatch MakePiece()
    {
        if (_next == _end)
        {
            TakeRows();
        }

        _galley.Clear(_intake.Before);
        var report = _relay.Take(_intake.Turn);
        report.Press = _galley;
        LayOut(report);
        _relay.Pass(IsDone && _intake.Turn.EndsClaim);
        return _galley.MakeRecords(_lines);
    }

    protected override int RowOf(int record)
    {
        var (place, line) = _galley.PlaceOf(record);
        return Details.RowOf(place, line);
    }

    protected override void EndBatch()
    {
        base.EndBatch();
        _losses.Record = _intake.Rows.Count;
    }

    private void TakeRows()
    {
        _lines = Details.Next();
        _galley.StartLines();
        _next = 0;
        _levels.Find(_intake.Rows, Details.Rows);
        var fault = _figures.Read(_intake, Details.Rows);
        Details.Stop(fault);
        _end = fault is null ? Details.Rows.Length : Details.Rows.IndexOf(fault.Row);
    }

    private void LayOut(Report report)
    {
        var rows = _intake.Rows;
        var next = _next;
        var selected = Details.Rows;
        var levels = _levels.Of(selected.Length);
        while (next < _end && _galley.Bytes < _room)
        {
            var own = Open(report, next);
            if (own > 0)
            {
                report.Pager.PrintLine([]);
            }

            // The rows that follow in the same sections and on the same page need nothing but their lines.
            var end = next + 1;
            var more = Math.Max(0, own - 1);
            var room = report.LinesLeft;
            while (end < _end && levels[end] == _levels.Same && more + Details.LinesAt(end) <= room)
            {
                more += Details.LinesAt(end++);
            }

            report.Pager.CountLines(more);
            _galley.AddDataLines(more);
            _figures.AddTo(next, end - next);
            report.Close(rows[selected[end - 1]], _intake.Before + selected[end - 1] + 1);
            next = end;
        }

        _next = next;

        // A figure's field is found to be bad only once the captions before its row have been printed.
        if (next == _end && next < selected.Length)
        {
            Open(report, next);
        }
    }

    /// <returns>The row's data lines.</returns>
    private int Open(Report report, int place)
    {
        var record = _intake.Rows[Details.Rows[place]];
        _galley.Place = place;
        report.Open(record, place == 0 ? report.LevelOf(record) : _levels.Of(place + 1)[place], Details.LinesAt(place));
        return Details.LinesAt(place);
    }
}
