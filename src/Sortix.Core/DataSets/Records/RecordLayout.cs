namespace Sortix.DataSets.Records;

/// <summary>The shape of the records at one point of a job.</summary>
/// <param name="IsVariable">Whether each record starts with an RDW that gives its length.</param>
/// <param name="Length">The length of every fixed record, or of the longest variable one with its RDW.</param>
internal readonly record struct RecordLayout(bool IsVariable, int Length)
{
    public const int MaxFixedLength = 32760;
    public const int MaxVariableLength = 32756;
    public const int MaxSpannedLength = 32767;

    /// <summary>
    /// The length is only our guess at a text input's. A deck that needs more widens the input and is not in error.
    /// </summary>
    public bool CanWiden { get; init; }

    /// <summary>The offset of the first data byte.</summary>
    public int DataOffset => IsVariable ? Rdw.Size : 0;

    public static RecordLayout Fixed(int length) => new(false, length);

    public static RecordLayout Variable(int length) => new(true, length);

    /// <summary>The length of the first of some records that are laid end to end.</summary>
    public int LengthOfFirst(ReadOnlySpan<byte> records) => IsVariable ? Rdw.Read(records) : Length;

    /// <summary>The fewest of some records, from the first, that make <paramref name="leastBytes"/>; or as many as there may be.</summary>
    public (int Bytes, int Count) Measure(ReadOnlySpan<byte> records, int leastBytes, int mostRecords = int.MaxValue)
    {
        leastBytes = Math.Min(leastBytes, records.Length);
        var count = IsVariable ? 0 : Math.Min(mostRecords, (leastBytes + Length - 1) / Length);
        var bytes = count * Length;
        for (; bytes < leastBytes && count < mostRecords; count++)
        {
            bytes += Rdw.Read(records[bytes..]);
        }

        return (bytes, count);
    }

    public override string ToString() => IsVariable ? $"variable, at most {Length} bytes" : $"fixed, {Length} bytes";
}
