using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.DataSets.Reading;

/// <summary>Follows the chain of length prefixes through a variable file, and gives each record or segment in turn.</summary>
/// <param name="measure">For records that have no prefix.</param>
/// <param name="slice">The source starts where this does, and goes on to the end of the file.</param>
internal sealed class FrameReader(ByteSource source, Framing framing, RecordMeasure? measure = null, FileSlice? slice = null) : IDisposable
{
    private const int BufferSize = RecordBatch.TargetBytes / 2;

    private readonly byte[] _buffer = GC.AllocateUninitializedArray<byte>(BufferSize + ByteBuffer.Slack);

    /// <summary>The record in hand, where the file is compressed.</summary>
    private ByteBuffer? _expanded;
    private int _start;
    private int _end;
    private bool _hasAll;
    private long _blockStart;
    private long _blockEnd = slice?.Start ?? 0;

    /// <summary>How far into the file the next prefix is.</summary>
    public long Offset { get; private set; } = slice?.Start ?? 0;

    /// <summary>The next frame, or the next block, is another slice's.</summary>
    public bool HasPassedSlice => Offset >= slice?.End && (framing.Prefix != Prefix.Bdw || Offset == _blockEnd);

    /// <summary>The last fault was that the file ended, not that a prefix was bad.</summary>
    public bool WasCutShort { get; private set; }

    /// <summary>Gives the next frame's data, which is good until the next call.</summary>
    /// <returns>False at the end of the file.</returns>
    /// <exception cref="InvalidDataException">The chain is broken; the message says where.</exception>
    public bool TryRead(out ReadOnlySpan<byte> data, out Segment segment)
    {
        if (Offset == 0 && framing.Prefix == Prefix.MF && Has(1))
        {
            _expanded = MicroFocusCompression.CanExpand(MicroFocusCompression.RoutineOf(Waiting)) ? new ByteBuffer() : null;
            Skip(
                Has(Framing.MicroFocusHeaderSize) && Framing.MicroFocusMaximum(Waiting) is not null
                    ? Framing.MicroFocusHeaderSize
                    : throw Broken("is not a Micro Focus file header")
            );
        }

        do
        {
            if (framing.Prefix == Prefix.Bdw ? !EnterBlock() : !Has(1))
            {
                data = default;
                segment = default;
                return false;
            }

            segment = Segment.Whole;
            data = measure is null ? TakeFrame(out segment) : TakeMeasured(measure);
        } while (segment == Segment.NotData);
        return true;
    }

    /// <summary>Adds the records at hand to a batch, up to the first frame that needs <see cref="TryRead"/>'s care.</summary>
    /// <param name="longest">With its RDW.</param>
    /// <returns>False if there was none.</returns>
    public unsafe bool TakeWholeRecords(RecordBatch batch, int longest)
    {
        var limit = framing.Prefix == Prefix.Bdw ? _blockEnd : slice?.End ?? long.MaxValue;
        var waiting = Waiting[..(int)Math.Min(limit - Offset, Waiting.Length)];
        if (waiting.IsEmpty || _expanded is not null || measure is not null)
        {
            return false;
        }

        var form = framing;
        var mostData = Math.Min(longest - Rdw.Size, RecordLayout.MaxSpannedLength);
        var count = 0;
        fixed (
            byte* first = waiting,
                room = batch.Room(waiting.Length * Rdw.Size / form.Size)
        )
        {
            byte* from = first,
                end = first + waiting.Length,
                to = room;
            for (; end - from >= Rdw.Size; count++)
            {
                var length = form.Read(new ReadOnlySpan<byte>(from, Rdw.Size), out var segment);
                var padded = form.Size + length + form.PaddingAfter(length);
                if (length < 0 || length > mostData || segment != Segment.Whole || padded > end - from)
                {
                    break;
                }

                Rdw.Write(new Span<byte>(to, Rdw.Size + length));
                Overrun.Copy(to + Rdw.Size, from + form.Size, length);
                from += padded;
                to += Rdw.Size + length;
            }

            batch.Extend((int)(to - room), count);
            Skip((int)(from - first));
        }

        return count > 0;
    }

    public void Dispose() => source.Dispose();

    private ReadOnlySpan<byte> Waiting => _buffer.AsSpan(_start, _end - _start);

    /// <summary>It ends a block early. It never comes first in one, where it would hide the data of a record that is no block.</summary>
    private bool IsAtNullSegment => Offset > _blockStart && Has(Rdw.Size) && Waiting is [0x80, 0, 0, 0, ..];

    private ReadOnlySpan<byte> TakeFrame(out Segment segment)
    {
        var length = Has(framing.Size) ? framing.Read(Waiting, out segment) : throw CutShort();
        if (
            length is < 0 or > RecordLayout.MaxSpannedLength
            || (framing.Prefix == Prefix.Bdw && Offset + framing.Size + length > _blockEnd)
        )
        {
            throw Broken("is not a valid length prefix");
        }

        // Micro Focus may leave out the padding after the last record.
        var padded = framing.Size + length + framing.PaddingAfter(length);
        if (!Has(padded) && !Has(framing.Size + length))
        {
            throw CutShort();
        }

        var data = Waiting.Slice(framing.Size, length);
        if (_expanded is not null && segment == Segment.Whole)
        {
            data = MicroFocusCompression.TryExpand(data, _expanded)
                ? _expanded.Span
                : throw Broken("starts a record that is wrongly compressed");
        }

        Skip(Math.Min(padded, Waiting.Length));
        return data;
    }

    private ReadOnlySpan<byte> TakeMeasured(RecordMeasure lengthOf)
    {
        _hasAll = _hasAll || !Has(RecordLayout.MaxSpannedLength);
        int length;
        try
        {
            length = lengthOf(Waiting);
        }
        catch (InvalidDataException unknown)
        {
            throw Broken($"starts a record whose {unknown.Message}");
        }

        if (length is < 1 or > RecordLayout.MaxSpannedLength)
        {
            throw Broken($"starts a record whose length would be {length}");
        }

        var data = length <= Waiting.Length ? Waiting[..length] : throw CutShort();
        Skip(length);
        return data;
    }

    /// <summary>Moves past block descriptor words and null segments to the next record.</summary>
    private bool EnterBlock()
    {
        while (Offset == _blockEnd || IsAtNullSegment)
        {
            while (Offset < _blockEnd)
            {
                Skip(Has(1) ? (int)Math.Min(_blockEnd - Offset, Waiting.Length) : throw CutShort());
            }

            if (!Has(1))
            {
                return false;
            }

            var length = Has(Rdw.Size) ? Framing.BlockLength(Waiting) : throw CutShort();
            _blockEnd = length > 0 ? Offset + length : throw Broken("is not a valid block descriptor word");
            Skip(Rdw.Size);
            _blockStart = Offset;
        }

        return true;
    }

    private bool Has(int count) => _end - _start >= count || Refill() >= count;

    private int Refill()
    {
        Waiting.CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        return _end += source.Fill(_buffer.AsSpan(_end..BufferSize));
    }

    private void Skip(int count)
    {
        _start += count;
        Offset += count;
    }

    private InvalidDataException CutShort()
    {
        WasCutShort = true;
        return Broken("starts a record or block that the file ends in the middle of");
    }

    private InvalidDataException Broken(string what) =>
        new($"{DiagnosticFormatter.Hex(Waiting[..Math.Min(Rdw.Size, Waiting.Length)])} at offset {Offset} {what}.");
}
