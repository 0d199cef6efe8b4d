namespace Sortix.Messages;

/// <summary>
/// Something is wrong with the record in hand. The code that finds the fault seldom knows the record's number,
/// so whoever feeds it records catches this and adds the place.
/// </summary>
internal sealed class BadRecordException(MessageId id, string text, string? hint = null, SourceLocation? location = null) : Exception(text)
{
    /// <summary>The record's place in the batch that was being processed, from 0.</summary>
    public int IndexInBatch { get; set; }

    /// <summary>The text goes on from the place as one sentence, with no colon.</summary>
    public bool ContinuesPlace { get; init; }

    public JobFailedException At(RecordPlace place) => new(Describe($"{place}")) { Place = place };

    /// <param name="place">Such as "After record 12 of in.dat".</param>
    public JobFailedException At(string place) => new(Describe(place));

    private Diagnostic Describe(string place) => new(id, $"{place}{(ContinuesPlace ? " " : ": ")}{Message}", location, hint);
}
