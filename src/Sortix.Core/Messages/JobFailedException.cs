namespace Sortix.Messages;

/// <summary>Ends the operation in hand with a message. Its outputs stay as they were.</summary>
internal sealed class JobFailedException(Diagnostic diagnostic) : Exception(diagnostic.Text)
{
    public JobFailedException(MessageId id, string text, string? hint = null)
        : this(new Diagnostic(id, text, Hint: hint)) { }

    public Diagnostic Diagnostic { get; } = diagnostic;

    /// <summary>The record that the message starts with, if it does.</summary>
    public RecordPlace? Place { get; init; }

    /// <summary>The same failure, where the records that were numbered are only the later part of all.</summary>
    /// <param name="countBefore">Is given what they are called, and says how many came earlier.</param>
    public JobFailedException After(Func<string, long> countBefore)
    {
        if (Place is null)
        {
            return this;
        }

        var place = Place with { Number = countBefore(Place.Among) + Place.Number };
        return new(Diagnostic with { Text = $"{place}{Message[$"{Place}".Length..]}" }) { Place = place };
    }
}
