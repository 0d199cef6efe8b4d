using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels;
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
    private readonly int _mostLines;
    private readonly long _repeat;
    private readonly long _room;
    private readonly int _rowBytes;
    private readonly ReformatKernel? _kernel;
    private readonly Column<int> _copies = new();

    // Under REPEAT, these count each copy of a row.
    private long _start;
    private int _count;

    /// <param name="room">About how many bytes it may make at once for each file.</param>
    /// <param name="rowBytes">What its owner needs of that for each row.</param>
    public DetailKernel(OutfilGroup group, Selector selector, Intake intake, int room, int rowBytes = 0)
    {
        _selector = selector;
        _intake = intake;
        _showsDetail = group.Report is not { ShowsDetail: false };
        _reformat = _showsDetail ? group.Reformat : null;
        _mostLines = _reformat?.MostLines ?? 1;
        _repeat = group.Repeat;
        _records = new RecordBatch(group.Data);
        _keepsLengths = _showsDetail && group.Data.IsVariable;
        _room = (long)room * (group.Split is { Rotates: true, Run: <= ShortRun } ? group.Files.Length : 1);
        _rowBytes = rowBytes + (_showsDetail ? _mostLines * BytesOfRecord(group) : 0);
        if (_reformat is not null)
        {
            _losses = GroupWriter.CounterFor(group, intake.Turn.Losses);
            _kernel = new ReformatKernel(_reformat, intake.Layout, intake.Turn, _losses);
        }
    }

    /// <summary>The rows that the last records were made from, and under REPEAT, each as often as it was taken.</summary>
    public ReadOnlySpan<int> Rows => _repeat == 1 ? _selector.Selected.Slice((int)_start, _count) : _copies.Take(_count);

    /// <summary>How many of the batch's records so far were not the first of their row.</summary>
    public long Surplus { get; private set; }

    public bool IsDone { get; private set; }

    /// <summary>What follows the last of the records.</summary>
    public OutputFault? Fault { get; private set; }

    /// <summary>
    /// Where a row makes several records, SPLIT must count which rows reach each file, and REPEAT has an order of its own for lines
    /// and for groups. Those are left to the plain path.
    /// </summary>
    public static bool Suits(OutfilGroup group)
    {
        var reformat = group.Report is { ShowsDetail: false } ? null : group.Reformat;
        var hasSlashes = reformat?.MostLines > 1;
        var suitsRepeat =
            group.Repeat <= int.MaxValue
            && !hasSlashes
            && group.Split is null
            && reformat?.Clauses.Any(clause => clause.Group is not null) != true;
        return (reformat is null || ReformatKernel.Suits(reformat))
            && (group.Repeat > 1 ? suitsRepeat : !hasSlashes || group.Split is null);
    }

    public void Start()
    {
        _start = 0;
        _count = 0;
        Surplus = _showsDetail ? -_selector.Selected.Length : 0;
        Fault = _selector.Fault;
    }

    public RecordBatch Next()
    {
        _start += _count;
        var rows = _intake.Rows;
        var left = (_selector.Selected.Length * _repeat) - _start;
        var some = _repeat == 1 ? _selector.Selected[(int)_start..] : Copies(left);
        some = some[..CountThatFit(some)];
        _records.Clear();
        if (_kernel is not null && !(some.IsEmpty && _reformat!.IsStateless))
        {
            some = some[.._kernel.Run(rows, some, _records, recordsBefore: 0, _intake.Turn.EndsClaim && some.Length == left)];
        }

        _count = some.Length;
        IsDone = _count == left;
        Stop(_intake.TakeFault());
        var isWholeBatch = _kernel is null && _showsDetail && _repeat == 1 && _count == rows.Count;
        if (_kernel is null && _showsDetail && !isWholeBatch)
        {
            rows.CopyTo(_records, some);
        }

        var records = isWholeBatch ? _intake.Batch : _records;
        Surplus += records.Count;
        return records;
    }

    /// <summary>How many records one of <see cref="Rows"/> has made.</summary>
    public int LinesAt(int place) => _mostLines > 1 ? _kernel!.LineCounts[place] : Bytes.Bit(_showsDetail);

    /// <summary>The row that a record was made from.</summary>
    /// <param name="record">It counts from the first of the row at <paramref name="place"/>.</param>
    public int RowOf(int place, int record)
    {
        while (record > 0 && record >= LinesAt(place))
        {
            record -= LinesAt(place++);
        }

        return Rows[place];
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

    /// <summary>The rows of the next copies, about as many as could fit.</summary>
    private Span<int> Copies(long left)
    {
        var copies = _copies.Take((int)Math.Min(left, 1 + (_room / Math.Max(_rowBytes, RecordBatch.LeastWeight))));
        var (place, taken) = Math.DivRem(_start, _repeat);
        for (var rest = copies; !rest.IsEmpty; place++, taken = 0)
        {
            var count = (int)Math.Min(rest.Length, _repeat - taken);
            rest[..count].Fill(_selector.Selected[(int)place]);
            rest = rest[count..];
        }

        return copies;
    }

    /// <returns>At least one, if there are any.</returns>
    private int CountThatFit(ReadOnlySpan<int> rows)
    {
        var mostTails = _keepsLengths ? _mostLines : 0;
        if (((long)rows.Length * _rowBytes) + (mostTails * Math.Min(_repeat, rows.Length) * _intake.Batch.Bytes.Length) <= _room)
        {
            return rows.Length;
        }

        var lengths = _intake.Rows.Lengths;
        var count = 0;
        for (var bytes = 0L; count < rows.Length && bytes < _room; count++)
        {
            bytes += _rowBytes + ((long)mostTails * lengths[rows[count]]);
        }

        return count;
    }
}
