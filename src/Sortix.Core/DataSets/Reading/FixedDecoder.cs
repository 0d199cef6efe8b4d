using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.DataSets.Reading;

/// <summary>Fixed-length binary records, which are a batch as they lie.</summary>
/// <param name="mustEndLines">See <see cref="DataSetFormat.MustEndLines"/>.</param>
/// <param name="advice">What else a pipe that ends within a record plainly is, if anything.</param>
internal sealed class FixedDecoder(ByteSource source, int lrecl, bool mustEndLines = false, Func<string?>? advice = null) : RecordDecoder
{
    private long _bytesRead;

    public FixedDecoder(InputFile file, int lrecl, bool mustEndLines = false)
        : this(new ByteSource(file.Name, file.OpenRecords()), lrecl, mustEndLines, () => TransferAdvice.For(file)) { }

    /// <summary>The error for a file whose size no whole number of records makes.</summary>
    public static JobFailedException PartialRecord(string name, long size, int lrecl, string? hint = null) =>
        new(
            MessageId.PartialRecord,
            $"{name} has {size} bytes, which is {size / lrecl} records of {lrecl} and {size % lrecl} bytes more.",
            hint ?? DividingLengths(size)
        );

    public static string DividingLengths(long size)
    {
        const int Most = 40;
        var lengths = Enumerable.Range(1, RecordLayout.MaxFixedLength).Where(length => size % length == 0).ToList();
        var shown = lengths.Count > Most ? lengths.SkipWhile(length => length < 20).Take(Most).ToList() : lengths;
        return $"The record lengths that divide the file {(shown.Count < lengths.Count ? "include" : "are")} {string.Join(", ", shown)}.";
    }

    public override bool Claim(Stretch stretch, RecordBatch batch) => Claim(stretch, batch, RecordBatch.Capacity(lrecl));

    /// <param name="wanted">How many records.</param>
    public bool Claim(Stretch stretch, RecordBatch batch, int wanted)
    {
        if (!mustEndLines && source.CanReserve(wanted * lrecl))
        {
            stretch.Reserve(source, wanted * lrecl);
            _bytesRead += stretch.Reserved;
            return true;
        }

        var bytes = source.Fill(batch.Room(wanted * lrecl));
        var records = batch.Extend(bytes - (bytes % lrecl), bytes / lrecl);
        if (mustEndLines)
        {
            RequireLineEnds(records);
        }

        _bytesRead += bytes;
        return bytes % lrecl == 0 ? bytes > 0 : throw PartialRecord(source.Name, _bytesRead, lrecl, advice?.Invoke());
    }

    public override bool Load(Stretch stretch, RecordBatch batch)
    {
        var bytes = stretch.Reserved;
        stretch.FetchTo(batch.Room(bytes));
        batch.Extend(bytes, bytes / lrecl);
        return false;
    }

    public override void Dispose() => source.Dispose();

    /// <summary>Two records in a row without a line end are no odd byte: the lines have moved.</summary>
    private void RequireLineEnds(ReadOnlySpan<byte> records)
    {
        for (var end = lrecl; end < records.Length; end += lrecl)
        {
            if (records[end - 1] != '\n' && records[end + lrecl - 1] != '\n')
            {
                throw new JobFailedException(
                    MessageId.ReadingInDoubt,
                    $"{source.Name} starts as records that each end a line, but record {(_bytesRead + end) / lrecl} does not.",
                    "Add FILEDATA=TEXT or FILEDATA=BINARY to its DD."
                );
            }
        }
    }
}
