using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;

namespace Sortix.DataSets.Reading;

/// <summary>An input's bytes, with the first of them at hand for working out what it is, even if it is a pipe.</summary>
internal sealed class InputFile : IDisposable
{
    /// <summary>Room for the longest line, or for two blocks.</summary>
    private const int HeadSize = 132 * 1024;
    private const int MostBytesAhead = 32 << 20;

    private readonly byte[] _head;
    private readonly Medium _medium;
    private Stream? _pipe;
    private WorkFile? _spool;
    private Stream? _ahead;

    public InputFile(Medium medium)
    {
        (_medium, Name) = (medium, medium.Name);
        var stream = medium.OpenRead();
        var source = new ByteSource(Name, stream);
        try
        {
            var room = GC.AllocateUninitializedArray<byte>(HeadSize);
            _head = room[..source.Fill(room)];
            IsHeadWhole = _head.Length < HeadSize;
            Length =
                IsHeadWhole ? _head.Length
                : stream.CanSeek ? stream.Length
                : null;
            if (!stream.CanSeek && IsHeadWhole)
            {
                _medium = new MemoryMedium(Name, _head);
            }

            _pipe = Length is null ? stream : null;
        }
        finally
        {
            // A file is opened again when its turn comes, so a long concatenation needs few descriptors.
            if (_pipe is null)
            {
                source.Dispose();
            }
        }
    }

    public string Name { get; }

    public ReadOnlySpan<byte> Head => _head;

    public bool IsHeadWhole { get; }

    /// <summary>Null for a pipe that has more to come.</summary>
    public long? Length { get; private set; }

    /// <summary>What has been taken as records, for a report of progress.</summary>
    public long BytesRead { get; set; }

    public bool CanReopen => _pipe is null;

    /// <summary>Opens the bytes from the start; for a pipe, only once.</summary>
    public Stream Open() =>
        Interlocked.Exchange(ref _ahead, null)
        ?? (_pipe is not null ? new PrefixedStream(_head, _pipe) : _spool?.OpenRead() ?? _medium.OpenRead());

    /// <summary>Starts to read on another thread, for the next <see cref="Open"/>.</summary>
    public void ReadAhead() => _ahead ??= new ReadAheadStream(new ByteSource(Name, Open()), MostBytesAhead);

    /// <summary>Copies a pipe to SORTWK, so that it can be read more than once.</summary>
    public void MakeReopenable(string workFolder)
    {
        if (_pipe is null)
        {
            return;
        }

        using var source = new ByteSource(Name, Open());
        _spool = new WorkFile(workFolder);
        var buffer = new byte[RecordBatch.TargetBytes];
        while (source.Fill(buffer) is > 0 and var count)
        {
            _spool.Append(buffer.AsSpan(0, count));
        }

        (_pipe, Length) = (null, _spool.Length);
    }

    /// <summary>The whole lines of the head, as a file of their own.</summary>
    public InputFile HeadLines(TextFormat format)
    {
        var terminator = format.Encoding.Encoding.GetBytes([(char)format.Terminator]);
        var last = Head.LastIndexOf(terminator);
        return new InputFile(
            new MemoryMedium(Name, _head[..(last < 0 ? 0 : (last + terminator.Length) / terminator.Length * terminator.Length)])
        );
    }

    public void Dispose()
    {
        _ahead?.Dispose();
        _pipe?.Dispose();
        _spool?.Dispose();
    }
}
