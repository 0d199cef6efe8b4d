using System.Globalization;
using System.Numerics;
using System.Text;
using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Sorting;

/// <summary>The whole sort, merge and SUM against LINQ's stable sort, at any memory size and thread count.</summary>
public sealed class SortProperties
{
    public static TheoryData<int> Seeds => Seeded.Cases(30);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Sort_of_any_shape_of_key_is_the_stable_order(int seed)
    {
        var random = new Random(seed);
        var (length, isVariable, isDescending) = (random.OneOf(1, 3, 8, 10, 24, 70), random.Next(3) == 0, random.Next(3) == 0);
        var records = Records(random, random.OneOf(0, 1, 50, 3000, 70_000), length, isVariable);
        var keys = $"{(isVariable ? 5 : 1)},{length},CH,{(isDescending ? 'D' : 'A')}";

        var outcome = Workspace.Sort(
            $" SORT FIELDS=({keys})",
            File(records, isVariable),
            Attributes(length, isVariable),
            random.Resources()
        );

        outcome.ShouldSucceed().Output.ShouldBe(File(Ordered(records, length, isDescending), isVariable));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Merge_takes_ties_from_the_earlier_input(int seed)
    {
        var random = new Random(seed);
        var (length, isVariable, isDescending) = (random.OneOf(2, 8, 24), random.Next(3) == 0, random.Next(3) == 0);
        var all = Records(random, random.OneOf(20, 30_000), length, isVariable);
        var inputs = all.GroupBy(_ => random.Next(7)).Select(part => Ordered(part, length, isDescending)).Append([]).ToList();
        using var work = new Workspace();
        var dds = inputs.SelectMany(
            (input, index) =>
            {
                work.Write($"in{index}", File(input, isVariable));
                return new[] { "--sortin", $"in{index},{Attributes(length, isVariable)}" };
            }
        );

        var outcome = work.RunDeck(
            $" MERGE FIELDS=({(isVariable ? 5 : 1)},{length},CH,{(isDescending ? 'D' : 'A')})",
            [.. dds, "--sortout", "-"]
        );

        outcome.ShouldSucceed().Output.ShouldBe(File(Ordered(inputs.SelectMany(input => input), length, isDescending), isVariable));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Signed_keys_sort_by_value_in_memory_and_spilled(int seed)
    {
        var random = new Random(seed);
        var rows = Enumerable.Range(0, 2000).Select(number => (Packed: Value(3), Zoned: Value(25), Number: number)).ToList();
        var expected = rows.OrderByDescending(row => row.Packed).ThenBy(row => row.Zoned);

        var outcome = Workspace.Sort(" SORT FIELDS=(1,2,PD,D,3,25,ZD,A)", Bytes(rows), "RECFM=FB,LRECL=31", random.Resources());

        outcome.ShouldSucceed().Output.ShouldBe(Bytes(expected));

        BigInteger Value(int digits) => BigInteger.Pow(random.Next(10), random.Next(digits + 1)) * random.OneOf(1, -1);

        static byte[] Bytes(IEnumerable<(BigInteger Packed, BigInteger Zoned, int Number)> rows) =>
            [.. rows.SelectMany(row => Convert.FromHexString($"{Packed(row.Packed, 3)}{Zoned(row.Zoned, 25)}{row.Number:X8}"))];
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Sum_adds_in_input_order_and_parts_records_at_an_overflow(int seed)
    {
        var random = new Random(seed);
        var (keys, most) = (random.OneOf(3, 500, 40_000), random.OneOf(9, 3000));
        var rows = Enumerable
            .Range(0, random.OneOf(100, 60_000))
            .Select(number => (Key: random.Next(keys), Amount: random.Next(-most, most), number))
            .ToList();
        var expected = new List<(int Key, int Amount, int)>();
        foreach (var row in rows.OrderBy(row => row.Key))
        {
            if (expected is [.., var last] && last.Key == row.Key && Math.Abs(last.Amount + row.Amount) <= 9999)
            {
                expected[^1] = last with { Amount = last.Amount + row.Amount };
            }
            else
            {
                expected.Add(row);
            }
        }

        var deck = $" SORT FIELDS=(1,4,BI,A)\n SUM FIELDS=(5,4,ZD)\n OPTION NZDPRINT{random.OneOf("", ",STOPAFT=999999")}";
        var outcome = Workspace.Sort(deck, Bytes(rows), "RECFM=FB,LRECL=12", ["--charset", "ebcdic", .. random.Resources()]);

        outcome.ShouldSucceed().Output.ShouldBe(Bytes(expected));

        static byte[] Bytes(IEnumerable<(int Key, int Amount, int Number)> rows) =>
            [.. rows.SelectMany(row => Convert.FromHexString($"{row.Key:X8}{Zoned(row.Amount, 4)}{row.Number:X8}"))];
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_deck_gives_the_same_records_from_fixed_variable_and_text_twins(int seed)
    {
        var random = new Random(seed);
        string[] lines =
        [
            .. Enumerable
                .Range(0, random.OneOf(5, 9000))
                .Select(_ =>
                    $"{random.GetString("aB3 .", 6)}{random.Next(1000):000}{random.OneOf("{ABCDEFGHI}JKLMNOPQR".ToCharArray())}{random.GetString("xyzXYZ09", 30)}"
                ),
        ];
        var parts = new[]
        {
            random.OneOf(
                "",
                " INCLUDE COND=(@0,2,CH,GT,C'a',OR,@6,4,ZD,LT,-500)",
                " OMIT COND=(@10,9,SS,EQ,C'Z0')",
                " OPTION SKIPREC=3,STOPAFT=4000"
            ),
            random.OneOf("", " INREC OVERLAY=(@30:SEQNUM,5,ZD)", " INREC FINDREP=(IN=C'x',OUT=C'w')"),
            random.OneOf(
                " OPTION COPY",
                " SORT FIELDS=(@0,3,CH,A,@6,4,ZD,D)",
                " SORT FIELDS=(@1,4,CH,D)\n SUM FIELDS=NONE",
                " SORT FIELDS=(@10,30,CH,A)"
            ),
            random.OneOf("", " OUTREC OVERLAY=(@12:@6,4,ZD,MUL,+3,M4,LENGTH=12)", " OUTFIL STARTREC=2,SAMPLE=(3,2)"),
        };
        var deck = string.Join('\n', parts).Replace(" OPTION COPY", " SORT FIELDS=COPY", StringComparison.Ordinal);

        var text = Workspace.Sort(At(deck, 1), lines, random.Resources()).ShouldSucceed().Lines.Select(line => line.PadRight(40)).ToArray();

        Workspace
            .Sort(At(deck, 1), Ebcdic.Fixed(40, lines), "RECFM=FB,LRECL=40", random.Resources())
            .ShouldSucceed()
            .Output.ShouldBe(Ebcdic.Fixed(40, text));
        Workspace
            .Sort(At(deck, 5), Ebcdic.Variable(lines), "RECFM=VB,LRECL=44", random.Resources())
            .ShouldSucceed()
            .Output.ShouldBe(Ebcdic.Variable(text));

        static string At(string deck, int first) =>
            System.Text.RegularExpressions.Regex.Replace(deck, @"@(\d+)", offset => $"{first + int.Parse(offset.Groups[1].Value, null)}");
    }

    /// <summary>Such keys squeeze to neighbouring numbers, like 0999 and 1000.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Keys_of_only_the_least_and_the_greatest_byte_do_not_tie_across_a_carry(int seed)
    {
        var random = new Random(seed);
        List<byte[]> records = [.. Enumerable.Range(0, 5000).Select(_ => random.GetItems<byte>([1, (byte)(3 + (7 * (seed % 36)))], 28))];

        var outcome = Workspace.Sort(" SORT FIELDS=(1,24,BI,A)", File(records, isVariable: false), Attributes(24, isVariable: false));

        outcome.ShouldSucceed().Output.ShouldBe(File(Ordered(records, 24, isDescending: false), isVariable: false));
    }

    [Fact]
    public void The_most_keys_and_key_bytes_decide_to_the_last_byte()
    {
        var keys = Enumerable.Range(0, 128).Select(key => $"{(32 * key) + 1},{(key == 127 ? 28 : 32)},CH,{(key == 127 ? 'D' : 'A')}");
        string[] lines = [.. "132".Select(last => new string('x', 4091) + last)];

        var outcome = Workspace.Sort($" SORT FIELDS=({string.Join(",\n  ", keys)})", lines);

        outcome.ShouldSucceed().Lines.Select(line => line[^1]).Should().Equal('3', '2', '1');
    }

    [Fact]
    public void A_hundred_inputs_merge_and_one_out_of_order_is_named()
    {
        using var work = new Workspace();
        string[] dds =
        [
            .. Enumerable
                .Range(0, 100)
                .SelectMany(index =>
                {
                    work.Write($"in{index}", $"{99 - index:000}", $"{100 + index}");
                    return new[] { "--dd", $"SORTIN{index:00}=in{index}" };
                }),
        ];

        work.RunDeck(" MERGE FIELDS=(1,3,CH,A)", [.. dds, "--sortout", "-"])
            .ShouldSucceed()
            .Lines.Should()
            .Equal(Enumerable.Range(0, 200).Select(number => $"{number:000}"));
        work.Write("in57", "002", "001")
            .RunDeck(" MERGE FIELDS=(1,3,CH,A)", [.. dds, "--sortout", "out"])
            .ShouldFailWith("ICE068A", "Record 2 of SORTIN57");
        work.Exists("out").Should().BeFalse();
    }

    private static string Digits(BigInteger value, int count) => BigInteger.Abs(value).ToString($"D{count}", CultureInfo.InvariantCulture);

    private static string Packed(BigInteger value, int digits) => Digits(value, digits) + (value < 0 ? 'D' : 'C');

    private static string Zoned(BigInteger value, int digits) =>
        string.Concat(
            Digits(value, digits)
                .Select((digit, at) => $"{(at < digits - 1 ? 'F' : value < 0 ? 'D' : 'C')}{digit}")
        );

    private static string Attributes(int keyLength, bool isVariable) =>
        isVariable ? $"RECFM=VB,LRECL={keyLength + 40},PREFIX=RDW" : $"RECFM=FB,LRECL={keyLength + 4},FILEDATA=BINARY";

    private static byte[] File(IEnumerable<byte[]> records, bool isVariable) =>
        isVariable ? Ebcdic.Variable(records) : [.. records.SelectMany(record => record)];

    private static List<byte[]> Ordered(IEnumerable<byte[]> records, int length, bool isDescending) =>
        isDescending
            ? [.. records.OrderByDescending(record => Encoding.Latin1.GetString(record, 0, length), StringComparer.Ordinal)]
            : [.. records.OrderBy(record => Encoding.Latin1.GetString(record, 0, length), StringComparer.Ordinal)];

    /// <summary>Keys with a shared prefix or none, of few byte values or all, and perhaps in order. Each record ends in its number.</summary>
    private static List<byte[]> Records(Random random, int count, int length, bool isVariable)
    {
        var alphabet = random.OneOf<byte[]>(
            [0x00, 0xFF],
            [.. Ebcdic.Bytes("0123456789")],
            [.. Enumerable.Range(0, 256).Select(value => (byte)value)]
        );
        var prefix = random.GetItems(alphabet, random.OneOf(0, length / 2, length - 1));
        var keys = Enumerable
            .Range(0, random.OneOf(1, 50, count + 1))
            .Select(_ => (byte[])[.. prefix, .. random.GetItems(alphabet, length - prefix.Length)])
            .ToArray();
        List<byte[]> records =
        [
            .. Enumerable
                .Range(0, count)
                .Select(number =>
                    (byte[])[.. random.OneOf(keys), .. new byte[isVariable ? random.Next(30) : 0], .. BitConverter.GetBytes(number)]
                ),
        ];
        return random.Next(4) == 0 ? Ordered(records, length, isDescending: random.Next(2) == 0) : records;
    }
}
