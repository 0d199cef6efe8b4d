using System.Buffers.Binary;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Messages;

namespace Sortix.Engine.Sorting;

/// <summary>A cursor over records in key order, with the key of the record in hand.</summary>
/// <param name="outOfOrder">The message for a key below the one before; null to take the order on trust.</param>
internal sealed class KeyedCursor(IRecordSource source, KeyEncoder encoder, MessageId? outOfOrder = null) : RecordCursor(source)
{
    private readonly int _keyLength = encoder.Length;

    /// <summary>Where the key is used as it lies in the record; -1 if it is encoded, as one shorter than a prefix is.</summary>
    private readonly int _keyOffset = encoder.Length >= sizeof(ulong) ? encoder.OffsetInRecord ?? -1 : -1;

    // A key shorter than a prefix is followed by zeros.
    private readonly byte[] _encoded = new byte[Math.Max(encoder.Length, sizeof(ulong))];
    private readonly byte[] _previous = new byte[encoder.Length];

    public ReadOnlySpan<byte> Key => _keyOffset < 0 ? _encoded.AsSpan(0, _keyLength) : Record.Slice(_keyOffset, _keyLength);

    /// <summary>The key's first 8 bytes, which settle most comparisons.</summary>
    public ulong Prefix { get; private set; }

    public static BadRecordException OutOfOrder(MessageId id) =>
        new(id, "OUT OF SEQUENCE: its key comes before that of the record ahead of it.", "Sort this input on the same keys first.");

    public override bool MoveNext()
    {
        ReadOnlySpan<byte> previous = [];
        if (outOfOrder is not null && Count != 0)
        {
            previous = _keyOffset < 0 || IsLastOfBatch ? SaveKey() : Key;
        }

        if (!Step())
        {
            return false;
        }

        if (_keyOffset < 0)
        {
            encoder.Encode(Record, _encoded);
        }

        var previousPrefix = Prefix;
        Prefix = BinaryPrimitives.ReadUInt64BigEndian(_keyOffset < 0 ? _encoded : Record[_keyOffset..]);
        return previous.IsEmpty || Prefix > previousPrefix || Key.SequenceCompareTo(previous) >= 0
            ? true
            : throw OutOfOrder(outOfOrder!).At(Place);
    }

    private ReadOnlySpan<byte> SaveKey()
    {
        Key.CopyTo(_previous);
        return _previous;
    }
}
