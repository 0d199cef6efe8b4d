using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sortix.DataSets.Records;
using Sortix.Engine.Sorting;
using Sortix.Plan;

namespace Sortix.Engine.Kernels;

/// <summary>The key of each row, as bytes whose plain order is the order of the records. A ready-made key stays where it lies.</summary>
internal sealed unsafe class RowKeys(SortKeys keys)
{
    private readonly KeyEncoder _encoder = new(keys);
    private readonly ByteBuffer _encoded = new();
    private nint[] _places = [];
    private nint[] _bases = [];
    private int _offset;

    public int Length => _encoder.Length;

    public int Count { get; private set; }

    public byte* this[int row] => (byte*)_bases[row] + _offset;

    /// <returns>Below 0 if the left key comes first, and 0 if they are equal.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Compare(byte* left, byte* right, int length)
    {
        for (var done = 0; done < length; done += 16)
        {
            var same = BitOperations.TrailingZeroCount(~Bytes.Where(Vector128.Load(left + done), Vector128.Load(right + done)));
            if (same < 16 && done + same < length)
            {
                return left[done + same] - right[done + same];
            }
        }

        return 0;
    }

    public ReadOnlySpan<byte> Of(int row) => new(this[row], Length);

    /// <param name="rows">They must not change while the keys are in use.</param>
    public void Fill(Rows rows)
    {
        Count = rows.Count;
        if (_encoder.OffsetInRecord is { } offset)
        {
            _bases = rows.Starts;
            _offset = offset;
            return;
        }

        _bases = _places = _places.Length < Count ? new nint[rows.Starts.Length] : _places;
        _encoded.Clear();
        var key = Bytes.AddressOf(_encoded.Extend(Count * Length));
        for (var row = 0; row < Count; row++, key += Length)
        {
            _encoder.Encode(rows[row], new Span<byte>(key, Length));
            _places[row] = (nint)key;
        }
    }

    /// <summary>Where each run of equal keys starts, and then <see cref="Count"/>.</summary>
    public Span<int> FindRuns(Column<int> room)
    {
        var (length, count) = (Length, Math.Min(Count, 1));
        var starts = room.Take(Count + 1);
        starts[0] = 0;
        for (var row = 1; row < Count; row++)
        {
            starts[count] = row;
            count += Bytes.Bit(!Bytes.AreEqual(this[row], this[row - 1], length));
        }

        starts[count] = Count;
        return starts[..(count + 1)];
    }
}
