using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.DataSets.Clusters;

/// <summary>A cluster's records, with the RDWs put on or taken off that the job's record type asks for.</summary>
/// <param name="inner">Reads the file as it is stored.</param>
internal sealed class ClusterDecoder(RecordDecoder inner, RecordLayout stored, string name, MessageLog log) : RecordDecoder
{
    private readonly RecordBatch _records = new(stored);
    private readonly Stretch _undecoded = new();
    private bool _hasUndecoded;
    private BadRecordException? _faultAhead;
    private bool _hasPadded;

    public override bool Claim(Stretch stretch, RecordBatch batch)
    {
        _records.Clear();
        try
        {
            if (_faultAhead is null && !ReadOn())
            {
                return false;
            }
        }
        catch (BadRecordException bad)
        {
            // The good records before it go first, so that the bad one gets its own number.
            _faultAhead = bad;
        }

        stretch.Bytes.Set(_records.Bytes);
        return _records.Count == 0 && _faultAhead is not null ? throw _faultAhead : true;
    }

    public override bool Load(Stretch stretch, RecordBatch batch)
    {
        var raw = stretch.Rest;
        var used = 0;
        var layout = batch.Layout;
        while (used < raw.Length && HasRoom(batch))
        {
            var length = stored.LengthOfFirst(raw[used..]);
            var data = raw[(used + stored.DataOffset)..(used + length)];
            if (layout.DataOffset + data.Length > layout.Length)
            {
                throw new BadRecordException(
                    MessageId.ClusterRecordTooLong,
                    $"it has {data.Length} bytes, and the other inputs' records have {layout.Length}."
                );
            }

            var record = batch.Extend(layout.IsVariable ? Rdw.Size + data.Length : layout.Length);
            data.CopyTo(record[layout.DataOffset..]);
            if (layout.IsVariable)
            {
                Rdw.Write(record);
            }
            else if (data.Length < record.Length)
            {
                Pad(record[data.Length..]);
            }

            used += length;
        }

        stretch.Decoded += used;
        return used < raw.Length;
    }

    public override void Dispose() => inner.Dispose();

    private bool ReadOn()
    {
        if (!_hasUndecoded)
        {
            _undecoded.Clear();
            if (!inner.Claim(_undecoded, _records))
            {
                return false;
            }
        }

        _hasUndecoded = inner.Load(_undecoded, _records);
        return true;
    }

    private void Pad(Span<byte> rest)
    {
        rest.Clear();
        if (!_hasPadded)
        {
            _hasPadded = true;
            log.ReportOnce(MessageId.ClusterRecordsPadded, $"{name} has short records, which are padded with X'00' to make them fixed.");
        }
    }
}
