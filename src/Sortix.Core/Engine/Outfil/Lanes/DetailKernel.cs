using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels.Reformats;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Outfil.Lanes;

/// <summary>Makes a group's data records from the rows that it has selected, as many at a time as there is room for.</summary>
internal sealed class DetailKernel
{
    /// <summary>SPLITBY with runs as short as this fills all its files at once.</summary>
    private const int ShortRun = 64;

    private readonly Selector _selector;
    private readonly Intake _intake;
    private readonly Reformat? _reformat;
    private readonly LossCounter? _losses;
    private readonly RecordBatch _records;
    private readonly bool _showsDetail;
    private readonly bool _keepsLengths;
    private readonly long _room;
    private readonly int _rowBytes;
    private readonly ReformatKernel? _kernel;
    private int _start;
    private int _done;

    /// <param name="room">About how many bytes it may make at once for each file.</param>
    /// <param name="rowBytes">What its owner needs of that for each row.</param>
    public DetailKernel(OutfilGroup group, Selector selector, Intake intake, int room, int rowBytes = 0)
    {
        _selector = selector;
        _intake = intake;
        _showsDetail = group.Report is not { ShowsDetail: false };
        _reformat = _showsDetail ? JoinedLines.Of(group) : null;
        Lines = _reformat is null ? 1 : group.Reformat!.MostLines;
        _records = new RecordBatch(group.Data);
        _keepsLengths = _showsDetail && group.Data.IsVariable;
        _room = (long)room * (group.Split is { Rotates: true, Run: <= ShortRun } ? group.Files.Length : 1);
        _rowBytes = rowBytes + (_showsDetail ? Lines * BytesOfRecord(group) : 0);
        if (_reformat is not null)
        {
            _losses = GroupWriter.CounterFor(group, intake.Turn.Losses);
            _kernel = new ReformatKernel(_reformat, intake.Layout, intake.Turn, _losses);
        }
    }

    /// <summary>How many records each row makes.</summary>
    public int Lines { get; }

    /// <summary>The rows that the last records were made from.</summary>
    public ReadOnlySpan<int> Rows => _selector.Selected[_start.._done];

    public bool IsDone { get; private set; }

    /// <summary>What follows the last of the records.</summary>
    public OutputFault? Fault { get; private set; }

    public void Start()
    {
        _done = 0;
        Fault = _selector.Fault;
    }

    public RecordBatch Next()
    {
        var rows = _intake.Rows;
        var left = _selector.Selected[_done..];
        var some = left[..CountThatFit(left)];
        _start = _done;
        _records.Clear();
        if (_kernel is not null && !(some.IsEmpty && _reformat!.IsStateless))
        {
            some = some[.._kernel.Run(rows, some, _records, recordsBefore: 0, _intake.Turn.EndsClaim && some.Length == left.Length)];
            _records.Extend(bytes: 0, records: some.Length * (Lines - 1));
        }

        _done += some.Length;
        IsDone = some.Length == left.Length;
        Stop(_intake.TakeFault());
        if (_kernel is not null || !_showsDetail)
        {
            return _records;
        }

        if (some.Length == rows.Count)
        {
            return _intake.Batch;
        }

        rows.CopyTo(_records, some);
        return _records;
    }

    /// <summary>Ends the batch at a fault, if there is one, which is no later than any so far.</summary>
    public void Stop(OutputFault? fault)
    {
        Fault = fault ?? Fault;
        IsDone |= fault is not null;
    }

    /// <summary>The job's counter numbers the next batch's records from there.</summary>
    public void EndBatch() => _losses?.Record = _intake.Rows.Count;

    /// <summary>For variable records, about how much longer than its row one can be.</summary>
    private static int BytesOfRecord(OutfilGroup group)
    {
        var built = (group.Reformat?.Clauses ?? []).Select(clause =>
            (clause.Action as BuildAction)?.Longest ?? (clause.Action as OverlayAction)?.End ?? clause.Group?.Written ?? 0
        );
        return group.Data.IsVariable ? built.DefaultIfEmpty().Max() + group.Layout.Length - group.Data.Length : group.Layout.Length;
    }

    /// <returns>At least one, if there are any.</returns>
    private int CountThatFit(ReadOnlySpan<int> rows)
    {
        if (((long)rows.Length * _rowBytes) + (_keepsLengths ? _intake.Batch.Bytes.Length : 0) <= _room)
        {
            return rows.Length;
        }

        var (lengths, count) = (_intake.Rows.Lengths, 0);
        for (var bytes = 0L; count < rows.Length && bytes < _room; count++)
        {
            bytes += _rowBytes + (_keepsLengths ? lengths[rows[count]] : 0);
        }

        return count;
    }
}
