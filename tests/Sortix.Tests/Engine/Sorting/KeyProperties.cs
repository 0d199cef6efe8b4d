using System.Text;
using Sortix.Fields;
using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Sorting;

/// <summary>The kernels that encode keys, and the buckets that a sample of them gives.</summary>
public sealed class KeyProperties
{
    private const int FieldRoom = 36;

    public static TheoryData<int> Seeds => Seeded.Cases(60);

    public static TheoryData<int> FewSeeds => Seeded.Cases(12);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_bytes_in_any_keys_sort_on_kernels_as_on_the_plain_path(int seed)
    {
        var random = new Random(seed);
        var (isVariable, keyCount) = (random.Next(3) == 0, random.Next(1, 4));
        var length = keyCount * FieldRoom;
        var keys = Enumerable.Range(0, keyCount).Select(key => $"{(key * FieldRoom) + (isVariable ? 5 : 1)},{Key(random)}");
        var deck = $" SORT FIELDS=({string.Join(",\n  ", keys)})\n OPTION VLSHRT,{random.OneOf("SZERO", "NOSZERO")},Y2PAST=1950";
        var records = Enumerable
            .Range(0, 3000)
            .Select(_ => Enumerable.Range(0, keyCount).SelectMany(_ => Field(random)))
            .Select(record => record.Take(isVariable && random.Next(9) == 0 ? random.Next(1, length) : length).ToArray());
        using var work = new Workspace();
        work.Write("in", isVariable ? Ebcdic.Variable(records) : [.. records.SelectMany(record => record)]);
        var format = isVariable ? $"RECFM=VB,LRECL={length + 4},PREFIX=RDW" : $"RECFM=FB,LRECL={length}";
        string[] arguments = ["--sortin", $"in,{format},FILEDATA=BINARY", "--sortout", "-", "--charset", random.OneOf("ascii", "ebcdic")];

        var found = work.RunDeck(deck, [.. arguments, .. random.Resources()]).ShouldSucceed().Output;

        work.IsPlain = true;
        found.ShouldBe(work.RunDeck(deck, arguments).ShouldSucceed().Output);
    }

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void Long_keys_of_which_a_few_are_very_common_keep_the_stable_order(int seed)
    {
        var random = new Random(seed);
        var (length, order) = (random.OneOf(16, 17, 33, 49, 64, 65, 130), random.OneOf('A', 'D'));
        var words = Enumerable.Range(0, 6).Select(_ => random.GetString("ABCXYZ09", random.Next(1, length / 3))).ToArray();
        var names = Enumerable.Range(0, 1 << 14).Select(_ => string.Concat(random.GetItems(words, 8)).PadRight(length)[..length]).ToList();
        var records = Enumerable.Range(0, 80_000).Select(number => $"{names[random.Next(1 << random.Next(15))]}{number:00000}").ToList();
        var expected =
            order == 'A'
                ? records.OrderBy(record => record[..length], StringComparer.Ordinal)
                : records.OrderByDescending(record => record[..length], StringComparer.Ordinal);

        var outcome = Workspace.Sort(
            $" SORT FIELDS=(1,{length},BI,{order})",
            Encoding.ASCII.GetBytes(string.Concat(records)),
            $"RECFM=FB,LRECL={length + 5},FILEDATA=BINARY",
            ["--memory", random.OneOf("2M", "1G"), "--threads", random.OneOf("1", "3")]
        );

        outcome.ShouldSucceed().Output.ShouldBe(Encoding.ASCII.GetBytes(string.Concat(expected)));
    }

    private static string Key(Random random)
    {
        var format = random.OneOf("CH", "BI", "FI", "PD", "PD", "PD", "ZD", "ZD", "ZD", "AC", "CLO", "Y2T", "Y2V", "Y2B");
        var (least, most) = FieldFormats.ByName[format].KeyLengths();
        return $"{random.Next(least, Math.Min(most, format == "PD" ? 17 : 33) + 1)},{format},{random.OneOf('A', 'D')}";
    }

    /// <summary>Zeros of either sign, fields that differ only late, and bytes that are no digits.</summary>
    private static byte[] Field(Random random)
    {
        var field = new byte[FieldRoom];
        Array.Fill(field, random.OneOf<byte>(0x00, 0x00, 0xF0, 0x30, 0x99));
        for (var changes = random.OneOf(0, 2, 10, 99); changes > 0; changes--)
        {
            field[random.Next(FieldRoom)] = random.OneOf<byte>(0x0C, 0x0D, 0xD0, 0x7D, 0x70, (byte)random.Next(256));
        }

        return field;
    }
}
