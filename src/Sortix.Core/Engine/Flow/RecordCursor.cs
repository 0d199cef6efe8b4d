using System.Runtime.CompilerServices;
using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.Engine.Flow;

/// <summary>Pulls the records of a source one at a time, on the calling thread.</summary>
internal class RecordCursor(IRecordSource source) : IDisposable
{
    private readonly RecordReader _reader = source.CreateReader();
    private readonly int _fixedLength = source.Layout.IsVariable ? 0 : source.Layout.Length;
    private BadRecordException? _faultAhead;
    private bool _claimHasMore;
    private bool _atEnd;
    private long _countBeforeOrigin;
    private ArraySegment<byte> _bytes = ArraySegment<byte>.Empty;
    private int _offset;
    private int _length;

    /// <summary>The record in hand, good until the move after <see cref="IsLastOfBatch"/>.</summary>
    public ReadOnlySpan<byte> Record => RecordAt(_offset, _length);

    /// <summary>How many records have been in hand.</summary>
    public long Count { get; private set; }

    public string Origin { get; private set; } = "";

    /// <summary>The place of the record in hand, for a message.</summary>
    public RecordPlace Place => new(Count - _countBeforeOrigin, Origin);

    protected bool IsLastOfBatch => _offset + _length == _bytes.Count;

    public virtual bool MoveNext() => Step();

    public void Dispose() => source.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool Step()
    {
        _offset += _length;
        while (_offset == _bytes.Count)
        {
            if (!NextBatch())
            {
                return false;
            }
        }

        _length = _fixedLength != 0 ? _fixedLength : Rdw.Read(RecordAt(_offset, Rdw.Size));
        Count++;
        return true;
    }

    private ReadOnlySpan<byte> RecordAt(int offset, int length) => new(_bytes.Array, _bytes.Offset + offset, length);

    private bool NextBatch()
    {
        if (_faultAhead is not null)
        {
            Count++;
            throw _faultAhead.At(Place);
        }

        _reader.Batch.Clear();
        try
        {
            _atEnd = _atEnd || !(_claimHasMore || _reader.Claim());
            _claimHasMore = !_atEnd && _reader.Load();
        }
        catch (BadRecordException bad)
        {
            _faultAhead = bad;
        }

        _bytes = _reader.Batch.Segment;
        _offset = 0;
        _length = 0;
        if (!_atEnd && Origin != _reader.Origin)
        {
            Origin = _reader.Origin;
            _countBeforeOrigin = Count;
        }

        return !_atEnd;
    }
}
