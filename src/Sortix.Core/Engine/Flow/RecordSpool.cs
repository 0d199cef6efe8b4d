using Sortix.DataSets.Files;
using Sortix.DataSets.Records;
using Sortix.Engine.Sorting;

namespace Sortix.Engine.Flow;

/// <summary>
/// A list of records that can be played back any number of times, such as all the records of one key. What does not fit
/// its share of the memory goes to SORTWK. It allocates nothing once it has held its largest list.
/// </summary>
internal sealed class RecordSpool(RecordLayout layout, EngineContext context) : IDisposable
{
    private const int MostInMemory = 8 << 20;

    private readonly long _limit = Math.Min(MostInMemory, context.Resources.Memory / 16);
    private readonly RecordBatch _latest = new(layout);
    private readonly RecordBatch _block = new(layout);
    private WorkFile? _file;

    // Where playing back has got to.
    private long _fileOffset;
    private RecordBatch? _playing;
    private int _offset;

    public long Count { get; private set; }

    public void Add(ReadOnlySpan<byte> record)
    {
        if (_latest.Bytes.Length >= _limit && _latest.Count > 0)
        {
            _file ??= new WorkFile(context.Resources.WorkFolders[0]);
            context.Meter.AddWork(WorkBlock.Append(_file, _latest, WorkBlock.Checksum(_latest)));
            _latest.Clear();
        }

        _latest.Add(record);
        Count++;
    }

    public void Clear()
    {
        _file?.Dispose();
        _file = null;
        Count = 0;
        _latest.Clear();
        Rewind();
    }

    /// <summary>Makes <see cref="TryRead"/> start again from the first record.</summary>
    public void Rewind()
    {
        _fileOffset = 0;
        _playing = null;
        _offset = 0;
    }

    /// <summary>Gives the next record, which is good until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<byte> record)
    {
        while (_playing is null || _offset == _playing.Bytes.Length)
        {
            if (_playing == _latest)
            {
                record = default;
                return false;
            }

            _playing = _fileOffset < _file?.Length ? _block : _latest;
            _offset = 0;
            if (_playing == _block)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                _block.Clear();
                _fileOffset += WorkBlock.Read(_file!, _fileOffset, _block);
            }
        }

        record = _playing.RecordAt(_offset);
        _offset += record.Length;
        return true;
    }

    public void Dispose() => _file?.Dispose();
}
