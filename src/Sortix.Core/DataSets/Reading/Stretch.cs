using Sortix.DataSets.Records;

namespace Sortix.DataSets.Reading;

/// <summary>The bytes of a file that one reader has claimed. Some may be only reserved, to be read outside the turn.</summary>
internal sealed class Stretch
{
    private ByteSource? _source;
    private long _offset;

    public ByteBuffer Bytes { get; } = new();

    /// <summary>How many bytes are still in the file. They follow <see cref="Bytes"/>.</summary>
    public int Reserved { get; private set; }

    /// <summary>How many of <see cref="Bytes"/> have become records.</summary>
    public int Decoded { get; set; }

    /// <summary>The bytes are text that is in the job's character set by now.</summary>
    public bool IsTranslated { get; set; }

    public Span<byte> Rest => Bytes.Span[Decoded..];

    public void Clear()
    {
        Bytes.Clear();
        Decoded = 0;
        IsTranslated = false;
    }

    /// <summary>Takes bytes that a source <see cref="ByteSource.CanReserve"/>. It stays open until they are fetched.</summary>
    public void Reserve(ByteSource source, int count)
    {
        _source = source;
        _offset = source.Reserve(count);
        Reserved = count;
    }

    /// <summary>Reads what is reserved, if anything.</summary>
    public void Fetch() => FetchTo(Bytes.Extend(Reserved));

    /// <param name="room">As long as <see cref="Reserved"/>.</param>
    public void FetchTo(Span<byte> room)
    {
        if (Reserved > 0)
        {
            Reserved = 0;
            _source!.FillReserved(_offset, room);
        }
    }
}
