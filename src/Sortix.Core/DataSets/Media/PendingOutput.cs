using Sortix.DataSets.Files;
using Sortix.DataSets.Files.Linux;

namespace Sortix.DataSets.Media;

/// <summary>
/// New content on its way to a medium. This base writes straight through, as a pipe needs; a file's content is held
/// back until <see cref="Publish"/>, and disposing it sooner leaves the file as it was.
/// </summary>
internal class PendingOutput(Stream stream, bool ownsStream = true) : IDisposable
{
    /// <summary>Good until <see cref="Rest"/> or <see cref="Prepare"/>.</summary>
    public virtual Stream Stream => stream;

    /// <summary>The new content is made from the old, so it must not replace what someone else has written since.</summary>
    public bool BuildsOnOld { get; set; }

    /// <summary>What the user should be told once it is published, if anything.</summary>
    public string? Notice { get; protected set; }

    /// <summary>Gives up the file descriptor until the stream is next asked for, where the medium allows that.</summary>
    public virtual void Rest() { }

    /// <summary>Adds a whole file's bytes. The file may be gone afterwards.</summary>
    public virtual void Adopt(string path)
    {
        using var file = Disk.Open(path);
        FileSystem.Current.Copy(file, Stream);
    }

    /// <summary>Does all that can fail for want of space, so that several outputs can then be published together.</summary>
    public virtual void Prepare(bool sync)
    {
        Stream.Flush();
        (Stream as DescriptorStream)?.Settle(sync);
    }

    public virtual void Publish(FileChanges changes) { }

    /// <summary>Prepares and publishes an output that stands alone.</summary>
    public void Complete(bool sync)
    {
        Prepare(sync);
        FileChanges.Make(sync, isOneFile: true, Publish);
    }

    public virtual void Dispose()
    {
        if (ownsStream)
        {
            stream.Dispose();
        }
    }
}
