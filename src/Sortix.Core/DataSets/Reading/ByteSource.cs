using Sortix.DataSets.Files;
using Sortix.Messages;

namespace Sortix.DataSets.Reading;

/// <summary>An input's bytes, with short reads hidden and errors named.</summary>
internal sealed class ByteSource(string name, Stream stream) : IDisposable
{
    private readonly long? _lengthAtStart = stream.CanSeek ? stream.Length : null;

    public string Name { get; } = name;

    /// <summary>Fills <paramref name="buffer"/>, or as much of it as the input has left.</summary>
    public int Fill(Span<byte> buffer)
    {
        try
        {
            var count = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);

            // Files under /proc and the like report no length at all.
            return count < buffer.Length && _lengthAtStart is > 0 and var expected && stream.Position != expected
                ? throw new JobFailedException(
                    MessageId.FileChanged,
                    $"{Name} went from {expected} to {stream.Position} bytes while it was being read.",
                    "Run the job when the file is complete."
                )
                : count;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw FileErrors.Describe(MessageId.InputOutputError, Name, "read", error);
        }
    }

    public void Dispose() => stream.Dispose();
}
