using System.Buffers.Binary;
using System.Text;

namespace Sortix.Benchmarks.Races;

/// <summary>Writes one record into room for the longest, and gives its length.</summary>
internal delegate int RecordMaker(Span<byte> record, long number, Random random);

/// <summary>
/// A seeded input. Most are 100-byte records that end in a line feed, so that one file serves as FB data for Sortix and as
/// lines for GNU sort. A record's number follows its key, which makes the order of whole lines the stable order.
/// </summary>
internal sealed record DataFile(string Name, RecordMaker Make, double Size = 1)
{
    public const int Length = 100;

    private static readonly byte[] Printable = [.. Enumerable.Range('!', '~' - '!' + 1).Select(value => (byte)value)];

    public static readonly DataFile Random = new("random", (record, number, random) => Line(record, number, random, 10));

    public static readonly DataFile Prefixed = new("prefixed", (record, number, random) =>
        Line(record, number, random, 24, $"CUSTOMER-ACCT{random.NextInt64(100_000_000_000):D11}")
    );

    public static readonly DataFile FewKeys = new("few-keys", (record, number, random) =>
        Line(record, number, random, 24, $"{random.Next(50) * 2_654_435_761L % 1_000_003:D7}-DISTRIBUTION-HUB")
    );

    /// <summary>Half of the records have one key.</summary>
    public static readonly DataFile HotKey = new("hot-key", (record, number, random) =>
        Line(record, number, random, 10, random.Next(2) == 0 ? "HEADOFFICE" : "")
    );

    /// <summary>One signed number of 15 digits, packed at 1,8 and zoned at 9,15, and then a letter.</summary>
    public static readonly DataFile Decimals = new("decimals", (record, number, random) =>
    {
        var (digits, sign) = ($"{random.NextInt64(1, 1_000_000_000_000_000):D15}", random.Next(2) == 0 ? "C" : "D");
        Line(record, number, random, 24);
        Convert.FromHexString($"{digits}{sign}{string.Concat(digits[..^1].Select(digit => $"F{digit}"))}{sign}{digits[^1]}").CopyTo(record);
        record[23] = (byte)(0xC1 + random.Next(9));
        return Length;
    });

    /// <summary>Records of 40 to 160 bytes with their RDWs.</summary>
    public static readonly DataFile Variable = new("variable", (record, _, random) =>
    {
        var length = random.Next(40, 161);
        BinaryPrimitives.WriteInt32BigEndian(record, length << 16);
        random.GetItems(Printable, record[4..length]);
        return length;
    });

    /// <summary>Each key once, in a scrambled order; a blank ends the key for GNU join.</summary>
    public static DataFile JoinSide(string name, long stride, int records) =>
        new(name, (record, number, random) => Line(record, number, random, 11, $"{number * stride % (records / 2):D10} "), Size: 0.5);

    /// <summary>What the file starts with.</summary>
    public string Header { get; init; } = "";

    public void Create(Track track)
    {
        using var file = new FileStream(Name, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 20);
        var (random, record) = (new Random(Name.Sum(letter => letter)), new byte[2 * Length]);
        file.Write(Encoding.ASCII.GetBytes(Header));
        for (var number = 0L; number < track.Records * Size; number++)
        {
            file.Write(record, 0, Make(record, number, random));
        }

        // Left dirty, it would be written back in the middle of a race.
        file.Flush(flushToDisk: true);
    }

    private static int Line(Span<byte> record, long number, Random random, int keyLength, string key = "")
    {
        random.NextBytes(record[..Length]);
        foreach (ref var value in record[..Length])
        {
            value = Printable[(value * Printable.Length) >> 8];
        }

        Encoding.ASCII.GetBytes(key, record);
        number.TryFormat(record[keyLength..], out _, "D10", null);
        record[Length - 1] = (byte)'\n';
        return Length;
    }
}
