using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.DataSets.Reading;

/// <summary>Variable-length binary records in any framing. Each gets one RDW, and the segments of a spanned one are joined.</summary>
internal sealed class VariableDecoder(InputFile file, DataSetFormat format, Severity incompleteSpans, MessageLog log) : RecordDecoder
{
    private readonly FrameReader _frames = new(
        new ByteSource(file.Name, file.OpenRecords(readsOn: true)),
        Framing.ForReading(format.Prefix, file.Head),
        format.Measure,
        file.Slice
    );
    private readonly ByteBuffer _joined = new();
    private bool _isJoining;
    private bool _hasDropped;

    public override bool Claim(Stretch stretch, RecordBatch batch)
    {
        try
        {
            while (!batch.IsFull)
            {
                if (!_isJoining && _frames.HasPassedSlice)
                {
                    file.Slice!.EndedAt = _frames.Offset;
                    break;
                }

                if (!_isJoining && _frames.TakeWholeRecords(batch, format.Lrecl))
                {
                    continue;
                }

                if (!_frames.TryRead(out var data, out var segment))
                {
                    DropUnfinished();
                    file.Slice?.EndedAt = _frames.Offset;
                    break;
                }

                if (segment == Segment.Whole && !_isJoining)
                {
                    Add(data, batch);
                }
                else
                {
                    Join(data, segment, batch);
                }
            }

            return batch.Count > 0;
        }
        catch (InvalidDataException broken)
        {
            throw new BadRecordException(MessageId.BadDescriptor, broken.Message, TransferAdvice.For(file, format.Prefix) ?? Advice());
        }
    }

    public override void Dispose() => _frames.Dispose();

    private string Advice() =>
        format.Prefix switch
        {
            Prefix.None => "Check what gives the lengths, RECLEN or the copybook, against this record and the one before.",
            _ when _frames.WasCutShort && _frames.Offset > 0 => "The file may have been cut short: transfer it again.",
            _ => TransferAdvice.LostRdws,
        };

    private void Add(ReadOnlySpan<byte> data, RecordBatch batch)
    {
        var length = Rdw.Size + data.Length;
        if (length > format.Lrecl)
        {
            throw new BadRecordException(
                MessageId.RecordTooLong,
                $"the record has {length} bytes with its RDW, and the LRECL is {format.Lrecl}.",
                $"Give the input {(length > RecordLayout.MaxFixedLength ? "RECFM=VBS and " : "")}an LRECL of {length} or more."
            );
        }

        var record = batch.Extend(length);
        Rdw.Write(record);
        data.CopyTo(record[Rdw.Size..]);
    }

    private void Join(ReadOnlySpan<byte> data, Segment segment, RecordBatch batch)
    {
        if (!format.Recfm.IsSpanned)
        {
            throw new BadRecordException(
                MessageId.BadDescriptor,
                $"its descriptor, before offset {_frames.Offset}, marks a segment of a spanned record.",
                "Give the input RECFM=VBS."
            );
        }

        if (segment is Segment.Whole or Segment.First)
        {
            DropUnfinished();
            _joined.Clear();
        }
        else if (!_isJoining)
        {
            ReportIncomplete();
            return;
        }

        _joined.Append(data);
        _isJoining = segment is Segment.First or Segment.Middle;
        if (Rdw.Size + _joined.Length > format.Lrecl)
        {
            throw new BadRecordException(
                MessageId.SpannedTooLong,
                $"its segments come to more than the LRECL of {format.Lrecl}.",
                "Give the input a larger LRECL."
            );
        }

        if (!_isJoining)
        {
            Add(_joined.Span, batch);
        }
    }

    private void DropUnfinished()
    {
        if (_isJoining)
        {
            _isJoining = false;
            ReportIncomplete();
        }
    }

    private void ReportIncomplete()
    {
        if (!_hasDropped)
        {
            _hasDropped = true;
            log.Report(
                incompleteSpans,
                MessageId.SpannedDropped,
                MessageId.SpannedIncomplete,
                $"{file.Name} has a spanned record that lacks a segment, before offset {_frames.Offset}{(incompleteSpans == Severity.Rc16 ? "" : "; such records are dropped")}",
                "OPTION SPANINC=RC0 or RC4, or the PARM VLTEST=(,OFF), drops such records and goes on."
            );
        }
    }
}
