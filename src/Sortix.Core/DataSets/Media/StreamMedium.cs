using Sortix.DataSets.Files;
using Sortix.Messages;

namespace Sortix.DataSets.Media;

/// <summary>Streams that someone else owns, such as standard input and output.</summary>
internal sealed class StreamMedium(string name, Stream input, Stream output) : Medium(name)
{
    private bool _wasRead;

    public override FileStatus? Status => (input as OneWayStream)?.Status;

    public override FileStatus? OutputStatus => (output as OneWayStream)?.Status;

    public override Stream OpenRead()
    {
        if (_wasRead)
        {
            throw new JobFailedException(
                MessageId.CannotOpen,
                $"The stream '{Name}' has been read already, and cannot be read again.",
                "Save it to a file first."
            );
        }

        _wasRead = true;
        return new PrefixedStream(ReadOnlyMemory<byte>.Empty, input, ownsRest: false);
    }

    public override PendingOutput BeginWrite(bool append) => new(output, ownsStream: false);
}
