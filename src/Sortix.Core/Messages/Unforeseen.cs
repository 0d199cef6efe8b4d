namespace Sortix.Messages;

/// <summary>Words an exception that nothing expected. The method in which it arose is all of the stack that a report needs.</summary>
internal static class Unforeseen
{
    private const int MostCharacters = 200;

    public static Diagnostic Describe(Exception fault)
    {
        fault = fault.GetBaseException();
        var frames = (fault.StackTrace ?? "").Split('\n', StringSplitOptions.TrimEntries);
        var place = Array.Find(frames, frame => frame.StartsWith("at Sortix.", StringComparison.Ordinal))?.Split('(')[0];
        var cause = fault.Message.ReplaceLineEndings(" ");
        return new Diagnostic(
            MessageId.Unforeseen,
            $"Sortix failed unexpectedly {place ?? "in its runtime"} ({fault.GetType().Name}): "
                + (cause.Length > MostCharacters ? $"{cause[..MostCharacters]}..." : cause),
            Hint: "No output is half written. Please report this, with the deck."
        );
    }
}
