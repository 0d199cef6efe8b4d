using Microsoft.Win32.SafeHandles;
using Sortix.DataSets.Files;
using Sortix.Messages;

namespace Sortix.DataSets.Reading;

/// <summary>
/// An input's bytes, with short reads hidden and errors named. One thread at a time reads on or reserves; any number may meanwhile
/// fill what they have reserved.
/// </summary>
internal sealed class ByteSource(string name, Stream stream) : IDisposable
{
    private readonly long? _lengthAtStart = stream.CanSeek ? stream.Length : null;
    private SafeFileHandle? _handle;

    /// <summary>The owner, and each reservation that is not yet filled. The last of them closes the file.</summary>
    private int _users = 1;
    private bool _isDisposed;

    public string Name { get; } = name;

    /// <summary>Fills <paramref name="buffer"/>, or as much of it as the input has left.</summary>
    public int Fill(Span<byte> buffer)
    {
        try
        {
            var count = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);

            // Files under /proc and the like report no length at all. Reservations may have passed the end of a file that has shrunk.
            if (count < buffer.Length && _lengthAtStart is > 0 and var expected && stream.Position != expected)
            {
                throw Changed(_handle is null ? stream.Position : stream.Length);
            }

            return count;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(error);
        }
    }

    /// <summary>Whether this is a file with more than so many bytes to come. Its end is for <see cref="Fill"/> to check.</summary>
    public bool CanReserve(int count) => stream is FileStream { CanSeek: true } && stream.Position + count < _lengthAtStart;

    /// <summary>Gives bytes that <see cref="CanReserve"/> has vouched for, and does not move on.</summary>
    public void Peek(int distance, Span<byte> buffer)
    {
        _handle ??= ((FileStream)stream).SafeFileHandle;
        FillAt(stream.Position + distance, buffer);
    }

    /// <summary>Moves past bytes that <see cref="FillReserved"/> must then be called for.</summary>
    /// <returns>Their offset.</returns>
    public long Reserve(int count)
    {
        _handle ??= ((FileStream)stream).SafeFileHandle;
        Interlocked.Increment(ref _users);
        return stream.Seek(count, SeekOrigin.Current) - count;
    }

    public void FillReserved(long offset, Span<byte> buffer)
    {
        try
        {
            FillAt(offset, buffer);
        }
        finally
        {
            Leave();
        }
    }

    public void Dispose()
    {
        if (!Interlocked.Exchange(ref _isDisposed, true))
        {
            Leave();
        }
    }

    private void Leave()
    {
        if (Interlocked.Decrement(ref _users) == 0)
        {
            stream.Dispose();
        }
    }

    private void FillAt(long offset, Span<byte> buffer)
    {
        try
        {
            for (var done = 0; done < buffer.Length; )
            {
                var count = RandomAccess.Read(_handle!, buffer[done..], offset + done);
                done += count > 0 ? count : throw Changed(Math.Min(RandomAccess.GetLength(_handle!), offset + done));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(error);
        }
    }

    private JobFailedException Changed(long length) =>
        new(
            MessageId.FileChanged,
            $"{Name} went from {_lengthAtStart} to {length} bytes while it was being read.",
            "Run the job when the file is complete."
        );

    private JobFailedException Unreadable(Exception error) => FileErrors.Describe(MessageId.InputOutputError, Name, "read", error);
}
