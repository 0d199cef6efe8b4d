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
    private readonly Selector _selector;
    private readonly Relay<Report> _relay;
    private readonly LossCounter _losses;
    private readonly ReportColumns _columns;
    private readonly Galley _galley;
    private readonly int _dataLines;
    private readonly int _room;
    private RecordBatch _lines = null!;

    /// <summary>How many of the rows in hand have been laid out, and how many are to be.</summary>
    private int _next;
    private int _end;

    /// <summary>A row that is bad only once the captions before it have been printed.</summary>
    private int? _badRow;

    public ReportLane(GroupWriter group, Selector selector, Intake intake, int room)
        : base(
            group,
            new DetailKernel(group.Plan, selector, intake, room, ReportColumns.RowBytes(group.Report!, intake.Layout)),
            intake.Turn
        )
    {
        var (report, plan) = (group.Report!, group.Plan.Report!);
        _intake = intake;
        _selector = selector;
        _room = room;
        _dataLines = plan.ShowsDetail ? 1 : 0;
        _relay = intake.Turn.RelayFor(plan, () => report);
        _losses = GroupWriter.CounterFor(plan, intake.Turn.Losses);
        _columns = new ReportColumns(report, plan, _losses);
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

    protected override int RowOf(int record) => _galley.PlaceOf(record) is var place && place < _end ? Details.Rows[place] : _badRow!.Value;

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
        _end = Details.Rows.Length;

        // The plain path finds a data line too long only as it prints it, which is after it has read the figures.
        var isTooLong =
            Details.Fault != _selector.Fault && Details.Fault is { Error: BadRecordException error } && error.Id == MessageId.RecordTooLong;
        _badRow = isTooLong ? Details.Fault!.Row : null;
        if (_columns.Read(_intake.Rows, _badRow is { } bad ? [.. Details.Rows, bad] : Details.Rows) is { } fault)
        {
            Details.Stop(fault);
            _badRow = fault.Row;
            _end = Details.Rows.IndexOf(fault.Row) is >= 0 and var place ? place : _end;
        }
    }

    private void LayOut(Report report)
    {
        var (rows, next) = (_intake.Rows, _next);
        var selected = Details.Rows[.._end];
        var levels = _columns.Levels;
        while (next < selected.Length && _galley.Bytes < _room)
        {
            var record = rows[selected[next]];
            _galley.Place = next;
            report.Open(record, next == 0 ? report.LevelOf(record) : levels[next], _dataLines);
            if (_dataLines > 0)
            {
                report.Pager.PrintLine([]);
            }

            // The rows that follow in the same sections and on the same page need nothing but their lines.
            var (end, most) = (next + 1, next + 1 + Math.Min(selected.Length - next - 1, report.RoomFor(_dataLines)));
            while (end < most && levels[end] == _columns.SameSections)
            {
                end++;
            }

            report.Pager.CountLines(_dataLines * (end - next - 1));
            _galley.AddDataLines(_dataLines * (end - next - 1));
            _columns.AddTo(next, end - next);
            report.Close(rows[selected[end - 1]], _intake.Before + selected[end - 1] + 1);
            next = end;
        }

        _next = next;
        if (next == _end && _badRow is { } bad)
        {
            _galley.Place = next;
            report.Open(rows[bad], report.LevelOf(rows[bad]), _dataLines);
        }
    }
}
