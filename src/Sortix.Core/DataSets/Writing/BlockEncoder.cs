using Sortix.DataSets.Records;

namespace Sortix.DataSets.Writing;

/// <summary>Variable records in blocks, each behind its block descriptor word. Spanned records are cut to fill the blocks.</summary>
internal sealed class BlockEncoder(DataSetFormat format) : RecordEncoder
{
    private readonly int _blockSize = Math.Min(RecordLayout.MaxFixedLength, format.BlockSize ?? BlockSizes.ForManyRecords(format));

    /// <summary>The block in hand, without its descriptor word.</summary>
    private readonly ByteBuffer _block = new();

    public override bool IsStateless => false;

    public override bool TakesAnyRecord => true;

    private int Room => _blockSize - Rdw.Size - _block.Length;

    public override void Encode(ReadOnlySpan<byte> record, ByteBuffer output)
    {
        if (!format.Recfm.IsBlocked || (record.Length > Room && (!format.Recfm.IsSpanned || Room <= Rdw.Size)))
        {
            Finish(output);
        }

        var data = record[Rdw.Size..];
        var isFirst = true;
        for (; format.Recfm.IsSpanned && Rdw.Size + data.Length > Room; isFirst = false)
        {
            var fitting = Room - Rdw.Size;
            AddSegment(data[..fitting], isFirst ? Segment.First : Segment.Middle);
            data = data[fitting..];
            Finish(output);
        }

        AddSegment(data, isFirst ? Segment.Whole : Segment.Last);
    }

    /// <summary>The records that fit the block in hand go into it as they lie, in one move.</summary>
    public override void Encode(RecordBatch batch, ByteBuffer output)
    {
        for (var rest = batch.Bytes; !rest.IsEmpty; )
        {
            var room = format.Recfm.IsBlocked ? Room : 0;
            var fitting = 0;
            while (rest[fitting..] is [_, _, 0, 0, ..] next && fitting + Rdw.Read(next) < room)
            {
                fitting += Rdw.Read(next);
            }

            if (fitting > 0)
            {
                _block.Append(rest[..fitting]);
                rest = rest[fitting..];
            }
            else
            {
                Encode(rest[..Rdw.Read(rest)], output);
                rest = rest[Rdw.Read(rest)..];
            }
        }
    }

    public override void Finish(ByteBuffer output)
    {
        if (_block.Length > 0)
        {
            Describe(_block.Span, output);
            _block.Clear();
        }
    }

    /// <summary>Adds bytes behind a descriptor word, which has the same shape for a block, a record and a segment.</summary>
    private static Span<byte> Describe(ReadOnlySpan<byte> bytes, ByteBuffer to)
    {
        var described = to.Extend(Rdw.Size + bytes.Length);
        Rdw.Write(described);
        bytes.CopyTo(described[Rdw.Size..]);
        return described;
    }

    private void AddSegment(ReadOnlySpan<byte> data, Segment segment) => Describe(data, _block)[2] = (byte)segment;
}
