namespace Sortix.Messages;

/// <summary>A way in which one place in a deck can lose data, where z/OS goes on and says nothing.</summary>
/// <param name="message">Its text is a sentence without its period, to which the count is added.</param>
internal sealed class Loss(Diagnostic message)
{
    public Loss(MessageId id, SourceLocation? location, string what, string hint)
        : this(new Diagnostic(id, what, location, hint)) { }

    public Diagnostic Message => message;

    public static Loss OfDigits(SourceLocation location, string subject, string hint) =>
        new(MessageId.DigitsLost, location, $"{subject} does not fit, and is cut on the left", hint);

    /// <param name="first">The number of the record in hand the first time; 0 if there was none.</param>
    /// <param name="records">What that number counts.</param>
    public Diagnostic Describe(long count, long first, string records)
    {
        var place = first == 0 ? "" : $", {(count == 1 ? "" : "first ")}at record {first} of {records}";
        return message with { Text = $"{message.Text}: {(count == 1 ? "once" : $"{count} times")}{place}." };
    }
}
