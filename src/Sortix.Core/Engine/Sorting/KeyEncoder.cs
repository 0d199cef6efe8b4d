using System.Runtime.CompilerServices;
using Sortix.Fields.Keys;
using Sortix.Plan;

namespace Sortix.Engine.Sorting;

/// <summary>Encodes all the keys of a record as one run of bytes, whose plain order is the order of the records.</summary>
internal sealed class KeyEncoder(SortKeys keys)
{
    private readonly SortKey[] _keys = [.. keys.Keys];
    private readonly int _extent = keys.Extent;

    public SortKeys Keys => keys;

    public int Length { get; } = keys.Keys.Sum(key => key.Codec.Length);

    /// <summary>Where the key lies, if every record holds it ready-made: ascending plain bytes, all in one piece.</summary>
    public int? OffsetInRecord { get; } =
        !keys.PadsShortRecords
        && keys.Keys.All(key => key is { Codec: PlainKey, IsDescending: false })
        && keys.Keys.Zip(keys.Keys.Skip(1)).All(pair => pair.First.Field.End == pair.Second.Field.Offset)
            ? keys.Keys[0].Field.Offset
            : null;

    /// <summary>The record's key, either where it lies or in <paramref name="scratch"/>, which is <see cref="Length"/> long.</summary>
    public ReadOnlySpan<byte> KeyOf(ReadOnlySpan<byte> record, Span<byte> scratch)
    {
        if (OffsetInRecord is { } offset)
        {
            return record.Slice(offset, Length);
        }

        Encode(record, scratch);
        return scratch;
    }

    public void Encode(ReadOnlySpan<byte> record, Span<byte> encoded)
    {
        if (record.Length < _extent)
        {
            EncodePadded(record, encoded);
            return;
        }

        foreach (var key in _keys)
        {
            var part = encoded[..key.Codec.Length];
            key.Codec.Encode(key.Field.Of(record), part);
            if (key.IsDescending)
            {
                KeyCodec.Invert(part);
            }

            encoded = encoded[part.Length..];
        }
    }

    [SkipLocalsInit]
    private void EncodePadded(ReadOnlySpan<byte> record, Span<byte> encoded)
    {
        Span<byte> padded = stackalloc byte[_extent];
        record.CopyTo(padded);
        padded[record.Length..].Clear();
        Encode(padded, encoded);
    }
}
