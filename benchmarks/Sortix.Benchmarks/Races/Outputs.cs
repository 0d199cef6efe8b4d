using System.IO.Hashing;

namespace Sortix.Benchmarks.Races;

internal delegate Int128 KeyOf(ReadOnlySpan<byte> record);

/// <summary>Checks the file <c>out</c> without the help of Sortix.</summary>
internal static class Outputs
{
    public static bool AreEqual() => Hash("out") == Hash("peer");

    /// <summary>Whether it holds the input's records, with keys that never fall.</summary>
    public static bool AreInOrder(string input, bool isVariable, KeyOf key) =>
        Survey("out", isVariable, key) is (var sum, IsInOrder: true) && sum == Survey(input, isVariable, _ => 0).Sum;

    public static Int128 Number(ReadOnlySpan<byte> bytes)
    {
        Int128 number = 0;
        foreach (var value in bytes)
        {
            number = (number << 8) | value;
        }

        return number;
    }

    public static UInt128 Hash(string path)
    {
        using var file = File.OpenRead(path);
        var hash = new XxHash128();
        hash.Append(file);
        return hash.GetCurrentHashAsUInt128();
    }

    private static (ulong Sum, bool IsInOrder) Survey(string path, bool isVariable, KeyOf keyOf)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 20);
        var (buffer, sum, isInOrder, last) = (new byte[ushort.MaxValue], 0UL, true, Int128.MinValue);
        while (file.ReadAtLeast(buffer.AsSpan(0, 2), 2, throwOnEndOfStream: false) > 0)
        {
            var record = buffer.AsSpan(0, isVariable ? (int)Number(buffer.AsSpan(0, 2)) : DataFile.Length);
            file.ReadExactly(record[2..]);
            var key = keyOf(record);
            (sum, isInOrder, last) = (sum + XxHash3.HashToUInt64(record), isInOrder && key >= last, key);
        }

        return (sum, isInOrder);
    }
}
