using System.Buffers.Binary;
using Sortix.Tests.Engine.Kernels;
using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Summing;

/// <summary>Many batches of EBCDIC records whose keys repeat seldom or often, and now and then a value that is huge or bad.</summary>
internal sealed class KeyedData(Random random)
{
    private const int FieldBytes = 31;

    private readonly int _length = random.OneOf(FieldBytes, 90, 400);
    private readonly int _hugeOneIn = random.OneOf(0, 0, 5, 700);
    private readonly int _damagedOneIn = random.OneOf(0, 0, 0, 1500);
    private readonly int _shortOneIn = random.OneOf(0, 0, 900);

    public bool IsVariable { get; } = random.OneIn(3);

    public int Keys { get; init; } = random.OneOf(1, 6, 300, 3000, 900_000);

    public int Count { get; init; } = random.OneOf(40, 2000, 5000);

    public bool IsSorted { get; init; }

    /// <summary>One key in so many is out of its place all the same; 0 for none.</summary>
    public int AstrayOneIn { get; init; }

    public string Key => At(1, 6);

    public string Group => At(7, 2);

    public string Packed => $"{At(9, 4)},PD";

    public string Zoned => $"{At(13, 5)},ZD";

    public string Binary => $"{At(18, 4)},FI";

    public string Wide => $"{At(22, 10)},PD";

    public string At(int position, int length) => $"{position + (IsVariable ? 4 : 0)},{length}";

    public string Number() => random.OneOf(Packed, Zoned, Binary, Wide);

    /// <summary>Writes a concatenation, each part of which starts a batch.</summary>
    /// <returns>The arguments that name it.</returns>
    public string[] WriteTo(Workspace work, string ddName)
    {
        var keys = Enumerable.Range(0, Count).Select(_ => random.Next(Keys)).ToList();
        var records = (IsSorted ? [.. keys.Order()] : keys).Select(key => Record(Happens(AstrayOneIn) ? random.Next(Keys) : key)).ToList();
        var format = IsVariable ? $"RECFM=VB,LRECL={_length + 4}" : $"RECFM=FB,LRECL={_length}";
        var arguments = new List<string>();
        foreach (var (number, part) in records.Chunk(1 + (Count / random.Next(1, 9))).Index())
        {
            work.Write($"{ddName}{number}", part.SelectMany(record => record).ToArray());
            arguments.AddRange("--dd", $"{ddName}={ddName}{number},{format},FILEDATA=BINARY");
        }

        return [.. arguments];
    }

    private bool Happens(int oneIn) => oneIn > 0 && random.OneIn(oneIn);

    private string Digits(int count) => random.Digits(Happens(_hugeOneIn) ? count : 2).PadLeft(count, '0');

    private byte[] Record(int key)
    {
        var zoned = string.Concat(Digits(5).Select((digit, place) => $"{(place < 4 ? "F" : random.OneOf("F", "C", "D"))}{digit}"));
        var fields =
            $"{string.Concat($"{key:D6}".Select(digit => $"F{digit}"))}C{random.Next(1, 4)}C1{Digits(7)}{random.OneOf("C", "D")}{zoned}"
            + $"{(Happens(_hugeOneIn) ? random.Next() : random.Next(-99, 99)):X8}{Digits(19)}{random.OneOf("F", "D")}";
        var record = new byte[4 + _length];
        random.NextBytes(record.AsSpan(4));
        Convert.FromHexString(fields).CopyTo(record, 4);
        if (Happens(_damagedOneIn))
        {
            record[4 + random.Next(8, FieldBytes)] = random.OneOf<byte>(0xAA, 0x11);
        }

        var length = 4 + (Happens(_shortOneIn) ? random.Next(1, FieldBytes) : random.Next(FieldBytes, _length + 1));
        BinaryPrimitives.WriteUInt16BigEndian(record, (ushort)length);
        return IsVariable ? record[..length] : record[4..];
    }
}
