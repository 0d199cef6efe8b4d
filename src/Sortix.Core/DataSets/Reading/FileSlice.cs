using System.IO.Hashing;
using Sortix.DataSets.Files;

namespace Sortix.DataSets.Reading;

/// <summary>Some of a file's records, which are read as if there were no others.</summary>
/// <param name="start">Where the first of them starts.</param>
/// <param name="end">Where the last ends. A variable record that lies across it is read whole.</param>
internal sealed class FileSlice(long start, long end)
{
    private readonly XxHash3 _hash = new();

    public long Start => start;

    public long End { get; } = end;

    /// <summary>Where the last record really ended, once all have been read.</summary>
    public long EndedAt { get; set; } = end;

    /// <summary>Of the bytes from the start to the end, once all have been read.</summary>
    public ulong Checksum => _hash.GetCurrentHashAsUInt64();

    /// <param name="file">The result takes it over.</param>
    /// <param name="readsOn">The stream goes on past the end, and its reader must know when to stop.</param>
    public Stream Open(Stream file, bool readsOn)
    {
        file.Seek(start, SeekOrigin.Begin);
        return new Reader(file, End - start, readsOn, _hash);
    }

    private sealed class Reader(Stream file, long left, bool readsOn, XxHash3 hash) : OneWayStream(canRead: true)
    {
        public override int Read(Span<byte> buffer)
        {
            var count = file.Read(readsOn ? buffer : buffer[..(int)Math.Min(left, buffer.Length)]);
            if (count == 0 && left > 0 && !buffer.IsEmpty)
            {
                throw new IOException("It has become shorter");
            }

            var own = (int)Math.Min(left, count);
            hash.Append(buffer[..own]);
            left -= own;
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
            {
                file.Dispose();
            }

            base.Dispose(disposing);
        }
    }
}
