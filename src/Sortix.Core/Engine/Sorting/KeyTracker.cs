using Sortix.Plan;

namespace Sortix.Engine.Sorting;

/// <summary>Compares each record's key with the one before, to find where groups start or order breaks.</summary>
internal sealed class KeyTracker
{
    private readonly KeyEncoder _encoder;
    private byte[] _key;
    private byte[] _previous;
    private bool _hasPrevious;

    public KeyTracker(SortKeys keys)
    {
        _encoder = new KeyEncoder(keys);
        _key = new byte[_encoder.Length];
        _previous = new byte[_encoder.Length];
    }

    /// <returns>Above 0 for the first record or a later key, 0 for the same key, below 0 for an earlier one.</returns>
    public int Advance(ReadOnlySpan<byte> record)
    {
        (_key, _previous) = (_previous, _key);
        _encoder.Encode(record, _key);
        var order = _hasPrevious ? _key.AsSpan().SequenceCompareTo(_previous) : 1;
        _hasPrevious = true;
        return order;
    }
}
