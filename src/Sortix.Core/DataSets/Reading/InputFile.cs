using Sortix.DataSets.Envelopes;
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

    /// <summary>How much of a pipe is looked at before its first record is read. More would hold up a pipe that never ends.</summary>
    private const int MostBytesAtHand = 16 << 20;

    private readonly Medium _medium;
    private readonly byte[] _head;
    private Func<Stream> _open;

    /// <summary>What has been taken from the pipe.</summary>
    private ArraySegment<byte> _atHand;
    private Stream? _pipe;
    private WorkFile? _spool;
    private Stream? _ahead;

    /// <summary>The bytes as they lie.</summary>
    public InputFile(Medium medium)
        : this(medium, Envelope.None) { }

    /// <summary>What is inside an envelope. The length of a compressed file's content is not known, so that is read as a pipe is.</summary>
    public InputFile(Medium medium, Envelope envelope)
    {
        Name = medium.Name;
        _medium = medium;
        _open = medium.OpenRead;
        var stream = medium.OpenRead();
        try
        {
            var isFile = stream.CanSeek;
            Length = isFile ? stream.Length : null;
            _head = ReadHead(stream);
            Envelope = envelope.Around(_head);
            if (Envelope != Envelope.None)
            {
                _open = () => Envelope.Open(Name, medium.OpenRead());
                stream = Envelope.Open(Name, new PrefixedStream(_head, stream));
                _head = ReadHead(stream);
                Length = Envelope.IsCompressed ? null : Length - Envelope.Header - Envelope.Footer;
            }

            _atHand = _head;
            IsHeadWhole = _head.Length < HeadSize;
            if (IsHeadWhole)
            {
                Length = _head.Length;
                if (!stream.CanSeek)
                {
                    _open = new MemoryMedium(Name, _head).OpenRead;
                }
            }
            else if (Length is null)
            {
                _pipe = isFile ? new ResumedStream(_open, HeadSize) : stream;
            }
        }
        finally
        {
            // A file is opened again when its turn comes, so a long concatenation needs few descriptors.
            if (_pipe != stream)
            {
                stream.Dispose();
            }
        }
    }

    public Envelope Envelope { get; }

    public string Name { get; init; }

    /// <summary>Where another process would find the same bytes; null unless they are all of an ordinary file.</summary>
    public string? Path =>
        Envelope == Envelope.None
        && _spool is null
        && _medium.Identity is { } path
        && Disk.SeemsFile(path)
        && Disk.Status(path)?.Length == Length
            ? path
            : null;

    /// <summary>Null if all of the file is read.</summary>
    public FileSlice? Slice { get; private set; }

    public ReadOnlySpan<byte> Head => _head;

    public bool IsHeadWhole { get; }

    /// <summary>Null for a pipe that has more to come.</summary>
    public long? Length { get; private set; }

    /// <summary>What has been taken as records, for a report of progress.</summary>
    public long BytesRead { get; set; }

    public bool CanReopen => _pipe is null;

    /// <summary>Opens the bytes from the start; for a pipe, only once.</summary>
    public Stream Open() =>
        Interlocked.Exchange(ref _ahead, null) ?? (_pipe is not null ? new PrefixedStream(_atHand, _pipe) : _spool?.OpenRead() ?? _open());

    /// <summary>The same file, of which a decoder reads only a part. It must have a <see cref="Path"/>.</summary>
    public InputFile Sliced(FileSlice slice)
    {
        var part = (InputFile)MemberwiseClone();
        part.Slice = slice;
        return part;
    }

    /// <summary>Opens the bytes that are to become records.</summary>
    /// <inheritdoc cref="FileSlice.Open"/>
    public Stream OpenRecords(bool readsOn = false) => Slice?.Open(_open(), readsOn) ?? Open();

    /// <summary>For a file that has a <see cref="Path"/>.</summary>
    public void ReadAt(long offset, Span<byte> bytes)
    {
        using var source = new ByteSource(Name, new FileSlice(offset, offset + bytes.Length).Open(_open(), readsOn: false));
        source.Fill(bytes);
    }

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

        _pipe = null;
        Length = _spool.Length;
    }

    /// <summary>Takes more of a pipe into memory. If that is all of it, it is a file like any other from then on.</summary>
    public void LookAhead()
    {
        if (_pipe is null || _atHand.Count > HeadSize)
        {
            return;
        }

        var room = GC.AllocateUninitializedArray<byte>(MostBytesAtHand);
        _head.CopyTo(room, 0);
        using var source = new ByteSource(Name, new PrefixedStream(ReadOnlyMemory<byte>.Empty, _pipe, ownsRest: false));
        _atHand = new ArraySegment<byte>(room, 0, _head.Length + source.Fill(room.AsSpan(_head.Length)));
        if (_atHand.Count < room.Length)
        {
            _open = new MemoryMedium(Name, _atHand.ToArray()).OpenRead;
            Length = _atHand.Count;
            _atHand = _head;
            _pipe.Dispose();
            _pipe = null;
        }
    }

    /// <summary>The last bytes of a file that <see cref="CanReopen"/>.</summary>
    public byte[] Tail(int count)
    {
        var tail = new byte[count];
        if (_spool is not null)
        {
            _spool.Read(_spool.Length - count, tail);
            return tail;
        }

        using var content = _open();
        content.Seek(-count, SeekOrigin.End);
        content.ReadExactly(tail);
        return tail;
    }

    /// <summary>The whole lines that have been taken from a pipe, as a file of their own.</summary>
    public InputFile LinesAtHand(TextFormat format)
    {
        var end = format.LineEnd == LineEnd.Cr ? format.LineEndBytes() : format.LineFeedBytes();
        var last = _atHand.AsSpan().LastIndexOf(end);
        var length = last < 0 ? 0 : (last + end.Length) / end.Length * end.Length;
        if (!format.Encoding.IsUtf16 && _atHand.Count - length > RecordLayout.MaxFixedLength)
        {
            // So long a rest says that these may be no lines at all. It is cut where no character can be split.
            length = Math.Max(length, _atHand.AsSpan().LastIndexOfAnyInRange((byte)0, (byte)0x7F) + 1);
        }

        return new InputFile(new MemoryMedium(Name, _atHand[..length].ToArray()));
    }

    public void Dispose()
    {
        _ahead?.Dispose();
        _pipe?.Dispose();
        _spool?.Dispose();
    }

    /// <summary>Leaves the stream open.</summary>
    private byte[] ReadHead(Stream stream)
    {
        var room = GC.AllocateUninitializedArray<byte>(HeadSize);
        return room[..new ByteSource(Name, stream).Fill(room)];
    }
}
