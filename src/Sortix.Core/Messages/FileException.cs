namespace Sortix.Messages;

/// <summary>The system refused something on a file. Unlike .NET's own exceptions, it is a whole message as it stands.</summary>
/// <param name="cause">In the system's words, with no path and no full stop.</param>
/// <param name="errorNumber">errno, or 0 if the refusal is our own.</param>
internal sealed class FileException(string verb, string path, string cause, int errorNumber = 0)
    : IOException($"Cannot {verb} {path}: {cause}.", errorNumber)
{
    public string Cause { get; } = cause;

    public string? Hint { get; init; }
}
