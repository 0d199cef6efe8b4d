using System.Buffers.Binary;
using Sortix.DataSets.Records;
using Sortix.Engine.Merging;
using Sortix.Engine.Sorting;
using Sortix.Fields;
using Sortix.Fields.Keys;
using Sortix.Plan;

namespace Sortix.Tests.Engine.Merging;

/// <summary>Cutting is the serial part of a merge, so its work must not grow with the number of inputs.</summary>
public sealed class RangeCutterTests
{
    [Theory]
    [InlineData(4000)]
    [InlineData(32_000)]
    public void Many_inputs_of_long_records_are_cut_in_order_with_few_keys_encoded(int length)
    {
        var (random, layout, codec) = (new Random(1), RecordLayout.Fixed(length), new CountingKey());
        var encoder = new KeyEncoder(new SortKeys([new SortKey(new ByteRange(0, sizeof(int)), "BI", codec)]));
        var inputs = Enumerable.Range(0, 100).Select(_ => Enumerable.Range(0, 70).Select(_ => random.Next()).Order().ToList()).ToList();
        var cutter = new RangeCutter(inputs.Select(keys => new MergeWindow(new Numbers(new(keys)), encoder, layout, new())), encoder);
        var (merged, parts) = (new List<int>(), new List<BlockPart>());

        do
        {
            parts.Clear();
            cutter.Cut(parts, spent: []);
            merged.AddRange(parts.SelectMany(KeysOf).Order());
        } while (parts.Count > 0);

        merged.Should().Equal(inputs.SelectMany(keys => keys).Order());
        codec.Calls.Should().BeLessThan(4 * merged.Count);
    }

    private static IEnumerable<int> KeysOf(BlockPart part) =>
        Enumerable.Range(part.Start, part.Count).Select(at => BinaryPrimitives.ReadInt32BigEndian(part.Block.Records(at, at + 1)));

    private sealed class CountingKey() : KeyCodec(sizeof(int))
    {
        public int Calls { get; private set; }

        public override void Encode(ReadOnlySpan<byte> field, Span<byte> key)
        {
            Calls++;
            field.CopyTo(key);
        }
    }

    private sealed class Numbers(Queue<int> keys) : IMergeInput
    {
        public void Read(RecordBatch block)
        {
            while (block.Bytes.Length < IMergeInput.BlockBytes && keys.TryDequeue(out var key))
            {
                BinaryPrimitives.WriteInt32BigEndian(block.Extend(block.Layout.Length), key);
            }
        }

        public void Dispose() => keys.Clear();
    }
}
