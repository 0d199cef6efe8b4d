using System.Runtime.Intrinsics;
using Sortix.DataSets.Records;
using Sortix.DataSets.Writing;

namespace Sortix.Engine.Flow;

/// <summary>Fits a batch to a data set's LRECL and encodes it, side by side with other threads, so that the commit only writes.</summary>
/// <param name="padding">What a short fixed record is padded with.</param>
/// <param name="cutsLongRecords">A variable record that is too long is no fault.</param>
internal sealed unsafe class FileLane(WriteSink sink, DataSetWriter writer, byte padding, bool cutsLongRecords) : OutputLane(sink)
{
    /// <summary>Records that are padded to more than this are nearly all padding, and lose nothing by going singly.</summary>
    private const int MostFittedBytes = 8 * RecordBatch.TargetBytes;

    private readonly Action<ReadOnlySpan<byte>> _write = sink.Write;
    private readonly RecordBatch _fitted = new(writer.Output.Format.Layout);
    private readonly ByteBuffer _encoded = new();
    private RecordBatch? _ready;

    /// <summary>False if the batch has a bad record, or the file's records depend on those before.</summary>
    public bool IsEncoded { get; private set; }

    public override void Prepare(RecordBatch batch)
    {
        _fitted.Clear();
        _ready = batch.Layout.IsVariable ? FitVariable(batch) : FitFixed(batch);
        IsEncoded = _ready is not null && (_ready.Count == 0 || writer.TryEncode(_ready, _encoded));
    }

    public override OutputFault? TryCommit(RecordBatch batch, int wanted)
    {
        if (!IsEncoded)
        {
            return WriteSingly(_write, _ready ?? batch, wanted);
        }

        WriteEncoded();
        return null;
    }

    public void WriteEncoded()
    {
        if (_ready!.Count > 0)
        {
            writer.WriteEncoded(_ready, _encoded);
        }
    }

    private RecordBatch? FitFixed(RecordBatch batch)
    {
        var length = batch.Layout.Length;
        var wanted = _fitted.Layout.Length;
        var paddings = Vector128.Create(padding);
        if (length == wanted)
        {
            return batch;
        }

        if ((long)wanted * batch.Count > MostFittedBytes)
        {
            return null;
        }

        var from = Overrun.AddressOf(batch.Bytes);
        var to = Overrun.AddressOf(_fitted.Extend(wanted * batch.Count, batch.Count));
        for (var left = batch.Count; left > 0; left--, from += length, to += wanted)
        {
            Overrun.Copy(to, from, Math.Min(length, wanted));
            if (length < wanted)
            {
                Overrun.Fill(to + length, paddings, wanted - length);
            }
        }

        return _fitted;
    }

    private RecordBatch? FitVariable(RecordBatch batch)
    {
        var most = _fitted.Layout.Length;
        if (batch.Layout.Length <= most || !HasLonger(batch, most))
        {
            return batch;
        }

        if (!cutsLongRecords)
        {
            return null;
        }

        foreach (var record in batch)
        {
            var fitted = _fitted.Extend(Math.Min(record.Length, most));
            record[..fitted.Length].CopyTo(fitted);
            if (record.Length > most)
            {
                Rdw.Write(fitted);
            }
        }

        return _fitted;
    }

    private static bool HasLonger(RecordBatch batch, int length)
    {
        foreach (var record in batch)
        {
            if (record.Length > length)
            {
                return true;
            }
        }

        return false;
    }
}
