using Sortix.Engine.Sorting;

namespace Sortix.Engine.Merging;

/// <summary>The key of one record of a block, which is encoded again only when that of another is asked for.</summary>
internal sealed class KeptKey(KeyEncoder encoder)
{
    private const int None = -1;

    private readonly byte[] _encoded = new byte[encoder.OffsetInRecord is null ? encoder.Length : 0];
    private int _index = None;

    public ReadOnlySpan<byte> Of(MergeBlock block, int index)
    {
        if (index == _index && _encoded.Length > 0)
        {
            return _encoded;
        }

        _index = index;
        return encoder.KeyOf(block.Records(index, index + 1), _encoded);
    }

    /// <summary>Another block is in hand.</summary>
    public void Forget() => _index = None;
}
