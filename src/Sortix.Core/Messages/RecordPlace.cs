namespace Sortix.Messages;

/// <summary>One record among others, as a message names it.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Among">What is numbered, such as "the sorted records".</param>
internal sealed record RecordPlace(long Number, string Among)
{
    public override string ToString() => $"Record {Number} of {Among}";
}
