using Sortix.DataSets.Clusters;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Files;
using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.DataSets.Writing;

/// <summary>Writes records that already fit the output's layout, gathering small ones into large writes.</summary>
internal sealed class DataSetWriter : IDisposable
{
    private readonly Action<ReadOnlySpan<byte>> _send;
    private readonly BlockCompressor? _compressor;
    private readonly RecordEncoder _encoder;
    private readonly ByteBuffer _buffer = new();
    private readonly int _bufferSize;
    private bool _needsPreamble;

    /// <param name="stream">What the records are added to, which is only looked at.</param>
    /// <param name="send">Writes to it.</param>
    public DataSetWriter(Output output, Stream stream, Action<ReadOnlySpan<byte>> send, int bufferSize, int threads)
    {
        Output = output;
        _bufferSize = bufferSize;
        _send = bytes => Guard(send, bytes);
        if (output.Format.Compression != Compression.None)
        {
            _compressor = new BlockCompressor(output.Format.Compression, threads, _send);
            _send = _compressor.Write;
            stream = new MemoryStream(output.OldEnds);
        }

        _encoder = output switch
        {
            { Load: { } load } => new ClusterEncoder(output, load, Flush),
            { Fitted: { } fitted } => new FittingEncoder(fitted, output.Format.Layout, output.Charset),
            _ => RecordEncoder.For(output.Format, output.Charset),
        };
        _needsPreamble = stream is not { CanSeek: true, Length: > 0 };
        _encoder.Start(stream, _buffer);
    }

    public Output Output { get; }

    public long Count { get; set; }

    /// <summary>The place of the next record, for a message.</summary>
    public string NextPlace => $"Record {Count + 1} of {Output.DdName} ({Output.DataSet.Medium.Name})";

    public void Write(ReadOnlySpan<byte> record)
    {
        try
        {
            _encoder.Encode(record, _buffer);
        }
        catch (BadRecordException bad)
        {
            throw bad.At(NextPlace);
        }

        Count++;
        if (_buffer.Length >= _bufferSize)
        {
            Flush();
        }
    }

    /// <summary>Does the part of writing a batch that any thread can do at any time.</summary>
    /// <returns>False if the records must go through <see cref="Write"/>, which also knows the number of a bad one.</returns>
    public bool TryEncode(RecordBatch batch, ByteBuffer encoded)
    {
        encoded.Clear();
        if (_encoder.IsIdentity || !_encoder.IsStateless)
        {
            return _encoder.IsIdentity || _encoder.TakesAnyRecord;
        }

        try
        {
            _encoder.Encode(batch, encoded);
            return true;
        }
        catch (BadRecordException)
        {
            return false;
        }
    }

    /// <summary>Writes a batch that <see cref="TryEncode"/> accepted.</summary>
    public void WriteEncoded(RecordBatch batch, ByteBuffer encoded)
    {
        if (!_encoder.IsStateless)
        {
            _encoder.Encode(batch, encoded);
        }

        var bytes = _encoder.IsIdentity ? batch.Bytes : encoded.Span;
        Count += batch.Count;
        if (_buffer.Length + bytes.Length < _bufferSize / 4)
        {
            _buffer.Append(bytes);
            return;
        }

        Flush();
        Send(bytes);
    }

    /// <summary>Writes bytes that are no records, as they are.</summary>
    public void WriteBytes(ReadOnlySpan<byte> bytes) => Send(bytes);

    /// <summary>Writes out all that is still held.</summary>
    public void Finish()
    {
        _encoder.Finish(_buffer);
        Flush();
        _compressor?.Finish();
    }

    public void Dispose() => (_encoder as IDisposable)?.Dispose();

    private void Flush()
    {
        Send(_buffer.Span);
        _buffer.Clear();
    }

    private void Send(ReadOnlySpan<byte> bytes)
    {
        if (bytes.IsEmpty)
        {
            return;
        }

        if (_needsPreamble)
        {
            _needsPreamble = false;
            _send(_encoder.Preamble);
        }

        _send(bytes);
    }

    private void Guard(Action<ReadOnlySpan<byte>> send, ReadOnlySpan<byte> bytes)
    {
        try
        {
            send(bytes);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Describe(MessageId.InputOutputError, $"{Output.DdName} ({Output.DataSet.Medium.Name})", "write", error);
        }
    }
}
