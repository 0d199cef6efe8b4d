using Microsoft.Win32.SafeHandles;

namespace Sortix.DataSets.Files.Linux;

/// <summary>
/// Reads or writes a descriptor as it stands. The console's stream hides a closed pipe, and a FileStream keeps an offset of its
/// own, which would overwrite what another command wrote to the same redirection.
/// </summary>
internal sealed class DescriptorStream(SafeFileHandle file, string name, bool canRead) : OneWayStream(canRead)
{
    /// <summary>The descriptor is someone else's, and outlives the stream.</summary>
    public bool IsShared { get; init; }

    public override FileStatus? Status => file.IsInvalid ? null : Inode.Of(file, name).Status;

    public override int Read(Span<byte> buffer)
    {
        nint count;
        while ((count = Libc.Read(file, buffer, buffer.Length)) < 0)
        {
            AwaitRetry("read");
        }

        return (int)count;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            var written = Libc.Write(file, buffer, buffer.Length);
            if (written < 0)
            {
                AwaitRetry("write");
            }

            buffer = buffer[(int)Math.Max(written, 0)..];
        }
    }

    /// <summary>Brings out any failure that a network file system has kept to itself, as closing any copy of a descriptor does.</summary>
    public void Settle(bool sync)
    {
        const int CopyClosedOnExec = 1030;
        if (file.IsInvalid)
        {
            throw Descriptors.Closed("write", name);
        }

        if (sync)
        {
            LinuxFileSystem.Sync(file, name);
        }

        if (Libc.Control(file, CopyClosedOnExec, 0) is >= 0 and var copy)
        {
            LinuxFileSystem.Close(copy, name);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && !IsShared)
        {
            file.Dispose();
        }

        base.Dispose(disposing);
    }

    /// <summary>Whoever shares the descriptor may have made it non-blocking.</summary>
    private void AwaitRetry(string verb)
    {
        const short Readable = 1,
            Writable = 4;
        switch (Libc.Errno)
        {
            case Errno.Interrupted:
                break;
            case Errno.WouldBlock:
                var request = new Libc.PollRequest((int)file.DangerousGetHandle(), CanRead ? Readable : Writable);
                _ = Libc.Poll(ref request, 1, Timeout.Infinite);
                break;
            case Errno.BadDescriptor when file.IsInvalid:
                throw Descriptors.Closed(verb, name);
            case var error:
                throw error.Refusal(verb, name);
        }
    }
}
