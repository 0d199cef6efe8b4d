namespace Sortix.DataSets.Records;

/// <summary>Records laid end to end, as they are in an FB or RDW file. Threads hand work over a batch at a time.</summary>
internal sealed class RecordBatch(RecordLayout layout)
{
    /// <summary>Large enough to make system calls cheap, and small enough to stay in one core's cache.</summary>
    public const int TargetBytes = 256 * 1024;

    /// <summary>Kernels keep some words for each record of a batch, so a tiny one counts for this many bytes.</summary>
    public const int LeastWeight = 16;

    private readonly ByteBuffer _bytes = new();

    public RecordLayout Layout { get; } = layout;

    public int Count { get; private set; }

    public ReadOnlySpan<byte> Bytes => _bytes.Span;

    /// <inheritdoc cref="ByteBuffer.Segment"/>
    public ArraySegment<byte> Segment => _bytes.Segment;

    /// <summary>Its bytes, or more if its records are tiny.</summary>
    public long Weight => Math.Max(_bytes.Length, (long)Count * LeastWeight);

    public bool IsFull => Weight >= TargetBytes;

    /// <summary>How many records of a length fill a batch.</summary>
    public static int Capacity(int length) => TargetBytes / Math.Max(length, LeastWeight);

    public void Add(ReadOnlySpan<byte> record) => record.CopyTo(Extend(record.Length));

    /// <summary>Adds room that the caller fills with <paramref name="records"/> whole records.</summary>
    public Span<byte> Extend(int bytes, int records = 1)
    {
        Count += records;
        return _bytes.Extend(bytes);
    }

    /// <inheritdoc cref="ByteBuffer.Room"/>
    public Span<byte> Room(int bytes) => _bytes.Room(bytes);

    /// <summary>Gives back the end of the room that <see cref="Extend"/> added.</summary>
    public void Shrink(int bytes, int records)
    {
        Count -= records;
        _bytes.Truncate(_bytes.Length - bytes);
    }

    /// <param name="bytes">The length of some whole records.</param>
    public void DropFirst(int bytes)
    {
        var records = Layout.Measure(Bytes, bytes).Count;
        _bytes.Span[bytes..].CopyTo(_bytes.Span);
        Shrink(bytes, records);
    }

    public void Clear() => Shrink(_bytes.Length, Count);

    /// <summary>The record that starts <paramref name="offset"/> bytes in.</summary>
    public ReadOnlySpan<byte> RecordAt(int offset)
    {
        var rest = Bytes[offset..];
        return rest[..Layout.LengthOfFirst(rest)];
    }

    public Enumerator GetEnumerator() => new(Bytes, Layout);

    public ref struct Enumerator(ReadOnlySpan<byte> bytes, RecordLayout layout)
    {
        private readonly int _fixedLength = layout.IsVariable ? 0 : layout.Length;
        private ReadOnlySpan<byte> _rest = bytes;

        public ReadOnlySpan<byte> Current { get; private set; }

        public readonly Enumerator GetEnumerator() => this;

        public bool MoveNext()
        {
            if (_rest.IsEmpty)
            {
                return false;
            }

            var length = _fixedLength != 0 ? _fixedLength : Rdw.Read(_rest);
            Current = _rest[..length];
            _rest = _rest[length..];
            return true;
        }
    }
}
