using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;

namespace Sortix.Engine.Flow;

/// <summary>What follows a parcel's records. A stage that makes several parcels of one gives it to the last.</summary>
/// <param name="EndsBatch">All of a batch of the source has been dealt with.</param>
/// <param name="EndsClaim">So has all of the thread's claim.</param>
internal readonly record struct Ending(bool EndsBatch, bool EndsClaim)
{
    /// <summary>The records that kernels have dropped, which count only once the parcel is committed.</summary>
    public int Dropped { get; init; }

    /// <summary>No more records are wanted after so many of the source's batch.</summary>
    public int? StopsAfter { get; init; }

    /// <summary>What ends the job once the records before it are committed, unless one of those does so first.</summary>
    public Exception? Fault { get; init; }

    /// <summary>The place in the source's batch of the record that the fault is laid at.</summary>
    public int FaultOrigin { get; init; }
}

/// <summary>Records on their way from stage to stage. They are a batch, or rows, or both, and become the other only when asked.</summary>
internal sealed class Parcel(RecordLayout layout)
{
    private readonly Rows _rows = new();
    private readonly RecordBatch _gathered = new(layout);
    private readonly Column<int> _origins = new();
    private RecordBatch? _batch;
    private bool _hasRows;
    private bool _hasOrigins;

    public Ending Ending { get; set; }

    public int Count => _batch?.Count ?? _rows.Count;

    public Rows Rows
    {
        get
        {
            if (!_hasRows)
            {
                _rows.Reset(_batch!);
                _hasRows = true;
            }

            return _rows;
        }
    }

    public RecordBatch Batch
    {
        get
        {
            if (_batch is null)
            {
                _gathered.Clear();
                _rows.CopyTo(_gathered, _rows.All);
            }

            return _batch ??= _gathered;
        }
    }

    /// <summary>Starts again with a batch of the source.</summary>
    public void Start(RecordBatch batch, Ending ending)
    {
        _batch = batch;
        _hasRows = false;
        _hasOrigins = false;
        Ending = ending;
    }

    /// <summary>Starts again with records that were made from others.</summary>
    /// <returns>Room for the origin of each.</returns>
    public Span<int> StartMade(RecordBatch batch, Ending ending)
    {
        Start(batch, ending);
        _hasOrigins = true;
        return _origins.Take(batch.Count);
    }

    /// <summary>The place in the source's batch of the record that this one came from, for a message.</summary>
    public int OriginOf(int row) => _hasOrigins ? _origins.Take(Count)[row] : row;

    /// <summary>Gives the origins of as many rows as <paramref name="origins"/> holds.</summary>
    public void CopyOrigins(int firstRow, Span<int> origins) =>
        (_hasOrigins ? _origins.Take(Count) : Rows.All).Slice(firstRow, origins.Length).CopyTo(origins);

    /// <summary>Drops all but some rows.</summary>
    public void Keep(ReadOnlySpan<int> selected)
    {
        if (selected.Length == Count)
        {
            return;
        }

        var origins = _hasOrigins ? _origins.Take(Count) : _origins.CopyOf(selected);
        for (var i = 0; _hasOrigins && i < selected.Length; i++)
        {
            origins[i] = origins[selected[i]];
        }

        Ending = Ending with { Dropped = Ending.Dropped + Count - selected.Length };
        Rows.Keep(selected);
        _batch = null;
        _hasOrigins = true;
    }

    /// <summary>The ending of a parcel that stops short of a bad row.</summary>
    public Ending FailingAt(int row, Exception fault) => new() { Fault = fault, FaultOrigin = OriginOf(row) };

    /// <summary>Drops a bad row and those after it.</summary>
    public void Fail(int row, Exception fault)
    {
        var ending = FailingAt(row, fault);
        Keep(Rows.All[..row]);
        Ending = ending;
    }
}
