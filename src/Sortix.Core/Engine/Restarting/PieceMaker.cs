using System.IO.Hashing;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Sorting;
using Sortix.Plan;

namespace Sortix.Engine.Restarting;

/// <summary>
/// Makes the pieces where <see cref="StretchMapper"/> cannot, from the records as they come to the sort. After a restart the input is
/// read from its start, which brings every counter and exit before the sort back to where it was; the records that are in pieces
/// already are only checked.
/// </summary>
internal sealed class PieceMaker(RestartableSort sort, SortKeys keys, RecordLayout layout, long pieceBytes, EngineContext context)
    : RecordSink,
        IDisposable
{
    private readonly Breakpoint _start = sort.Progress;
    private readonly XxHash3 _hash = new();
    private Sorter? _sorter;
    private long _records;
    private long _bytes;

    public override void Write(ReadOnlySpan<byte> record)
    {
        _hash.Append(record);
        if (++_records <= _start.Records)
        {
            if (_records == _start.Records && _hash.GetCurrentHashAsUInt64() != _start.RecordsChecksum)
            {
                throw sort.Refusal($"the first {_records} records that come to the sort are not the same");
            }

            return;
        }

        (_sorter ??= new Sorter(keys, layout, context)).Write(record);
        _bytes += record.Length;
        if (_bytes >= pieceBytes)
        {
            FinishPiece();
        }
    }

    public override void Complete()
    {
        if (_records < _start.Records)
        {
            throw sort.Refusal($"{_records} records come to the sort, and it had sorted {_start.Records}");
        }

        FinishPiece();
    }

    public void Dispose() => _sorter?.Dispose();

    private void FinishPiece()
    {
        if (_sorter is null)
        {
            return;
        }

        _sorter.Complete();
        using var sorted = _sorter.TakeSorted();
        _sorter = null;
        _bytes = 0;
        sort.AddPiece(sorted, sort.Progress with { Records = _records, RecordsChecksum = _hash.GetCurrentHashAsUInt64() });
    }
}
