using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;
using Sortix.Engine.Kernels.Keys;

namespace Sortix.Engine.Sorting;

/// <summary>Gives the keys of many records at once, where they lie or else encoded a field at a time. One thread uses it.</summary>
internal sealed unsafe class KeyColumn
{
    /// <summary>A longer key lies in a sort's row, whether in the record or in front of it.</summary>
    public const int MostBytesToEncodeAgain = 128;

    private readonly int? _offset;
    private readonly KeyEncoder _encoder;
    private readonly RecordLayout _layout;
    private readonly KeyKernel[] _kernels;
    private readonly ByteBuffer _encoded = new();

    // The part of a record that holds all the fields, and copies of that for records that end short of it.
    private readonly int _start;
    private readonly int _extent;
    private readonly ByteBuffer _padded = new();

    /// <param name="offset">Where every record holds its key ready-made, if it does.</param>
    public KeyColumn(KeyEncoder encoder, RecordLayout layout, int? offset, bool usesKernels)
    {
        _offset = offset;
        _encoder = encoder;
        _layout = layout;
        _start = encoder.Keys.Keys.Min(key => key.Field.Offset);
        _extent = encoder.Keys.Extent;
        _kernels = offset is null ? [.. encoder.Keys.Keys.Select(key => usesKernels ? KeyKernel.For(key) : new CodecKeyKernel(key))] : [];
    }

    /// <summary>How many keys to take at a time, for them to stay in the nearest cache.</summary>
    public int BlockSize => Math.Clamp((32 << 10) / Stride, 1, Rows.Block);

    private int Stride => _encoder.Length + KeyKernel.Overrun;

    /// <summary>The key is so long or so slow to encode that it should be encoded only once.</summary>
    public static bool IsDear(KeyEncoder encoder) =>
        encoder.OffsetInRecord is null
        && (encoder.Length > MostBytesToEncodeAgain || !encoder.Keys.Keys.All(key => KeyKernel.For(key).IsCheap));

    /// <summary>Finds each record's key, which is good until the next call. A vector may be read from any of its bytes.</summary>
    /// <param name="keys">It may be <paramref name="records"/>.</param>
    [SkipLocalsInit]
    public void Find(byte** records, int count, byte** keys)
    {
        if (_offset is { } offset)
        {
            for (var end = records + count; records < end; records++, keys++)
            {
                *keys = *records + offset;
            }

            return;
        }

        _encoded.Clear();
        var stride = Stride;
        var canBeShort = _layout.IsVariable || _layout.Length < _extent;
        var blockSize = canBeShort ? Math.Min(BlockSize, RecordBatch.TargetBytes / (_extent - _start)) : BlockSize;
        var encoded = Overrun.AddressOf(_encoded.Extend(count * stride));
        var whole = stackalloc byte*[Rows.Block];
        for (var done = 0; done < count; done += blockSize)
        {
            var some = Math.Min(blockSize, count - done);
            Encode(canBeShort ? Pad(records + done, some, whole) : records + done, some, encoded + (done * stride));
        }

        for (var i = 0; i < count; i++, encoded += stride)
        {
            keys[i] = encoded;
        }
    }

    /// <summary>Gives the records, but for each that is short a copy that goes on with zeros.</summary>
    private byte** Pad(byte** records, int count, byte** whole)
    {
        _padded.Clear();
        var (isVariable, length) = _layout;
        var start = _start;
        var extent = _extent;
        var copy = Overrun.AddressOf(_padded.Extend(count * (extent - start)));
        for (var i = 0; i < count; i++)
        {
            var record = whole[i] = records[i];
            length = isVariable ? Rdw.Read(record) : length;
            if (length < extent)
            {
                if (length > start)
                {
                    Overrun.Copy(copy, record + start, length - start);
                }

                var held = Math.Max(length - start, 0);
                Overrun.Fill(copy + held, Vector128<byte>.Zero, extent - start - held);
                whole[i] = copy - start;
                copy += extent - start;
            }
        }

        return whole;
    }

    /// <summary>From left to right, as each kernel runs over into the next one's place.</summary>
    private void Encode(byte** records, int count, byte* keys)
    {
        for (var i = 0; i < _kernels.Length; i++)
        {
            _kernels[i].Encode(records, count, keys, Stride);
            keys += _encoder.Keys.Keys[i].Codec.Length;
        }
    }
}
