using System.Buffers.Binary;
using Sortix.DataSets.Files;
using Sortix.DataSets.Records;
using Sortix.Fields;

namespace Sortix.Tools.Receive;

/// <summary>A directory's entry. An alias has the address of its member.</summary>
/// <param name="Name">As it was sent, which may be anything.</param>
/// <param name="Address">The relative track and record of the first block.</param>
internal readonly record struct DirectoryEntry(string Name, int Address);

/// <summary>
/// Reads a library as IEBCOPY unloads it: two header records, and then the blocks of the directory and of the members as they lay on the
/// disk, each behind its count field. A block of no bytes ends a member.
/// </summary>
/// <param name="newPath">Gives a file to write to. No name from the transmission becomes a path here.</param>
internal sealed class UnloadedLibrary(TransmissionReader reader, Func<string> newPath) : IDisposable
{
    private const int CountSize = 12;
    private const int NameSize = 8;
    private const int DirectoryBlockSize = 256;
    private const int ExtentSize = 16;

    /// <summary>The flags of a count field whose block is a note list or a PDSE's attributes, and none of a member's records.</summary>
    private const int NotRecords = 0x1E;

    private static readonly CharacterSet Names = CharacterSet.Ebcdic();

    private byte[] _extents = [];
    private int _tracksInCylinder;
    private bool _hasDirectory;
    private FileStream? _file;
    private BufferedStream? _member;

    public SentFormat Format { get; private set; } = null!;

    public List<DirectoryEntry> Directory { get; } = [];

    /// <summary>The members' files, in the order in which they were sent.</summary>
    public List<(int Address, string Path)> Contents { get; } = [];

    /// <summary>Reads up to the next control record.</summary>
    public void Read()
    {
        ReadHeaders();
        while (reader.NextIsData())
        {
            for (var rest = reader.Data; !rest.IsEmpty; )
            {
                var size = rest.Length < CountSize ? CountSize : CountSize + rest[9] + Rdw.Read(rest[10..]);
                Take(size <= rest.Length ? rest[..size] : throw reader.Damaged("ends in the middle of a library's block"));
                rest = rest[size..];
            }
        }

        if (!_hasDirectory || _member is not null)
        {
            throw reader.Damaged($"comes before the end of {(_hasDirectory ? "a member" : "the library's directory")}");
        }
    }

    public void Dispose() => _file?.Dispose();

    private void ReadHeaders()
    {
        const int Incomplete = 0x80;
        if (!reader.NextIsData() || reader.Data is not [< Incomplete, 0xCA, 0x6D, 0x0F, ..] first || first.Length < 28)
        {
            throw reader.Damaged("is not the header of a library that IEBCOPY has unloaded whole");
        }

        Format = new SentFormat(first[10], Lrecl: Rdw.Read(first[8..]), BlockSize: Rdw.Read(first[6..]));
        _tracksInCylinder = Rdw.Read(first[26..]);
        var headers = first.Length < 38 ? 2 : Math.Max(Rdw.Read(first[36..]), 2);
        for (var count = 1; count < headers; count++)
        {
            if (!Format.IsValid || !reader.NextIsData() || reader.Data.Length < ExtentSize)
            {
                throw reader.Damaged("follows a library's header that is not valid");
            }

            _extents = count == 1 ? reader.Data[ExtentSize..].ToArray() : _extents;
        }
    }

    private void Take(ReadOnlySpan<byte> block)
    {
        var data = block[(CountSize + block[9])..];
        if (!_hasDirectory)
        {
            _hasDirectory = data.IsEmpty || TakeEntries(data);
            return;
        }

        // The directory has an end mark too, which lies at no address, and may have unused blocks before that.
        var isOfDirectory = _member is null && !block[1..9].ContainsAnyExcept((byte)0);
        if (isOfDirectory || ((block[0] & NotRecords) != 0 && (_member is null || !data.IsEmpty)))
        {
            return;
        }

        if (_member is null)
        {
            Contents.Add((AddressOf(block), newPath()));
            _file = Disk.Open(Contents[^1].Path, Opening.CreateNew);
            _member = new BufferedStream(_file);
        }

        if (data.IsEmpty)
        {
            _member.Flush();
            _member = null;
            FileSystem.Current.Close(_file!, Contents[^1].Path);
        }
        else if (!Format.TryWriteBlock(data, _member))
        {
            throw reader.Damaged($"has a block of {data.Length} bytes that is not {Format.Label}");
        }
    }

    /// <returns>Whether the block has the entry that ends the directory.</returns>
    private bool TakeEntries(ReadOnlySpan<byte> block)
    {
        const int FixedPart = 12;
        if (block.Length != DirectoryBlockSize || Rdw.Read(block) is < 2 or > DirectoryBlockSize)
        {
            throw reader.Damaged("is not a block of a library's directory");
        }

        for (var rest = block[2..Rdw.Read(block)]; rest.Length >= NameSize; )
        {
            if (!rest[..NameSize].ContainsAnyExcept(byte.MaxValue))
            {
                return true;
            }

            // The last byte counts the halfwords of user data, such as ISPF's statistics.
            var size = rest.Length < FixedPart ? FixedPart : FixedPart + (2 * (rest[FixedPart - 1] & 0x1F));
            var entry = size <= rest.Length ? rest[..size] : throw reader.Damaged("has half an entry of a library's directory");
            Directory.Add(
                new(Names.Decode(entry[..NameSize]).TrimEnd(' '), (int)(BinaryPrimitives.ReadUInt32BigEndian(entry[NameSize..]) >> 8))
            );
            rest = rest[size..];
        }

        return false;
    }

    /// <summary>A count field has the extent, cylinder, track and record, and the directory counts tracks through all extents.</summary>
    private int AddressOf(ReadOnlySpan<byte> count)
    {
        var extent = count[1] * ExtentSize;
        var track = TrackOf(count[4..]);
        if (extent + ExtentSize > _extents.Length)
        {
            return -1;
        }

        track -= TrackOf(_extents.AsSpan(extent + 6));
        for (var earlier = 0; earlier < extent; earlier += ExtentSize)
        {
            track += Rdw.Read(_extents.AsSpan(earlier + 14));
        }

        return track is >= 0 and <= ushort.MaxValue ? ((int)track << 8) | count[8] : -1;
    }

    /// <summary>On a large volume, which has 15 tracks in a cylinder, the cylinder's high bits are in the track's field.</summary>
    private long TrackOf(ReadOnlySpan<byte> place)
    {
        long cylinder = Rdw.Read(place);
        var head = Rdw.Read(place[2..]);
        return _tracksInCylinder == 15 ? ((((long)head >> 4 << 16) + cylinder) * 15) + (head & 0xF) : (cylinder * _tracksInCylinder) + head;
    }
}
