using System.Buffers.Binary;
using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.DataSets.Reading;

/// <summary>Fixed records of FILEDATA=RECORD. Their prefixes lie evenly, so each thread checks and drops its own.</summary>
/// <param name="blank">Fills out records that are shorter than those they are read with.</param>
internal sealed class CountedDecoder(InputFile file, int lrecl, byte blank) : RecordDecoder
{
    private readonly ByteSource _source = new(file.Name, file.OpenRecords());

    public override bool Claim(Stretch stretch, RecordBatch batch)
    {
        var wanted = RecordBatch.Capacity(batch.Layout.Length) * (Rdw.Size + lrecl);
        if (_source.CanReserve(wanted))
        {
            stretch.Reserve(_source, wanted);
            return true;
        }

        return !stretch.Bytes.Extend(_source.Fill(stretch.Bytes.Room(wanted))).IsEmpty;
    }

    public override bool Load(Stretch stretch, RecordBatch batch)
    {
        stretch.Fetch();
        for (var rest = stretch.Rest; !rest.IsEmpty; rest = rest[(Rdw.Size + lrecl)..])
        {
            if (rest.Length < Rdw.Size + lrecl || BinaryPrimitives.ReadInt32BigEndian(rest) != lrecl)
            {
                throw Unlike(rest);
            }

            var record = batch.Extend(batch.Layout.Length);
            rest.Slice(Rdw.Size, lrecl).CopyTo(record);
            record[lrecl..].Fill(blank);
        }

        return false;
    }

    public override void Dispose() => _source.Dispose();

    private BadRecordException Unlike(ReadOnlySpan<byte> rest) =>
        (rest.Length < Rdw.Size ? lrecl : BinaryPrimitives.ReadInt32BigEndian(rest)) switch
        {
            var length when length == lrecl => new(
                MessageId.PartialRecord,
                "the file ends in the middle of it.",
                "The file may have been cut short: transfer it again."
            ),
            >= 0 and <= RecordLayout.MaxSpannedLength and var length => new(
                MessageId.BadDescriptor,
                $"its prefix gives it {length} bytes, and the records are fixed at {lrecl}.",
                "Give the DD the data set's own RECFM and LRECL: RECFM=VB if the lengths vary."
            ),
            _ => new(
                MessageId.BadDescriptor,
                $"{DiagnosticFormatter.Hex(rest[..Rdw.Size])} is not a length, which FILEDATA=RECORD has before each record.",
                TransferAdvice.For(file, Prefix.Record) ?? "The file may be damaged. If its records have no prefixes, give FILEDATA=BINARY."
            ),
        };
}
